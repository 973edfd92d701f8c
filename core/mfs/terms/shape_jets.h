// The function of a smeared pole or a corner mode at many points, in vector instructions.
#pragma once

#include <array>
#include <vector>

#include "rarefied/mfs/terms/smeared_pole.h"

namespace rarefied::mfs {

/// Points, and a function's value and derivatives at each, one array for each real component.
class ShapeJets {
public:
  explicit ShapeJets(const std::vector<Point>& points);

  void evaluate(const SmearedPole& pole);
  /// F of the mode, with derivatives in z.
  void evaluate(const CornerMode& mode, const FadedPower& power);

  Jet operator[](std::size_t i) const {
    return {{parts[0][i], parts[1][i]}, {parts[2][i], parts[3][i]}, {parts[4][i], parts[5][i]}};
  }

  std::vector<double> x, y;  ///< padded to whole vectors
  std::array<std::vector<double>, 6> parts;
};

}  // namespace rarefied::mfs
