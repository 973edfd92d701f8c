#include "rarefied/solver/monitor.h"

#include <algorithm>
#include <cmath>

#include "rarefied/support/text.h"

namespace rarefied::engine {

std::string explain(Stop stop, int passes) {
  switch (stop) {
    case Stop::Stalled:
      return "Refining further gained nothing.";
    case Stop::PassLimit:
      return support::text("Refinement was still gaining at its limit of ", passes, " passes.");
    case Stop::MemoryLimit:
      return "Refining further would pass the memory limit.";
    case Stop::NoMemory:
      return "The machine ran out of memory while refining.";
    case Stop::TimeLimit:
      return "Refining further would pass the time limit.";
    case Stop::Converged:
      break;
  }
  return {};
}

void Monitor::report(double part) {
  // The number of passes is unknown, so each takes half of what is left of the bar.
  done_ = std::max(done_, 1 - std::pow(0.5, passes_ + part));
  if (options_.progress && !options_.progress(done_)) throw Aborted();
  if (!isOutOfTime()) return;
  if (passes_ == 0) throw Aborted();
  throw OutOfTime();
}

void Monitor::endPass(double estimate) {
  ++passes_;
  if (options_.passEnded) options_.passEnded(passes_, estimate);
}

bool Monitor::isOutOfTime() const {
  return options_.timeLimit > 0 && clock_.seconds() > options_.timeLimit;
}

void Monitor::finish() {
  done_ = 1;
  if (options_.progress && !options_.progress(1)) throw Aborted();
}

}  // namespace rarefied::engine
