// The flows of one divided pass, and their error.
#pragma once

#include "rarefied/mfs/subdomains/coupling.h"

namespace rarefied::mfs {

struct DividedOutcome {
  /// The flow in one subdomain, less its uniform pressure.
  struct Part {
    Expansion expansion;
    double strength = 0;  ///< the norm of the scaled unknowns; once judged, relative to its scales
    Assessment assessment{};
    double gain = 1;  ///< the factor that its assessment has for its effect on the loads
  };

  Coupling coupling;
  std::vector<Part> parts{};
  std::vector<Loads> loads{};  ///< on the bodies
  int unknowns = 0;

  ErrorScales given{};  ///< by the data and the flow through openings, without that through gaps
  /// The worst estimate and the largest scales among the parts.
  Assessment whole{};

  /// Sets the assessments and scales. `error` is that allowed in a sample.
  void judge(const Division& division, const Problem& problem, const DataSizes& forcing,
             double error, const std::function<void()>& pause);

  /// Whether a subdomain with this estimate stays as it is in the next pass.
  bool isSound(double estimate, double tolerance) const;
};

}  // namespace rarefied::mfs
