#include "rarefied/kinetic/velocities/mirror.h"

#include <algorithm>
#include <numeric>

namespace rarefied::kinetic {

Mirror::Mirror(const Velocities& velocities, Point normal)
    : normal_(normal), shares_(velocities.directionCount() / 2), sliding_(shares_.size()) {
  const auto pairs = static_cast<int>(shares_.size());
  for (int pair = 0; pair < pairs; ++pair) {
    const Point direction = leaving(velocities, pair);
    shares_[pair] = velocities.directionWeights[pair] * dot(direction, normal);
    sliding_[pair] = cross(normal, direction);
  }
  shares_ /= shares_.sum();
  sliding_ /= std::sqrt(shares_.dot(sliding_.cwiseAbs2()));

  // Match the leaving and the arriving directions by cumulative flux, both sorted by their
  // tangential component. A pair's two directions are opposite, so the arriving pairs come in the
  // reverse order.
  std::vector<int> order(pairs);
  std::iota(order.begin(), order.end(), 0);
  std::sort(order.begin(), order.end(), [&](int a, int b) { return sliding_[a] < sliding_[b]; });
  int source = pairs - 1;
  double left = shares_[order[source]];
  for (const int pair : order) {
    for (double wanted = shares_[pair]; wanted > 0;) {
      const double taken = source == 0 ? wanted : std::min(wanted, left);
      overlaps_.push_back({pair, order[source], taken / shares_[pair]});
      wanted -= taken;
      left -= taken;
      if (left <= 0 && source > 0) left = shares_[order[--source]];
    }
  }
}

Point Mirror::leaving(const Velocities& velocities, int pair) const {
  const Point direction = velocities.directions[pair];
  return dot(direction, normal_) > 0 ? direction : -direction;
}

void Mirror::reflect(Eigen::Ref<Vector> values) const {
  const auto slidingPart = [&] { return shares_.cwiseProduct(sliding_).dot(values); };
  const double sliding = slidingPart();
  const Vector rest = values - sliding * sliding_;
  values.setZero();
  for (const auto& [leaving, arriving, weight] : overlaps_) {
    values[leaving] += weight * rest[arriving];
  }
  values -= (slidingPart() + sliding) * sliding_;
}

}  // namespace rarefied::kinetic
