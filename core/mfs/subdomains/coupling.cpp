#include "rarefied/mfs/subdomains/coupling.h"

#include <algorithm>
#include <limits>
#include <numeric>

#include "rarefied/linalg/sparse_least_squares.h"

namespace rarefied::mfs {
namespace {

/// Least squares would let a little gas leak from each subdomain, to lessen the flow that the later
/// ones must fit, and along a row of them that adds up. So each has a row for its balance of mass,
/// with this many times the weight of a wall.
constexpr double balanceWeight = 1e3;

/// A subdomain's rows under its traces, its uniform pressure if it has one, and its targets.
Matrix rowsOf(const Division& division, int index, double inflow, bool levels) {
  const Pattern& pattern = *division.patternOf[index];
  const Vector targets = pattern.fit->factors.sharedTargets(division.rotated[index]);
  const std::vector<const SubdomainSide*> sides = division.partition.subdomains[index].interfaces();
  Eigen::Index width = pattern.ownsPressure ? 1 : 2;
  for (const SubdomainSide* side : sides) width += division.traceSizes[side->neck];
  Matrix rows = Matrix::Zero(2 + targets.size(), width);
  auto balance = rows.row(0);
  auto level = rows.row(1);
  auto fitted = rows.bottomRows(targets.size());
  double narrowest = std::numeric_limits<double>::infinity();
  Eigen::Index column = 0;
  Eigen::Index first = 0;
  for (std::size_t i = 0; i < sides.size(); first += pattern.traceSizes[i++]) {
    const double length = division.partition.necks[sides[i]->neck].line().length();
    narrowest = std::min(narrowest, length);
    for (int k = 0; k < division.traceSizes[sides[i]->neck]; ++k, ++column) {
      const double sign = sides[i]->backward ? signFromBehind(k) : 1;
      fitted.col(column) = sign * pattern.traceRows.col(first + k);
      if (k >= traceQuantities) continue;
      balance[column] =
          sign * length * meanSpeed(Trace::Unit(traceQuantities, k), pattern.domain.gas());
    }
    if (!pattern.ownsPressure) fitted.col(width - 2) -= pattern.traceRows.col(first + meanPressure);
  }
  fitted.col(width - 1) = targets;
  balance[width - 1] = -inflow;
  balance *= pattern.ownsPressure ? 0 : balanceWeight / narrowest;
  if (levels) level[meanPressure] = pattern.traceRows.col(meanPressure).norm();
  rows *= division.weights[index];
  return rows;
}

}  // namespace

std::vector<Trace> Coupling::tracesOf(const Partition& partition, int subdomain) const {
  std::vector<Trace> own;
  for (const SubdomainSide* side : partition.subdomains[subdomain].interfaces()) {
    Trace& trace = own.emplace_back(traces[side->neck]);
    for (int k = 0; side->backward && k < trace.size(); ++k) trace[k] *= signFromBehind(k);
    trace[meanPressure] -= pressures[subdomain];
  }
  return own;
}

Coupling couple(const Division& division, const std::vector<double>& inflows,
                std::size_t memoryLimit, const std::function<void(double)>& progress) {
  const int subdomains = sizeOf(division.patternOf);
  linalg::BlockSystem system{division.traceSizes, {}, {}};
  bool levelled = false;
  for (int index = 0; index < subdomains; ++index) {
    Indices& groups = system.groups.emplace_back();
    for (const SubdomainSide* side : division.partition.subdomains[index].interfaces())
      groups.push_back(side->neck);
    if (division.patternOf[index]->ownsPressure) {
      levelled = true;
    } else {
      groups.push_back(sizeOf(system.sizes));
      system.sizes.push_back(1);
    }
  }
  // Without an opening to set the level of the pressure, one more row sets it to 0 on one neck.
  system.rows = [&](int index) {
    return rowsOf(division, index, inflows[index], !levelled && index == 0);
  };
  const linalg::SparseLeastSquares solver(system);
  if (solver.bytes() + division.bytes() > memoryLimit) {
    linalg::refuse(std::accumulate(system.sizes.begin(), system.sizes.end(), 0), memoryLimit);
  }
  Coupling coupling{solver.solve(progress), std::vector<double>(subdomains, 0)};
  for (int index = 0; index < subdomains; ++index) {
    if (division.patternOf[index]->ownsPressure) continue;
    coupling.pressures[index] = coupling.traces[system.groups[index].back()][0];
  }
  coupling.traces.resize(division.traceSizes.size());
  return coupling;
}

}  // namespace rarefied::mfs
