#include "rarefied/mfs/fit/two_level.h"

#include <algorithm>

#include "rarefied/linalg/blas_threads.h"
#include "rarefied/support/threads.h"

namespace rarefied::mfs {
namespace {

constexpr int leastWalls = 30, mostColumnsOfWall = 1000;
/// A step is slow if it leaves more than this share of the residual, which is then mostly that of
/// the best fit. Iteration ends at one slow step below the tolerance, or two in a row above it.
constexpr double slowShare = 0.85;
/// It also ends at this share of the tolerance, or after `mostSteps`.
constexpr double enoughShare = 0.03;
constexpr int mostSteps = 60;

}  // namespace

bool TwoLevel::suits(const GasDomain& domain, const Collocation& matrix) {
  Indices columns(domain.rims().size(), 0);
  for (int column = 0; column < matrix.columns(); ++column) ++columns[matrix.rimOf(column)];
  return count(columns) >= leastWalls &&
         *std::max_element(columns.begin(), columns.end()) <= mostColumnsOfWall;
}

TwoLevel::TwoLevel(const GasDomain& domain, const Collocation& matrix, double tikhonov)
    : blocks_(domain.rims().size()) {
  for (int row = 0; row < count(matrix.nodes()) * int{conditionsPerNode}; ++row) {
    blocks_[domain.edges()[matrix.nodes()[row / conditionsPerNode].edge].rim].rows.push_back(row);
  }
  for (int column = 0; column < matrix.columns(); ++column) {
    blocks_[matrix.rimOf(column)].columns.push_back(column);
  }
  const linalg::SerialBlas serial;
  const auto factor = [&](std::size_t rim) {
    Block& block = blocks_[rim];
    const Eigen::Index width = count(block.columns);
    Matrix entries = Matrix::Zero(count(block.rows) + width, width);
    matrix.fill(block.rows, block.columns, entries.topRows(count(block.rows)));
    entries.bottomRows(width).diagonal().setConstant(tikhonov);
    block.qr = linalg::Householder(std::move(entries));
  };
  support::parallelFor(blocks_.size(), factor, serial.ownThreads());
}

Vector TwoLevel::solveAlone(const Vector& targets, int columns) const {
  const linalg::SerialBlas serial;
  Vector unknowns(columns);
  for (const Block& block : blocks_) {
    const Eigen::Index width = count(block.columns);
    Vector values = Vector::Zero(block.qr.packed().rows());
    values.head(count(block.rows)) = targets(block.rows);
    block.qr.applyTransposedQ(values);
    linalg::solveUpper(block.qr.packed().topRows(width), values.head(width));
    unknowns(block.columns) = values.head(width);
  }
  return unknowns;
}

Vector TwoLevel::solve(const Collocation& matrix, const linalg::LeastSquares& rough,
                       const Vector& targets, double tolerance, double error,
                       const std::function<void()>& pause) const {
  Vector unknowns = Vector::Zero(matrix.columns());
  Vector residual = targets;
  // Corrections, and their images, which are orthonormal.
  std::vector<std::pair<Vector, Vector>> taken;
  const auto take = [&](Vector correction) {
    Vector image = matrix.times(correction, error);
    for (const auto& [earlier, itsImage] : taken) {
      const double overlap = itsImage.dot(image);
      image -= overlap * itsImage;
      correction -= overlap * earlier;
    }
    const double norm = image.norm();
    if (!(norm > 0)) return;
    const double step = image.dot(residual) / (norm * norm);
    unknowns += step * correction;
    residual -= step * image;
    taken.emplace_back(correction / norm, image / norm);
  };
  for (int step = 0, slow = 0; step < mostSteps; ++step) {
    pause();
    const double before = residual.norm();
    take(rough.solve(residual));
    take(solveAlone(residual, matrix.columns()));
    const double left = residual.norm();
    slow = left < slowShare * before ? 0 : slow + 1;
    if (slow >= (left < tolerance ? 1 : 2) || left < enoughShare * tolerance) break;
  }
  return unknowns;
}

}  // namespace rarefied::mfs
