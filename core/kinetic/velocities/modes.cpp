#include "rarefied/kinetic/velocities/modes.h"

namespace rarefied::kinetic {
namespace {

/// If a collision keeps more than this share of the gap between the two temperatures, sweeps alone
/// would close it too slowly, and the internal energy gets modes of its own.
constexpr double slowExchange = 0.85;

/// Appends the modes of a linear combination of moment families, one for each harmonic.
void addModes(const std::vector<std::pair<const MomentFamily*, double>>& sum, int keptMoments,
              std::vector<Mode>& modes) {
  const MomentFamily& lead = *sum[0].first;
  for (int member = 0; member < lead.size(); ++member) {
    Mode mode{SpeedProfile::Zero(lead.profile.size()), lead.harmonic(member), 0, {}};
    for (const auto& [family, weight] : sum) {
      mode.profile += weight * family->profile;
      mode.rate += weight * weight * (1 - family->kept);
      if (family->first < keptMoments) mode.moments.emplace_back(family->first + member, weight);
    }
    modes.push_back(std::move(mode));
  }
}

}  // namespace

Modes::Modes(const Velocities& velocities) : weights_(velocities.directionWeights) {
  const auto family = [&](int moment) {
    return &*std::find_if(velocities.families.begin(), velocities.families.end(),
                          [&](const MomentFamily& f) { return f.first == moment; });
  };
  const auto add = [&](int moment) {
    addModes({{family(moment), 1}}, velocities.keptMoments, list_);
  };
  add(velocities.keptMoments);  // the stress in the plane
  if (velocities.functions == 2) {
    add(HeatFluxX);
  } else if (family(InternalEnergy)->kept > slowExchange) {
    for (const int moment : {HeatFluxX, InternalFluxX, InternalEnergy}) add(moment);
  } else {
    // One mode carries both heat fluxes, in the ratio that a temperature gradient drives them.
    const SpeedProfile gradient =
        velocities.speedWeights * velocities.speeds * velocities.unitTemperature;
    const auto response = [&](int moment) {
      const MomentFamily& flux = *family(moment);
      return (gradient * flux.profile).sum() / (1 - flux.kept);
    };
    const double outer = response(HeatFluxX), inner = response(InternalFluxX);
    const double norm = std::hypot(outer, inner);
    addModes({{family(HeatFluxX), outer / norm}, {family(InternalFluxX), inner / norm}},
             velocities.keptMoments, list_);
  }
  for (const int moment : {VelocityX, Energy, Density}) add(moment);

  speedFluxes_ = ModeMatrix::NullaryExpr(size(), size(), [&](Eigen::Index a, Eigen::Index b) {
    return (velocities.speedWeights * velocities.speeds * list_[a].profile * list_[b].profile)
        .sum();
  });
  for (const Point direction : velocities.directions) harmonics_.push_back(harmonicsOf(direction));
}

ModeMatrix Modes::halfFlux(Point normal) const {
  Eigen::Matrix<double, harmonicCount, harmonicCount> sums;
  sums.setZero();
  for (std::size_t i = 0; i < harmonics_.size(); ++i) {
    const Harmonics& h = harmonics_[i];
    const double rate = dot({h[1], h[2]}, normal);
    if (rate > 0) sums.noalias() += weights_[i] * rate * h * h.transpose();
  }
  return ModeMatrix::NullaryExpr(size(), size(), [&](Eigen::Index a, Eigen::Index b) {
    return speedFluxes_(a, b) * sums(list_[a].harmonic, list_[b].harmonic);
  });
}

}  // namespace rarefied::kinetic
