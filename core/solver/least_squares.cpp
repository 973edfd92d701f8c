#include "rarefied/solver/least_squares.h"

#include <omp.h>

#include <algorithm>
#include <atomic>
#include <exception>
#include <numeric>

#include "rarefied/error.h"
#include "rarefied/solver/text.h"

namespace rarefied::detail {
namespace {

using Eigen::Index;

template <class Container>
Index count(const Container& container) {
  return static_cast<Index>(container.size());
}

void append(Indices& to, const Indices& more) { to.insert(to.end(), more.begin(), more.end()); }

Indices pick(const Indices& values, const Indices& positions) {
  Indices picked;
  picked.reserve(positions.size());
  for (const int position : positions) picked.push_back(values[position]);
  return picked;
}

/// Puts a skeleton's kept columns back in their first order, in which entries are cheaper.
void sortKept(Skeleton& skeleton) {
  Indices order(skeleton.kept.size());
  std::iota(order.begin(), order.end(), 0);
  std::sort(order.begin(), order.end(),
            [&](int a, int b) { return skeleton.kept[a] < skeleton.kept[b]; });
  skeleton.kept = pick(skeleton.kept, order);
  skeleton.weights = skeleton.weights(order, Eigen::all).eval();
}

}  // namespace

class LeastSquares::Builder {
public:
  Builder(const Collocation& matrix, const FactorOptions& options, LeastSquares& result)
      : matrix_(matrix),
        options_(options),
        clusters_(result.clusters_),
        factors_(result.factors_) {}

  void run() {
    std::vector<Indices> levels;
    for (int i = 0; i < count(clusters_); ++i) {
      levels.resize(std::max<std::size_t>(levels.size(), clusters_[i].depth + 1));
      levels[clusters_[i].depth].push_back(i);
    }
    for (auto level = levels.rbegin(); level + 1 != levels.rend(); ++level) factorTogether(*level);
    options_.progress(static_cast<double>(done_) / static_cast<double>(clusters_.size()));
    factor(0);
  }

private:
  /// Rows and columns of the matrix that still stand for something.
  struct Active {
    Indices rows, columns;
  };

  void factorTogether(const Indices& level) {
    const SerialBlas serial;
    std::exception_ptr failure;
    std::atomic<bool> failed = false;
#pragma omp parallel for schedule(dynamic)
    for (std::size_t i = 0; i < level.size(); ++i) {
      if (failed) continue;
      try {
        if (omp_get_thread_num() == 0) {
          options_.progress(static_cast<double>(done_) / static_cast<double>(clusters_.size()));
        }
        factor(level[i]);
        ++done_;
      } catch (...) {
        if (!failed.exchange(true)) failure = std::current_exception();
      }
    }
    if (failure) std::rethrow_exception(failure);
  }

  /// A cluster's children's skeletons, then its own rows and columns.
  Active inside(int index) const {
    Active active;
    for (const int child : clusters_[index].children) {
      append(active.rows, factors_[child].keptRows);
      append(active.columns, factors_[child].kept);
    }
    append(active.rows, clusters_[index].rows);
    append(active.columns, clusters_[index].columns);
    return active;
  }

  /// Gathers what lies in the disc but outside cluster `self`. Returns whether anything lies
  /// beyond.
  bool collectNear(int index, int self, const Disc& disc, Active& near) const {
    if (index == self) return false;
    const Cluster& cluster = clusters_[index];
    const auto within = [&](Point at, double radius) {
      return std::norm(at - disc.center) < (disc.radius + radius) * (disc.radius + radius);
    };
    if (!within(cluster.bounds.center, cluster.bounds.radius)) return true;
    const bool factored = cluster.depth > clusters_[self].depth;
    bool beyond = false;
    for (const int row : factored ? factors_[index].keptRows : cluster.rows) {
      if (within(matrix_.nodes()[row / 3].at, 0)) {
        near.rows.push_back(row);
      } else {
        beyond = true;
      }
    }
    for (const int column : factored ? factors_[index].kept : cluster.columns) {
      const Term& term = matrix_.termOf(column);
      if (std::isinf(term.depth) || within(term.at, term.spread)) {
        near.columns.push_back(column);
      } else {
        beyond = true;
      }
    }
    if (factored) return beyond;
    for (const int child : cluster.children)
      beyond = collectNear(child, self, disc, near) || beyond;
    return beyond;
  }

  /// The skeletons of a cluster's columns and of its rows.
  std::pair<Skeleton, Skeleton> compress(int index, const Active& own) {
    if (index == 0) {
      return {skeletonise(Matrix(0, count(own.columns)), 0),
              skeletonise(Matrix(0, count(own.rows)), 0)};
    }
    // A ring of stand-ins replaces all that lies beyond it; its error falls as ratio^-points.
    const double ratio = 1.5;
    const Disc disc{clusters_[index].bounds.center, ratio * clusters_[index].bounds.radius};
    Active near;
    const bool beyond = collectNear(0, index, disc, near);
    const int points =
        beyond ? static_cast<int>(0.8 * std::log(options_.compression) / -std::log(ratio)) : 0;
    const Reservation memory(*this, 2 * (count(near.rows) + 8 * points) * count(own.columns) +
                                        2 * (count(near.columns) + 6 * points) * count(own.rows));

    const Matrix far = points > 0 ? matrix_.outgoing(own.columns, disc, points * 3 / 2)
                                  : Matrix(0, count(own.columns));
    Matrix outward(count(near.rows) + far.rows(), count(own.columns));
    matrix_.fill(near.rows, own.columns, outward.topRows(count(near.rows)));
    outward.bottomRows(far.rows()) = far;
    Skeleton columns = skeletonise(std::move(outward), options_.compression);

    Matrix inward(count(own.rows), count(near.columns) + 6 * points);
    matrix_.fill(own.rows, near.columns, inward.leftCols(count(near.columns)));
    inward.rightCols(6 * points) = matrix_.incoming(own.rows, disc, points);
    Skeleton rows = skeletonise(inward.transpose(), options_.compression);
    sortKept(columns);
    sortKept(rows);
    return {std::move(columns), std::move(rows)};
  }

  /// Fills `block` with the cluster's reduced rows: first under its columns, in the order of
  /// `own`, and then under the rows that it keeps.
  void assemble(int index, const Active& own, const Skeleton& rowSkeleton, MatrixView block) {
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

  void factor(int index) {
    const Active own = inside(index);
    auto [columns, rows] = compress(index, own);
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
    reserve((height + eliminated + coupledRows) * width + factor.weights.size());
    Matrix block = Matrix::Zero(height + eliminated, width);
    assemble(index, own, rows, block.topRows(height));
    if (index > 0) {
      Indices order = columns.dropped;
      append(order, columns.kept);
      auto entries = block.topLeftCorner(height, eliminated + kept);
      entries = entries * Eigen::PermutationMatrix<Eigen::Dynamic>(
                              Eigen::Map<const Eigen::VectorXi>(order.data(), count(order)));
      addProduct(entries.leftCols(eliminated), -1, entries.rightCols(kept), factor.weights);
    }
    block.bottomLeftCorner(eliminated, eliminated).diagonal().setConstant(options_.ridge);
    factor.qr = Householder(std::move(block));
  }

  void reserve(Index numbers) {
    const std::size_t total = bytes_ += numbers * sizeof(double);
    if (total <= options_.memoryLimit) return;
    throw LimitError("The problem has " + std::to_string(matrix_.columns()) +
                     " unknowns and needs more than the memory limit of " +
                     text(static_cast<double>(options_.memoryLimit) / (1U << 30U)) +
                     " GiB. Raise the tolerance or simplify the outline.");
  }

  /// Memory that is counted only while it lives.
  class Reservation {
  public:
    Reservation(Builder& builder, Index numbers) : builder_(builder), numbers_(numbers) {
      builder.reserve(numbers);
    }
    Reservation(const Reservation&) = delete;
    Reservation(Reservation&&) = delete;
    Reservation& operator=(const Reservation&) = delete;
    Reservation& operator=(Reservation&&) = delete;
    ~Reservation() { builder_.bytes_ -= numbers_ * sizeof(double); }

  private:
    Builder& builder_;
    Index numbers_;
  };

  const Collocation& matrix_;
  const FactorOptions& options_;
  const std::vector<Cluster>& clusters_;
  std::vector<Factor>& factors_;
  std::atomic<std::size_t> bytes_ = 0;
  std::atomic<int> done_ = 0;
};

LeastSquares::LeastSquares(const Collocation& matrix, const FactorOptions& options)
    : clusters_(clusterTree(matrix, options.leafColumns)),
      factors_(clusters_.size()),
      columns_(matrix.columns()) {
  Builder(matrix, options, *this).run();
}

Vector LeastSquares::solve(const Vector& rightHandSide) const {
  std::vector<Vector> rotated(clusters_.size());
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
    rotated[i] = std::move(values);
  }

  // A kept column's entry stands for its whole cluster until that cluster's turn comes.
  Vector solution = Vector::Zero(columns_);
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
  return solution;
}

}  // namespace rarefied::detail
