// The few rows and columns of a cluster that stand for all, as seen from the rest of the matrix.
#pragma once

#include <vector>

#include "rarefied/linalg/least_squares.h"

namespace rarefied::linalg {

/// Rows and columns of the matrix.
struct Part {
  Indices rows, columns;
};

/// A cluster and its surroundings, once every deeper cluster has been factorised.
class Compression {
public:
  Compression(const Operator& matrix, const std::vector<Cluster>& clusters,
              const std::vector<Factor>& factors, int index, double tolerance);

  /// Its children's skeletons, then its own rows and columns.
  const Part& own() const { return own_; }
  /// How many numbers the larger of the two skeletons needs while it is found.
  Eigen::Index workspace() const;

  /// Both are by position in `own`.
  ColumnSkeleton columns() const;
  ColumnSkeleton rows() const;

private:
  bool collectNear(const std::vector<Cluster>& clusters, const std::vector<Factor>& factors,
                   int index, int self);

  const Operator* matrix_;
  double tolerance_;
  Part own_, near_;
  Disc disc_;  ///< all that lies beyond it is replaced by a ring of proxy points
  int proxies_ = 0;
};

}  // namespace rarefied::linalg
