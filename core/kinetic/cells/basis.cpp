#include "rarefied/kinetic/cells/basis.h"

#include <Eigen/Cholesky>

#include "rarefied/geometry/segment.h"

namespace rarefied::kinetic {
namespace {

/// Gauss points on a side: exact on a line for products of two polynomials of the highest degree.
constexpr int pointsForMoments = highestBasisDegree + 2;
/// A cell whose x and y are correlated more than this uses its principal axes.
constexpr double mostCorrelation = 0.6;

int indexOf(int a, int b) { return polynomials(a + b - 1) + b; }

/// The integrals of X^a Y^b over a cell, up to a + b = `degree`, by Green's theorem.
Matrix moments(const GasBoundary& boundary, const Cell& cell, Point center,
               const std::array<Point, 2>& gradients, int degree) {
  Matrix sums = Matrix::Zero(degree + 1, degree + 1);
  for (const std::vector<CellSide>& loop : cell.loops()) {
    for (const CellSide& side : loop) {
      for (const SidePoint& point : pointsOn(boundary, side, pointsForMoments)) {
        const double x = dot(gradients[0], point.at - center);
        const double y = dot(gradients[1], point.at - center);
        double row = cross(point.step, point.at - center);
        for (int b = 0; b <= degree; ++b, row *= y) {
          double term = row;
          for (int a = 0; a + b <= degree; ++a, term *= x) sums(a, b) += term;
        }
      }
    }
  }
  for (int b = 0; b <= degree; ++b) {
    for (int a = 0; a + b <= degree; ++a) sums(a, b) /= a + b + 2;
  }
  return sums;
}

}  // namespace

LocalFrame::LocalFrame(const GasBoundary& boundary, const Cell& cell)
    : center(cell.box().center()), gradients{Point(1, 0), Point(0, 1)} {
  const auto spread = [&] {
    Matrix m = moments(boundary, cell, center, gradients, 2);
    area = m(0, 0);
    m /= area;
    center += m(1, 0) * gradients[0] + m(0, 1) * gradients[1];
    return std::array{m(2, 0) - m(1, 0) * m(1, 0), m(0, 2) - m(0, 1) * m(0, 1),
                      m(1, 1) - m(1, 0) * m(0, 1)};
  };
  auto [xx, yy, xy] = spread();
  if (xy * xy > mostCorrelation * mostCorrelation * xx * yy) {
    const Point principal = std::polar(1.0, std::atan2(2 * xy, xx - yy) / 2);
    gradients = {principal, principal * Complex(0, 1)};
    const auto again = spread();
    std::tie(xx, yy, xy) = std::tie(again[0], again[1], again[2]);
  }
  gradients[0] /= std::sqrt(xx);
  gradients[1] /= std::sqrt(yy);
  fullness = area / (4 * pi * std::sqrt(xx * yy - xy * xy));
}

BasisValues LocalFrame::monomials(Point z, int degree) const {
  const double x = dot(gradients[0], z - center);
  const double y = dot(gradients[1], z - center);
  BasisValues values(polynomials(degree));
  values[0] = 1;
  for (int n = 1, first = 1; n <= degree; first += ++n) {
    for (int b = 0; b < n; ++b) values[first + b] = x * values[first - n + b];
    values[first + n] = y * values[first - 1];
  }
  return values;
}

double LocalFrame::thickness(Point direction) const {
  const auto spread = [&](Point gradient) {
    return dot(direction, gradient) / std::norm(gradient);
  };
  return std::sqrt(12.0) * std::hypot(spread(gradients[0]), spread(gradients[1]));
}

CellBasis::CellBasis(const GasBoundary& boundary, const Cell& cell, int degree)
    : frame_(boundary, cell), degree_(degree) {
  const Matrix sums = moments(boundary, cell, frame_.center, frame_.gradients, 2 * degree);
  std::vector<std::array<int, 2>> powers;
  for (int n = 0; n <= degree; ++n) {
    for (int b = 0; b <= n; ++b) powers.push_back({n - b, b});
  }
  const Matrix gram =
      Matrix::NullaryExpr(count(powers), count(powers), [&](Eigen::Index i, Eigen::Index j) {
        return sums(powers[i][0] + powers[j][0], powers[i][1] + powers[j][1]);
      });
  toMonomials_ = gram.llt().matrixU().solve(Matrix::Identity(gram.rows(), gram.cols()));
}

BasisValues CellBasis::at(Point z) const {
  return toMonomials_.transpose().lazyProduct(frame_.monomials(z, degree_));
}

Matrix CellBasis::derivative(int axis) const {
  Matrix slopes = Matrix::Zero(toMonomials_.rows(), toMonomials_.cols());
  for (int n = 1; n <= degree_; ++n) {
    for (int b = 0; b <= n; ++b) {
      const int a = n - b;
      const auto row = toMonomials_.row(indexOf(a, b));
      if (a > 0) slopes.row(indexOf(a - 1, b)) += a * coordinate(frame_.gradients[0], axis) * row;
      if (b > 0) slopes.row(indexOf(a, b - 1)) += b * coordinate(frame_.gradients[1], axis) * row;
    }
  }
  return toMonomials_.triangularView<Eigen::Upper>().solve(slopes);
}

}  // namespace rarefied::kinetic
