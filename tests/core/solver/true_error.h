// The true error of a solution, against a better one.
#pragma once

#include <valarray>

#include <algorithm>

#include "rarefied/mfs/walls/domain.h"
#include "rarefied/solver/solver.h"

namespace rarefied::testing {

inline double difference(const Loads& a, const Loads& b) {
  return std::max({std::abs(a.force - b.force), std::abs(a.torque - b.torque),
                   std::abs(a.heatRate - b.heatRate)});
}

/// The loads, followed by their imaginary parts if the flow oscillates.
inline std::vector<Loads> allLoads(const Solution& flow) {
  std::vector<Loads> all = flow.loads;
  all.insert(all.end(), flow.imaginaryLoads.begin(), flow.imaginaryLoads.end());
  return all;
}

/// The largest difference in any load, over the largest load.
inline double loadError(const Solution& found, const Solution& better) {
  double error = 0;
  double scale = 0;
  const std::vector<Loads> all = allLoads(found);
  const std::vector<Loads> allBetter = allLoads(better);
  for (std::size_t i = 0; i < allBetter.size(); ++i) {
    error = std::max(error, difference(all.at(i), allBetter[i]));
    scale = std::max(scale, difference({}, allBetter[i]));
  }
  return error == 0 ? 0 : error / scale;
}

/// The largest relative difference in velocity, a tenth of each wall's size out from it.
inline std::valarray<double> velocityErrors(const Problem& problem, const Solution& found,
                                            const Solution& better) {
  const mfs::GasDomain domain(problem);
  std::vector<double> errors;
  for (const mfs::RimEdge& edge : domain.edges()) {
    const double distance = edge.errorScale / 10;
    for (const double t : {0.02, 0.2, 0.5, 0.7, 0.98}) {
      const Point z = edge.curve->at(t) + distance * edge.curve->normal(t);
      const auto clear = [&](const mfs::Rim& rim) {
        return rim.distance.depth(z) < -0.9 * distance;
      };
      if (!std::all_of(domain.rims().begin(), domain.rims().end(), clear)) continue;
      errors.push_back(std::abs(found.at(z).velocity - better.at(z).velocity));
    }
  }
  return std::valarray<double>(errors.data(), errors.size()) / better.velocityScale;
}

/// The largest of those.
inline double velocityError(const Problem& problem, const Solution& found, const Solution& better) {
  const std::valarray<double> errors = velocityErrors(problem, found, better);
  return errors.size() > 0 ? errors.max() : 0;
}

/// Their root mean square.
inline double meanVelocityError(const Problem& problem, const Solution& found,
                                const Solution& better) {
  const std::valarray<double> errors = velocityErrors(problem, found, better);
  return std::sqrt((errors * errors).sum() / static_cast<double>(errors.size()));
}

}  // namespace rarefied::testing
