#include "rarefied/linalg/matrix.h"

#include <cblas.h>
#include <lapacke.h>

#include <algorithm>
#include <numeric>

#include "rarefied/error.h"
#include "rarefied/support/text.h"

namespace rarefied::linalg {
namespace {

/// Cholesky's method on the Gram matrix is several times faster than a pivoted QR, but keeps only
/// half the digits. With norms of about 1, it serves down to this tolerance.
constexpr double leastGramTolerance = 5e-8;
/// Columns in a block of reflectors: wide blocks pay only in a matrix of more than `largeOrder`.
constexpr int smallBlock = 32, largeBlock = 96, largeOrder = 1500;

int narrow(Eigen::Index size) { return static_cast<int>(size); }

/// Pivots the columns of `matrix` until what is left of each is below the tolerance. Leaves their
/// triangular factor in its first rows, and returns the rank.
int pivotColumns(Matrix& matrix, Along along, double tolerance, Indices& order) {
  const int columns = narrow(count(order));
  const int length = narrow(matrix.size() / columns);
  if (tolerance >= leastGramTolerance) {
    Matrix gram(columns, columns);
    cblas_dsyrk(CblasColMajor, CblasUpper, along == Along::Columns ? CblasTrans : CblasNoTrans,
                columns, length, 1, matrix.data(), narrow(matrix.rows()), 0, gram.data(), columns);
    int rank = 0;
    Vector work(2 * columns);
    checkLapack(LAPACKE_dpstrf_work(LAPACK_COL_MAJOR, 'U', columns, gram.data(), columns,
                                    order.data(), &rank, tolerance * tolerance, work.data()),
                "dpstrf");
    matrix = std::move(gram);
    return rank;
  }
  if (along == Along::Rows) matrix = matrix.transpose().eval();
  if (length > columns) {
    matrix =
        Householder(std::move(matrix)).packed().topRows(columns).triangularView<Eigen::Upper>();
  }
  const int rows = narrow(matrix.rows());
  Vector scales(rows);
  Vector work((smallBlock + 2) * (columns + 1));
  checkLapack(LAPACKE_dgeqp3_work(LAPACK_COL_MAJOR, rows, columns, matrix.data(), rows,
                                  order.data(), scales.data(), work.data(), narrow(work.size())),
              "dgeqp3");
  int rank = 0;
  while (rank < rows && std::abs(matrix(rank, rank)) > tolerance) ++rank;
  return rank;
}

}  // namespace

void checkLapack(int status, const char* routine) {
  if (status >= 0) return;
  if (status == LAPACK_WORK_MEMORY_ERROR || status == LAPACK_TRANSPOSE_MEMORY_ERROR) {
    throw std::bad_alloc();
  }
  throw Error(support::text("LAPACK's ", routine, " refused its argument ", -status,
                            ". Check the properties for extreme values."));
}

void addProduct(MatrixView c, double factor, const ConstMatrixView& a, const ConstMatrixView& b) {
  if (c.size() == 0 || a.cols() == 0) return;
  cblas_dgemm(CblasColMajor, CblasNoTrans, CblasNoTrans, narrow(c.rows()), narrow(c.cols()),
              narrow(a.cols()), factor, a.data(), narrow(a.outerStride()), b.data(),
              narrow(b.outerStride()), 1, c.data(), narrow(c.outerStride()));
}

Matrix diagonaliseTridiagonal(Vector& diagonal, Vector beside) {
  const auto size = static_cast<int>(diagonal.size());
  Matrix vectors(size, size);
  const int status = LAPACKE_dstev(LAPACK_COL_MAJOR, 'V', size, diagonal.data(), beside.data(),
                                   vectors.data(), size);
  checkLapack(status, "dstev");
  if (status > 0) throw Error("The eigenvalues of a tridiagonal matrix did not converge.");
  return vectors;
}

void solveUpper(const ConstMatrixView& a, MatrixView b) {
  if (b.size() == 0) return;
  cblas_dtrsm(CblasColMajor, CblasLeft, CblasUpper, CblasNoTrans, CblasNonUnit, narrow(b.rows()),
              narrow(b.cols()), 1, a.data(), narrow(a.outerStride()), b.data(),
              narrow(b.outerStride()));
}

Householder::Householder(Matrix matrix, const std::function<void()>& pause)
    : packed_(std::move(matrix)) {
  const int rows = narrow(packed_.rows());
  const int columns = narrow(packed_.cols());
  const int steps = std::min(rows, columns);
  if (steps == 0) return;
  const int block = std::min(steps, steps > largeOrder ? largeBlock : smallBlock);
  blocks_.resize(block, steps);
  Vector work(Eigen::Index{block} * columns);
  for (int first = 0, foot = 0; first < steps; first += block) {
    if (pause) pause();
    const int width = std::min(block, steps - first);
    foot = std::max(foot, first + width);
    for (int column = first; column < first + width; ++column) {
      int last = rows;
      while (last > foot && packed_(last - 1, column) == 0) --last;
      foot = last;
    }
    double* const panel = &packed_(first, first);
    checkLapack(LAPACKE_dgeqrt3_work(LAPACK_COL_MAJOR, foot - first, width, panel, rows,
                                     &blocks_(0, first), block),
                "dgeqrt3");
    const int rest = columns - first - width;
    if (rest == 0) break;
    checkLapack(LAPACKE_dlarfb_work(LAPACK_COL_MAJOR, 'L', 'T', 'F', 'C', foot - first, rest, width,
                                    panel, rows, &blocks_(0, first), block,
                                    &packed_(first, first + width), rows, work.data(), rest),
                "dlarfb");
  }
}

void Householder::applyTransposedQ(Vector& vector) const {
  if (blocks_.size() == 0) return;
  const int rows = narrow(packed_.rows());
  const int block = narrow(blocks_.rows());
  Vector work(block);
  checkLapack(LAPACKE_dgemqrt_work(LAPACK_COL_MAJOR, 'L', 'T', rows, 1, narrow(blocks_.cols()),
                                   block, packed_.data(), rows, blocks_.data(), block,
                                   vector.data(), rows, work.data()),
              "dgemqrt");
}

void Householder::dropQ(Eigen::Index rows) {
  packed_ = Matrix(packed_.topRows(rows));
  blocks_ = Matrix();
}

ColumnSkeleton skeletonise(Matrix matrix, Along along, double tolerance) {
  const int columns = narrow(along == Along::Columns ? matrix.cols() : matrix.rows());
  Indices order(columns, 0);
  int rank = 0;
  if (matrix.size() == 0) {
    std::iota(order.begin(), order.end(), 0);
  } else {
    rank = pivotColumns(matrix, along, tolerance, order);
    for (int& index : order) --index;
  }
  ColumnSkeleton skeleton{{order.begin(), order.begin() + rank},
                          {order.begin() + rank, order.end()},
                          Matrix(rank, columns - rank)};
  if (skeleton.weights.size() > 0) {
    skeleton.weights = matrix.block(0, rank, rank, columns - rank);
    solveUpper(matrix.topLeftCorner(rank, rank), skeleton.weights);
  }
  // Entries are cheaper to compute in order.
  Indices sorted(rank);
  std::iota(sorted.begin(), sorted.end(), 0);
  std::sort(sorted.begin(), sorted.end(), [&](int a, int b) { return order[a] < order[b]; });
  skeleton.weights = skeleton.weights(sorted, Eigen::all).eval();
  std::sort(skeleton.kept.begin(), skeleton.kept.end());
  return skeleton;
}

}  // namespace rarefied::linalg
