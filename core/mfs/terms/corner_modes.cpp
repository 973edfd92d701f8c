#include "rarefied/mfs/terms/corner_modes.h"

#include <algorithm>
#include <array>

#include "rarefied/model/expansion.h"

namespace rarefied::mfs {
namespace {

using Triple = std::array<double, 3>;

/// A joint that turns by fewer radians than this gets no modes, unless its data jumps.
constexpr double leastKinkForModes = 1e-3;
/// Second-order wall conditions change the kind of exponents at a tip with more gas than this.
constexpr double rightAngledTip = 1.5 * pi;
/// They turn two of the odd exponents complex there. Real powers on either side replace them.
constexpr std::array<double, 2> replacementExponents{0.62, 0.74};
/// An exponent just below 1 gives z log z, the answer to tractions or data that do not match.
constexpr double nearlyLinear = 0.99;
/// The slip and jump lengths add one to each exponent. One power serves for all the usual sums, and
/// an exponent below `lowExponent` gets its own.
constexpr double secondExponent = 1.45, lowExponent = 0.3;
/// A mode's cut runs on while the solid keeps this share of the wedge's width.
constexpr double wedgeShare = 0.6;

/// The terms of the wall conditions that dominate near the tip, for f = z^exponent,
/// g = z^(exponent + 1) and h = z^exponent in turn, times 1 (even) or i (odd). The gas lies about
/// the positive x axis.
std::array<Triple, 3> tipConditions(const Gas& gas, double accommodation, double gasAngle,
                                    bool even, double exponent) {
  const Point z = std::polar(1.0, gasAngle / 2);
  const Point normal = z * Complex(0, -1);
  const Complex power = std::polar(1.0, exponent * gasAngle / 2 + (even ? 0 : pi / 2));
  const Complex first = exponent * power * std::conj(z);
  const Complex second = (exponent - 1) * first * std::conj(z);
  const std::array<Potentials, 3> terms{
      Potentials{std::conj(z) * first - std::conj(power), std::conj(z) * second, first, {}},
      Potentials{(exponent + 1) * power, (exponent + 1) * first, {}, {}},
      Potentials{{}, {}, {}, first}};
  std::array<Triple, 3> columns{};
  for (std::size_t i = 0; i < 3; ++i) {
    const FlowState flow = flowState(terms[i], gas);
    const Point stress = flow.stressOn(normal);
    if (gas.coupling != 0) {
      // The heat flux outgrows u, so the wall is insulated, and it is free of traction.
      columns[i] = {dot(flow.heatFlux, normal), dot(stress, z),
                    flow.pressure + dot(stress, normal)};
    } else {
      columns[i] = {dot(flow.velocity, normal),
                    dot(stress, z) / slipCoefficient(accommodation) +
                        gas.wallCoupling * dot(flow.heatFlux, z),
                    dot(flow.heatFlux, normal) / (2 * heatTransferCoefficient(gas, accommodation)) +
                        gas.wallCoupling * dot(stress, normal)};
    }
  }
  return columns;
}

Triple crossProduct(const Triple& a, const Triple& b) {
  return {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
}

double dotProduct(const Triple& a, const Triple& b) {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

/// The strengths of f, g and h that satisfy the conditions at a root of their determinant.
Triple nullVector(const std::array<Triple, 3>& columns) {
  const auto row = [&](std::size_t i) {
    return Triple{columns[0][i % 3], columns[1][i % 3], columns[2][i % 3]};
  };
  Triple best{};
  for (std::size_t i = 0; i < 3; ++i) {
    const Triple candidate = crossProduct(row(i), row(i + 1));
    if (dotProduct(candidate, candidate) > dotProduct(best, best)) best = candidate;
  }
  const double norm = std::sqrt(dotProduct(best, best));
  for (double& value : best) value /= norm;
  return best;
}

/// The far end of the modes' cut: as far along the bisector as the solid stays a wedge.
Point anchorOf(const GasDomain& domain, const RimEdge& edge) {
  const Joint& joint = edge.start;
  const WallDistance& wall = domain.rims()[edge.rim].distance;
  const double widening = std::sin(std::min(pi - joint.gasAngle / 2, pi / 2));
  const double longest = std::min(edge.length, domain.edges()[edge.previous].length);
  // A cut that left the solid would put a jump in the gas that no wall node could see.
  double clear = 0;
  for (double r = std::max(1e-6 * longest, 1e-13 / std::max(widening, 1e-7)); r <= longest;) {
    const double depth = wall.depth(joint.at + r * joint.intoSolid);
    if (!(depth > wedgeShare * r * widening && depth > 0)) break;
    clear = r;
    r += std::max(0.3 * depth, 0.02 * r);
  }
  return joint.at + clear * joint.intoSolid;
}

/// The gases whose wedge solutions hold near a joint. Beyond the reach of a weak coupling, the
/// gas acts as if it had none.
std::vector<Gas> tipRegimes(const Gas& gas, const Joint& joint) {
  std::vector<Gas> regimes;
  if (std::abs(joint.gasAngle - pi) <= leastKinkForModes) return regimes;
  const bool weak = std::abs(gas.coupling) < weakCoupling;
  if (weak) {
    regimes.push_back(gas);
    regimes.back().coupling = 0;
    if (gas.coupling != 0) regimes.back().wallCoupling = 0;
  }
  // With coupling, no exponent in a recess is below 1.
  const bool resolved = !weak || weakCouplingReach(gas) > shortestLength;
  if (resolved && joint.gasAngle > pi) regimes.push_back(gas);
  return regimes;
}

struct ModeList {
  Joint joint;
  Point anchor;
  std::vector<CornerMode> modes{};
  double lowest = 1;  ///< of the wedge's exponents
  double axis = 0;    ///< the angle from the wedge's line of symmetry to the middle of the gas

  /// The strengths are those of `tipConditions`, turned and stretched here to fit the cut.
  void add(double exponent, bool even, const Triple& strengths) {
    const Complex parity = even ? Complex(1, 0) : Complex(0, 1);
    const auto phase = [&](double power) { return parity * std::polar(1.0, axis * power); };
    modes.push_back({joint.at, anchor, exponent,
                     -strengths[0] * phase(exponent - 1) * joint.intoSolid,
                     strengths[1] * phase(exponent + 1) * std::abs(anchor - joint.at),
                     strengths[2] * phase(exponent)});
  }
  void addEach(double exponent, bool even) {
    for (const Triple& unit : {Triple{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}) add(exponent, even, unit);
  }
  void addEveryKind(double exponent) {
    addEach(exponent, true);
    addEach(exponent, false);
  }

  void addWedgeModes(const Gas& gas, double accommodation) {
    int oddRoots = 0;
    for (const bool even : {true, false}) {
      for (const double exponent : wedgeExponents(gas, accommodation, joint.gasAngle, even)) {
        oddRoots += even ? 0 : 1;
        lowest = std::min(lowest, exponent);
        const Triple tip =
            nullVector(tipConditions(gas, accommodation, joint.gasAngle, even, exponent));
        add(exponent, even, tip);
        // Beyond the slip length the wall sticks: the same exponent, with the other combination.
        if (const bool thermal = std::abs(tip[2]) > 0.999; thermal) {
          add(exponent, !even, {0, 0, 1});
        } else {
          add(exponent, even, {-tip[1], tip[0], 0});
        }
      }
    }
    const bool secondOrder = gas.coupling == 0 && gas.wallCoupling != 0;
    if (secondOrder && joint.gasAngle > rightAngledTip && oddRoots < 3) {
      for (const double exponent : replacementExponents) addEach(exponent, false);
    }
  }
};

/// A pressure opening acts as a mirror, so where it meets a wall the flow is the odd one of a wedge
/// of twice the angle. That is smooth at a right angle, as at the end of a channel, and singular at
/// a wider one, as at a port or at an opening in the middle of a wall. At a line of symmetry it is
/// the even one.
std::vector<CornerMode> mouthModes(const GasDomain& domain, const Gas& gas, const RimEdge& edge,
                                   double accommodation, bool even) {
  Joint mirrored = edge.start;
  mirrored.gasAngle *= 2;
  if (mirrored.gasAngle <= pi + leastKinkForModes) return {};
  ModeList list{edge.start, anchorOf(domain, edge)};
  if (list.anchor == edge.start.at) return {};
  list.axis = (edge.open ? -0.5 : 0.5) * edge.start.gasAngle;
  std::vector<double> exponents;
  const auto add = [&](double exponent, const Triple& tip) {
    for (const Triple& strengths : {tip, {-tip[1], tip[0], 0}, {0, 0, 1}})
      list.add(exponent, even, strengths);
    exponents.push_back(exponent);
  };
  if (std::abs(edge.start.gasAngle - pi) <= leastKinkForModes) {
    // Two roots meet at one half, so no sign changes there. The mirrored wall is a crack, and
    // one condition on its shear stress is left to fix f against g.
    const auto columns = tipConditions(gas, accommodation, 2 * pi, even, 0.5);
    const double norm = std::hypot(columns[0][1], columns[1][1]);
    add(0.5, {columns[1][1] / norm, -columns[0][1] / norm, 0});
  } else {
    for (const Gas& regime : tipRegimes(gas, mirrored)) {
      for (const double root : wedgeExponents(regime, accommodation, mirrored.gasAngle, even))
        add(root, nullVector(tipConditions(regime, accommodation, mirrored.gasAngle, even, root)));
    }
  }
  for (const double exponent : exponents) list.addEveryKind(1 + exponent);
  if (!exponents.empty()) list.addEveryKind(nearlyLinear);
  return std::move(list.modes);
}

}  // namespace

std::vector<double> wedgeExponents(const Gas& gas, double accommodation, double gasAngle,
                                   bool even) {
  const auto positive = [&](double exponent) {
    const auto columns = tipConditions(gas, accommodation, gasAngle, even, exponent);
    return dotProduct(columns[0], crossProduct(columns[1], columns[2])) > 0;
  };
  const auto root = [&](double low, double high, bool signAtLow) {
    while (high - low > 1e-13) {
      const double middle = (low + high) / 2;
      (positive(middle) == signAtLow ? low : high) = middle;
    }
    return (low + high) / 2;
  };
  // The exponent of the heat flux is pi / angle where it does not couple to the stress. Stepping
  // just past it on both sides separates it from a root that lies close by.
  std::vector<double> steps{pi / gasAngle - 1e-7, pi / gasAngle + 1e-7};
  constexpr int count = 40;
  for (int i = 0; i <= count; ++i) steps.push_back(1e-4 + (1 - 2e-4) * i / count);
  std::sort(steps.begin(), steps.end());
  std::vector<double> exponents;
  bool sign = positive(steps[0]);
  for (std::size_t i = 1; i < steps.size() && steps[i] < 1; ++i) {
    if (positive(steps[i]) == sign) continue;
    exponents.push_back(root(steps[i - 1], steps[i], sign));
    sign = !sign;
  }
  return exponents;
}

bool differ(const WallState& a, const WallState& b) {
  const auto in = [&](auto WallState::*value) {
    return std::abs(a.*value - b.*value) > 1e-6 * std::abs(a.*value + b.*value);
  };
  return in(&WallState::velocity) || in(&WallState::temperature) || in(&WallState::accommodation);
}

bool hasNoSolution(const Problem& problem, const RimEdge& edge) {
  const Gas& gas = problem.gas;
  if (gas.coupling != 0 || gas.wallCoupling == 0 || edge.start.gasAngle < rightAngledTip)
    return false;
  const double accommodation = GasDomain::stateAt(problem, edge, 0, edge.start.at).accommodation;
  const std::vector<double> even = wedgeExponents(gas, accommodation, edge.start.gasAngle, true);
  return even.empty() || even.front() > 0.5;
}

std::vector<CornerMode> cornerModes(const GasDomain& domain, const Problem& problem,
                                    const RimEdge& edge) {
  const Joint& joint = edge.start;
  if (!joint.singular) return {};
  const Gas& gas = problem.gas;
  const RimEdge& previous = domain.edges()[edge.previous];
  const WallState after = GasDomain::stateAt(problem, edge, 0, joint.at);
  const WallState before = GasDomain::stateAt(problem, previous, 1, joint.at);
  const bool mirror = edge.mirror || previous.mirror;
  if (edge.open != previous.open &&
      (mirror || (edge.open ? after : before).type == BoundaryType::PressureOpening)) {
    return mouthModes(domain, gas, edge, (edge.open ? before : after).accommodation, mirror);
  }
  const bool jumps = differ(before, after);
  const std::vector<Gas> regimes = tipRegimes(gas, joint);
  if (edge.open || previous.open || (!jumps && regimes.empty())) return {};
  ModeList list{joint, anchorOf(domain, edge)};
  if (list.anchor == joint.at) return {};

  for (const Gas& regime : regimes) list.addWedgeModes(regime, after.accommodation);
  if (jumps) {
    list.addEveryKind(nearlyLinear);
  } else if (joint.gasAngle > pi) {
    list.add(nearlyLinear, false, {1, 0, 0});
  }
  if (joint.sharp()) list.addEveryKind(secondExponent);
  if (list.lowest < lowExponent) list.addEveryKind(1 + std::max(list.lowest, 1 - nearlyLinear));
  return std::move(list.modes);
}

std::vector<CornerMode> cornerModes(const GasDomain& domain, const Problem& problem) {
  std::vector<CornerMode> modes;
  for (const RimEdge& edge : domain.edges()) {
    for (const CornerMode& mode : cornerModes(domain, problem, edge)) modes.push_back(mode);
  }
  return modes;
}

}  // namespace rarefied::mfs
