// Dense matrices and the few LAPACK operations that the solver needs.
#pragma once

#include <Eigen/Core>
#include <functional>
#include <vector>

namespace rarefied::linalg {

using Matrix = Eigen::MatrixXd;
using Vector = Eigen::VectorXd;
using MatrixView = Eigen::Ref<Matrix>;
using ConstMatrixView = Eigen::Ref<const Matrix>;
using Indices = std::vector<int>;

template <class Container>
Eigen::Index count(const Container& container) {
  return static_cast<Eigen::Index>(container.size());
}

/// c += factor * a * b
void addProduct(MatrixView c, double factor, const ConstMatrixView& a, const ConstMatrixView& b);

/// b = inverse(upper triangle of a) * b
void solveUpper(const ConstMatrixView& a, MatrixView b);

/// Replaces the diagonal of a symmetric tridiagonal matrix by its eigenvalues, in rising order, and
/// returns its eigenvectors as columns. `beside` starts with the entries next to the diagonal.
Matrix diagonaliseTridiagonal(Vector& diagonal, Vector beside);

/// Throws Error if a LAPACK routine's status reports a fault, and std::bad_alloc if it reports a
/// want of memory. A positive status is a finding about the matrix, and is the caller's to read.
void checkLapack(int status, const char* routine);

/// A Householder QR factorisation, in place.
class Householder {
public:
  Householder() = default;
  /// `pause` is called between blocks of columns, and may throw. Zeros at the foot of the leading
  /// columns cost nothing.
  explicit Householder(Matrix matrix, const std::function<void()>& pause = {});

  /// R on and above the diagonal.
  const Matrix& packed() const { return packed_; }
  void applyTransposedQ(Vector& vector) const;
  /// Keeps only the first rows of R.
  void dropQ(Eigen::Index rows);

private:
  Matrix packed_, blocks_;
};

/// An interpolative decomposition: a(:, dropped) is a(:, kept) * weights, to within a tolerance.
struct ColumnSkeleton {
  Indices kept, dropped;
  Matrix weights;
};

enum class Along { Columns, Rows };

/// Of the columns of the matrix, or of its transpose. `tolerance` bounds the norm of what is left
/// of each dropped one. The kept ones are in their first order.
ColumnSkeleton skeletonise(Matrix matrix, Along along, double tolerance);

}  // namespace rarefied::linalg
