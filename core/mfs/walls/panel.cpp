#include "rarefied/mfs/walls/panel.h"

#include <algorithm>

namespace rarefied::mfs {
namespace {

/// A pole has six unknowns and a node three conditions, so two nodes a pole would interpolate.
constexpr double nodesPerPole = 2.6;
constexpr int nodesInTip = 4;
/// The depth of a ring of poles in a circle, over its radius.
constexpr double ringDepth = 0.85;

}  // namespace

int Panel::nodes() const {
  return extraNodes + (tip() ? nodesInTip : static_cast<int>(std::ceil(nodesPerPole * poles)));
}

Station Panel::station(const Curve& curve, double u, double du) const {
  double fraction = u;
  double slope = 1;
  if (tip()) {
    const double fromJoint = fromScale == 0 ? u : 1 - u;
    const double cube = fromJoint * fromJoint * fromJoint;
    fraction = fromScale == 0 ? cube : 1 - cube;
    slope = 3 * fromJoint * fromJoint;
  } else if (const double growth = std::log(toScale / fromScale); std::abs(growth) > 1e-6) {
    fraction = std::expm1(growth * u) / std::expm1(growth);
    slope = growth * std::exp(growth * u) / std::expm1(growth);
  }
  const double t = from + (to - from) * fraction;
  return {t, std::abs(curve.derivative(t)) * (to - from) * slope * du};
}

double flowScale(const GasDomain& domain, const RimEdge& edge, double t, double limit) {
  const Rim& rim = domain.rims()[edge.rim];
  const Point at = edge.curve->at(t);
  if (rim.ring) return std::min(limit, (rim.outermost ? 1 : ringDepth) * rim.radius);
  if ((t == 0 && edge.start.singular) || (t == 1 && edge.end.singular)) return 0;
  if (!edge.seamless()) {
    for (const Joint* joint : {&edge.start, &edge.end}) {
      limit =
          std::min(limit, joint->scale + domain.tuning().jointGrading * std::abs(at - joint->at));
    }
  }
  limit = std::min(limit, domain.profileOf(edge).scaleAt(t));
  if (!rim.outermost && !rim.thin()) limit = std::min(limit, std::abs(at - rim.core.at));
  return std::max(limit, shortestLength);
}

}  // namespace rarefied::mfs
