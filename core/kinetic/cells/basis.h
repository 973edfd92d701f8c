// Orthonormal polynomials on one cell.
#pragma once

#include "rarefied/kinetic/cells/cell.h"
#include "rarefied/linalg/matrix.h"

namespace rarefied::kinetic {

using linalg::count;
using linalg::Matrix;
using linalg::Vector;

/// How many polynomials in two variables there are, up to a degree.
constexpr int polynomials(int degree) { return (degree + 1) * (degree + 2) / 2; }

inline constexpr int highestBasisDegree = 6;
using BasisValues = Eigen::Matrix<double, Eigen::Dynamic, 1, 0, polynomials(highestBasisDegree)>;

/// Local coordinates X and Y, in which a cell has its centroid at 0 and a standard deviation of 1
/// along each axis. They keep the monomials well conditioned on small or thin cells.
struct LocalFrame {
  LocalFrame() = default;
  LocalFrame(const GasBoundary& boundary, const Cell& cell);

  /// 1, X, Y, X^2, X Y ... at a point.
  BasisValues monomials(Point z, int degree) const;
  /// The cell's thickness along a unit vector, taken as the width of a uniform strip with the same
  /// standard deviation.
  double thickness(Point direction) const;

  double area = 0;
  Point center;
  std::array<Point, 2> gradients;  ///< of X and Y
  /// The cell's area, divided by that of the ellipse with the same covariance.
  double fullness = 0;
};

inline double fullness(const GasBoundary& boundary, const Cell& cell) {
  return LocalFrame(boundary, cell).fullness;
}

/// A basis that is orthonormal over the cell. It is hierarchical: the functions are in order of
/// degree, so the basis of a lower degree is its leading part.
class CellBasis {
public:
  CellBasis(const GasBoundary& boundary, const Cell& cell, int degree);

  const LocalFrame& frame() const { return frame_; }
  BasisValues at(Point z) const;
  /// Column j holds the coefficients of function j in the monomials.
  const Matrix& toMonomials() const { return toMonomials_; }
  /// Column j holds the coefficients, in this basis, of function j's derivative along an axis.
  Matrix derivative(int axis) const;

private:
  LocalFrame frame_;
  int degree_;
  Matrix toMonomials_;
};

}  // namespace rarefied::kinetic
