// The stages of one divided solve: fit, couple, judge, refine.
#pragma once

#include "rarefied/mfs/subdomains/outcome.h"

namespace rarefied::mfs {

class DividedJob {
public:
  /// Throws InputError for wall data that cannot be used.
  DividedJob(Division& division, const Problem& problem, const SolveOptions& options,
             engine::Monitor& monitor);

  /// Whether the division's fits, which were made for other data, have this problem's matrices. If
  /// so, refinement starts from them.
  bool takeOver();

  /// Refines until the tolerance is met or nothing more is gained, and gives the best result.
  Solution refine(int& factorisations, engine::Stop& stop);

private:
  /// A subdomain's quadrature nodes that are not on a neck, as nodes of the whole domain.
  std::vector<Node> wallNodes(int index) const;
  void rotate(int index) const;
  /// Returns whether any pattern needed it.
  bool factor();
  DividedOutcome solve() const;
  OuterFlow outerFlow(const std::vector<Expansion>& flows) const;
  Solution finish(DividedOutcome outcome) const;
  /// Runs task(0) to task(tasks - 1) on all cores, as the part of a pass between two fractions.
  void forEach(std::size_t tasks, double from, double to,
               const std::function<void(int)>& task) const;

  Division& division_;
  const Problem& problem_;
  const SolveOptions& options_;
  engine::Monitor& monitor_;
  DataSizes forcing_;
  std::vector<double> inflows_;  ///< what the data sends into each subdomain
  ErrorScales fitScales_;        ///< that all rows are weighted by
  ErrorScales scales_;           ///< the latest that were measured
};

}  // namespace rarefied::mfs
