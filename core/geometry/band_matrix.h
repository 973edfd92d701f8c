// Symmetric positive definite systems whose band may wrap round the corner.
#pragma once

#include <vector>

#include "rarefied/geometry/point.h"

namespace rarefied {

/// Entries lie within `band` of the diagonal, counting round from the last row to the first. Only
/// the last `band` rows fill in, so a solve takes time in proportion to the size.
class BandMatrix {
public:
  BandMatrix(int size, int band);

  /// Adds to entry (i, j); entries above the diagonal are implied, and ignored.
  void add(int i, int j, double value) {
    if (j <= i) at(i, j) += value;
  }

  /// Cholesky's factorisation, in place. False if the matrix is singular to rounding.
  bool factorise();
  void solve(std::vector<Point>& values) const;

private:
  int firstColumn(int i) const { return i < band_ || i >= size_ - band_ ? 0 : i - band_; }
  double& at(int i, int j) { return entries_[diagonals_[i] - (i - j)]; }
  double at(int i, int j) const { return entries_[diagonals_[i] - (i - j)]; }

  int size_, band_;
  std::vector<int> diagonals_;
  std::vector<double> entries_;
};

}  // namespace rarefied
