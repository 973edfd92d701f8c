// How the bodies move, and what the gas does to that motion.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "rarefied/geometry/geometry.h"
#include "rarefied/results/results.h"

namespace rarefied::results {

/// The rigid motion and the uniform temperature that come nearest a wall's data.
struct Motion {
  Point velocity;   ///< of the origin
  double spin = 0;  ///< about it
  double temperature = 0;
  bool rigid = false;  ///< whether the wall's velocity is just that motion
};

/// One for each solid. Openings are left out.
std::vector<Motion> motionsOf(const Results& results);

/// The gas as a dashpot and a spring. Added mass is negative stiffness.
struct Impedance {
  double damping = 0, stiffness = 0;
};

struct Resonance {
  /// Of the bodies that translate, and of those that spin; each for the fastest among them.
  std::optional<Impedance> translation, rotation;
  /// At a frequency: the quality factor if the solid were as dense as the gas.
  std::optional<double> qualityPerDensity{};
  double movingArea = 0;  ///< of the solid that the quality factor counts, without its holes
  /// On loops inside the moving bodies that may be either holes or solid.
  std::vector<std::string> massWarnings{};
};

/// `voids` are the holes in the bodies, which are otherwise solid throughout.
Resonance resonanceOf(const Results& results, const regions::Voids* voids = nullptr);

/// The work that the boundary does on the gas, plus its heat times its temperature, over the sum of
/// their sizes. By the second law it is positive.
double relativeDissipation(const Results& results);

}  // namespace rarefied::results
