#include "rarefied/linalg/least_squares.h"

#include <algorithm>
#include <atomic>
#include <numeric>
#include <utility>

#include "rarefied/error.h"
#include "rarefied/linalg/blas_threads.h"
#include "rarefied/linalg/compression.h"
#include "rarefied/support/text.h"
#include "rarefied/support/threads.h"

namespace rarefied::linalg {
namespace {

using Eigen::Index;

/// No tree has been seen to store fewer numbers than this for each column.
constexpr Index leastNumbersPerColumn = 1500;
/// BLAS's own threads pay on a cluster with more columns than this.
constexpr Index largeCluster = 1000;

Indices pick(const Indices& values, const Indices& positions) {
  Indices picked;
  picked.reserve(positions.size());
  for (const int position : positions) picked.push_back(values[position]);
  return picked;
}

class Factoriser {
public:
  Factoriser(const Operator& matrix, const FactorOptions& options,
             const std::vector<Cluster>& clusters, std::vector<Factor>& factors)
      : matrix_(matrix), options_(options), clusters_(clusters), factors_(factors) {}

  /// Returns the bytes that the factors hold.
  std::size_t run() {
    // A hopeless problem is refused before any work.
    const Index least = clusters_.size() > 1 ? leastNumbersPerColumn * matrix_.columns() : 0;
    reserve(least);
    reserve(-least);

    std::vector<Indices> levels;
    for (int i = 0; i < count(clusters_); ++i) {
      levels.resize(std::max<std::size_t>(levels.size(), clusters_[i].depth + 1));
      levels[clusters_[i].depth].push_back(i);
    }
    for (auto level = levels.rbegin(); level != levels.rend(); ++level) factorLevel(*level);
    return static_cast<std::size_t>(numbers_) * sizeof(double);
  }

private:
  struct Job {
    int index;
    Compression compression;
    ColumnSkeleton columns{}, rows{};
  };

  void report() const {
    if (!support::isCallingThread()) return;
    options_.progress(static_cast<double>(done_) / static_cast<double>(clusters_.size()));
  }

  /// Runs task(0) to task(tasks - 1) on all cores. A lone large task has BLAS use them instead.
  template <class Task>
  void forEach(std::size_t tasks, bool large, const Task& task) {
    if (tasks == 1 && large) {
      report();
      task(0);
      return;
    }
    const SerialBlas serial;
    const auto run = [&](std::size_t i) {
      report();
      task(i);
    };
    support::parallelFor(tasks, run, serial.ownThreads());
  }

  void factorLevel(const Indices& level) {
    std::vector<Job> jobs;
    jobs.reserve(level.size());
    for (const int index : level) {
      jobs.push_back({index, {matrix_, clusters_, factors_, index, options_.tikhonov}});
    }
    // The largest go first, so that the threads finish together.
    std::stable_sort(jobs.begin(), jobs.end(), [](const Job& a, const Job& b) {
      return a.compression.workspace() > b.compression.workspace();
    });
    const bool large = count(jobs[0].compression.own().columns) > largeCluster;
    forEach(level[0] == 0 ? 0 : 2 * jobs.size(), large, [&](std::size_t task) {
      Job& job = jobs[task / 2];
      const Index workspace = job.compression.workspace();
      reserve(workspace);
      if (task % 2 == 0) {
        job.rows = job.compression.rows();
      } else {
        job.columns = job.compression.columns();
      }
      reserve(-workspace);
    });
    forEach(jobs.size(), large, [&](std::size_t task) {
      Job& job = jobs[task];
      if (job.index == 0) keepOnlyShared(job);
      factor(job.index, job.compression.own(), std::move(job.columns), std::exchange(job.rows, {}));
      ++done_;
    });
  }

  /// Nothing lies outside the root.
  void keepOnlyShared(Job& root) const {
    const Part& own = root.compression.own();
    const int shared = matrix_.sharedColumns();
    const auto keepLast = [](Index all, Index kept) {
      ColumnSkeleton skeleton{Indices(kept), Indices(all - kept), Matrix::Zero(kept, all - kept)};
      std::iota(skeleton.dropped.begin(), skeleton.dropped.end(), 0);
      std::iota(skeleton.kept.begin(), skeleton.kept.end(), all - kept);
      return skeleton;
    };
    root.rows = keepLast(count(own.rows), 0);
    root.columns = keepLast(count(own.columns), shared);
  }

  /// Fills `block` with the cluster's reduced rows: first under its columns, in the order of
  /// `own`, and then under the rows that it keeps.
  void assemble(int index, const Part& own, const ColumnSkeleton& rowSkeleton, MatrixView block) {
    const Index columns = count(own.columns);
    const Index responses = count(rowSkeleton.kept);
    Matrix interpolation = Matrix::Zero(count(own.rows), responses);
    for (Index k = 0; k < responses; ++k) interpolation(rowSkeleton.kept[k], k) = 1;
    interpolation(rowSkeleton.dropped, Eigen::all) = rowSkeleton.weights.transpose();

    Index top = 0;
    Index firstRow = 0;
    Index firstColumn = 0;
    for (const int child : clusters_[index].children) {
      Factor& part = factors_[child];
      const Index kept = count(part.kept);
      const Index keptRows = count(part.keptRows);
      const Matrix passed = part.qr.packed()
                                .block(count(part.eliminated), count(part.eliminated),
                                       part.passedRows, kept + keptRows)
                                .triangularView<Eigen::Upper>();
      part.coupling = Matrix::Zero(keptRows, columns + responses);
      part.coupling.rightCols(responses) = interpolation.middleRows(firstRow, keptRows);
      auto rows = block.middleRows(top, part.passedRows);
      rows.middleCols(firstColumn, kept) = passed.leftCols(kept);
      const Index after = firstColumn + kept;
      for (const auto& [begin, end] : {std::pair{Index{0}, firstColumn}, {after, columns}}) {
        matrix_.fill(part.keptRows, {own.columns.begin() + begin, own.columns.begin() + end},
                     part.coupling.middleCols(begin, end - begin));
      }
      for (const auto& [begin, end] : {std::pair{Index{0}, firstColumn}, {after, block.cols()}}) {
        addProduct(rows.middleCols(begin, end - begin), 1, passed.rightCols(keptRows),
                   part.coupling.middleCols(begin, end - begin));
      }
      top += part.passedRows;
      firstRow += keptRows;
      firstColumn += kept;
    }
    const Indices& rows = clusters_[index].rows;
    matrix_.fill(rows, own.columns, block.block(top, 0, count(rows), columns));
    block.block(top, columns, count(rows), responses) = interpolation.bottomRows(count(rows));
  }

  void factor(int index, const Part& own, ColumnSkeleton columns, const ColumnSkeleton& rows) {
    Factor& factor = factors_[index];
    factor.columns = own.columns;
    factor.eliminated = pick(own.columns, columns.dropped);
    factor.kept = pick(own.columns, columns.kept);
    factor.keptRows = pick(own.rows, rows.kept);
    factor.weights = std::move(columns.weights);

    Index height = count(clusters_[index].rows);
    for (const int child : clusters_[index].children) height += factors_[child].passedRows;
    const Index eliminated = count(factor.eliminated);
    const Index kept = count(factor.kept);
    const Index width = eliminated + kept + count(factor.keptRows);
    factor.passedRows = std::min(height, width - eliminated);

    const Index coupledRows = count(own.rows) - count(clusters_[index].rows);
    const Index workspace = index == 0 ? 0 : 2 * count(own.rows) * count(factor.keptRows);
    reserve((height + eliminated + coupledRows) * width + factor.weights.size() + workspace);
    Matrix block = Matrix::Zero(height + eliminated, width);
    assemble(index, own, rows, block.topRows(height));
    reserve(-workspace);

    Indices order = columns.dropped;
    order.insert(order.end(), columns.kept.begin(), columns.kept.end());
    auto entries = block.topLeftCorner(height, eliminated + kept);
    entries = entries * Eigen::PermutationMatrix<Eigen::Dynamic>(
                            Eigen::Map<const Eigen::VectorXi>(order.data(), count(order)));
    if (index > 0)
      addProduct(entries.leftCols(eliminated), -1, entries.rightCols(kept), factor.weights);
    block.bottomLeftCorner(eliminated, eliminated).diagonal().setConstant(options_.tikhonov);
    factor.qr = Householder(std::move(block), [this] { report(); });
  }

  /// Counts numbers that are about to be allocated, or, if negative, that were freed.
  void reserve(Index numbers) {
    const auto bytes = static_cast<std::size_t>(numbers_ += numbers) * sizeof(double);
    if (bytes + options_.memoryTaken > options_.memoryLimit)
      refuse(matrix_.columns(), options_.memoryLimit);
  }

  const Operator& matrix_;
  const FactorOptions& options_;
  const std::vector<Cluster>& clusters_;
  std::vector<Factor>& factors_;
  std::atomic<Index> numbers_ = 0;
  std::atomic<int> done_ = 0;
};

}  // namespace

void refuse(int unknowns, std::size_t memoryLimit) {
  throw LimitError(support::text("The problem has at least ", unknowns,
                                 " unknowns and needs more than the memory limit of ",
                                 static_cast<double>(memoryLimit) / (1U << 30U),
                                 " GiB. Raise the tolerance or simplify the outline."));
}

LeastSquares::LeastSquares(const Operator& matrix, const FactorOptions& options)
    : clusters_(clusterTree(matrix, options.leafColumns)),
      factors_(clusters_.size()),
      columns_(matrix.columns()),
      bytes_(Factoriser(matrix, options, clusters_, factors_).run()) {}

LeastSquares::Rotated LeastSquares::rotate(const Vector& rightHandSide) const {
  const SerialBlas serial;
  Rotated rotated(clusters_.size());
  for (Index i = count(clusters_) - 1; i >= 0; --i) {
    Vector values = Vector::Zero(factors_[i].qr.packed().rows());
    Index top = 0;
    for (const int child : clusters_[i].children) {
      const Factor& part = factors_[child];
      values.segment(top, part.passedRows) =
          rotated[child].segment(count(part.eliminated), part.passedRows);
      top += part.passedRows;
    }
    for (const int row : clusters_[i].rows) values[top++] = rightHandSide[row];
    factors_[i].qr.applyTransposedQ(values);
    rotated[i] = values.head(count(factors_[i].eliminated) + factors_[i].passedRows);
  }
  return rotated;
}

void LeastSquares::dropRotations() {
  for (Factor& factor : factors_) {
    const Index before = factor.qr.packed().size();
    factor.qr.dropQ(count(factor.eliminated));
    bytes_ -= sizeof(double) * static_cast<std::size_t>(before - factor.qr.packed().size());
  }
  canRotate_ = false;
}

Matrix LeastSquares::sharedRows() const {
  const Factor& root = factors_[0];
  const Index eliminated = count(root.eliminated);
  return root.qr.packed()
      .block(eliminated, eliminated, root.passedRows, count(root.kept))
      .triangularView<Eigen::Upper>();
}

Vector LeastSquares::sharedTargets(const Rotated& rotated) const {
  return rotated[0].tail(factors_[0].passedRows);
}

Vector LeastSquares::solve(const Rotated& rotated, const Vector& shared) const {
  // A kept column's entry stands for its whole cluster until that cluster's turn comes.
  Vector solution = Vector::Zero(columns_);
  solution.tail(shared.size()) = shared;
  std::vector<Vector> outside(clusters_.size());
  for (Index i = 0; i < count(clusters_); ++i) {
    const Factor& factor = factors_[i];
    const Index eliminated = count(factor.eliminated);
    const auto upper = factor.qr.packed().topRows(eliminated);
    Vector known(upper.cols() - eliminated);
    known << solution(factor.kept), outside[i];
    Vector local = rotated[i].head(eliminated) - upper.rightCols(known.size()) * known;
    upper.leftCols(eliminated).triangularView<Eigen::Upper>().solveInPlace(local);
    solution(factor.eliminated) = local;
    solution(factor.kept) -= factor.weights * local;
    Vector seen(count(factor.columns) + outside[i].size());
    seen << solution(factor.columns), outside[i];
    for (const int child : clusters_[i].children) outside[child] = factors_[child].coupling * seen;
  }
  return solution.head(columns_ - shared.size());
}

}  // namespace rarefied::linalg
