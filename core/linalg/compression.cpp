#include "rarefied/linalg/compression.h"

#include <algorithm>

namespace rarefied::linalg {
namespace {

/// The radius of the proxy circle over the cluster's. Its error falls as this to the power of minus
/// the number of proxy points; in practice a share of the number that this predicts is enough.
constexpr double proxyRatio = 1.5, proxyShare = 0.8;

void append(Indices& to, const Indices& more) { to.insert(to.end(), more.begin(), more.end()); }

}  // namespace

Compression::Compression(const Operator& matrix, const std::vector<Cluster>& clusters,
                         const std::vector<Factor>& factors, int index, double tolerance)
    : matrix_(&matrix), tolerance_(tolerance) {
  const Cluster& cluster = clusters[index];
  for (const int child : cluster.children) {
    append(own_.rows, factors[child].keptRows);
    append(own_.columns, factors[child].kept);
  }
  append(own_.rows, cluster.rows);
  append(own_.columns, cluster.columns);

  disc_ = {cluster.bounds.center, proxyRatio * cluster.bounds.radius};
  if (collectNear(clusters, factors, 0, index)) {
    proxies_ = static_cast<int>(proxyShare * std::log(tolerance) / -std::log(proxyRatio));
  }
}

/// Gathers what lies in the disc but outside cluster `self`. Returns whether anything lies beyond.
bool Compression::collectNear(const std::vector<Cluster>& clusters,
                              const std::vector<Factor>& factors, int index, int self) {
  if (index == self) return false;
  const Cluster& cluster = clusters[index];
  const auto within = [&](Point at, double radius) {
    return std::norm(at - disc_.center) < (disc_.radius + radius) * (disc_.radius + radius);
  };
  if (!within(cluster.bounds.center, cluster.bounds.radius)) return true;
  const bool factorised = cluster.depth > clusters[self].depth;
  bool beyond = false;
  for (const int row : factorised ? factors[index].keptRows : cluster.rows) {
    const bool near = within(matrix_->placeOfRow(row), 0);
    if (near) near_.rows.push_back(row);
    beyond = beyond || !near;
  }
  for (const int column : factorised ? factors[index].kept : cluster.columns) {
    const Disc place = matrix_->placeOfColumn(column);
    const bool near = within(place.center, place.radius);
    if (near) near_.columns.push_back(column);
    beyond = beyond || !near;
  }
  if (factorised) return beyond;
  for (const int child : cluster.children) {
    beyond = collectNear(clusters, factors, child, self) || beyond;
  }
  return beyond;
}

Eigen::Index Compression::workspace() const {
  const auto numbers = [&](const Indices& near, const Indices& own) {
    return (2 * (count(near) + matrix_->proxyWidth() * proxies_) + count(own)) * count(own);
  };
  return std::max(numbers(near_.rows, own_.columns), numbers(near_.columns, own_.rows));
}

ColumnSkeleton Compression::columns() const {
  const Matrix far = matrix_->outgoing(own_.columns, disc_, proxies_);
  Matrix outward(count(near_.rows) + far.rows(), count(own_.columns));
  matrix_->fill(near_.rows, own_.columns, outward.topRows(count(near_.rows)));
  outward.bottomRows(far.rows()) = far;
  return skeletonise(std::move(outward), Along::Columns, tolerance_);
}

ColumnSkeleton Compression::rows() const {
  Matrix inward(count(own_.rows), count(near_.columns) + matrix_->proxyWidth() * proxies_);
  matrix_->fill(own_.rows, near_.columns, inward.leftCols(count(near_.columns)));
  inward.rightCols(inward.cols() - count(near_.columns)) =
      matrix_->incoming(own_.rows, disc_, proxies_);
  return skeletonise(std::move(inward), Along::Rows, tolerance_);
}

}  // namespace rarefied::linalg
