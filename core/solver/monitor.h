// Progress, abort and the reasons for which refinement stops short.
#pragma once

#include <cstdint>
#include <string>

#include "rarefied/error.h"
#include "rarefied/solver/problem.h"
#include "rarefied/support/watch.h"

namespace rarefied::engine {

/// Thrown out of a pass when the time limit has passed. Refinement catches it.
class OutOfTime : public Error {
public:
  OutOfTime() : Error("The time limit has passed.") {}
};

enum class Stop : std::uint8_t { Converged, Stalled, PassLimit, MemoryLimit, NoMemory, TimeLimit };

/// The sentence for `Solution::shortfall`.
std::string explain(Stop stop, int passes);

class Monitor {
public:
  explicit Monitor(const SolveOptions& options) : options_(options) {}

  /// Notes that the pass has done this part of its work. Throws Aborted if the user asks for that.
  /// At the time limit it throws OutOfTime, or Aborted if no pass has ended.
  void report(double part);
  void endPass(double estimate);
  /// Forgets the passes, for another way of solving. The clock runs on, and the bar never goes
  /// back.
  void startAgain() { passes_ = 0; }
  void finish();
  bool isOutOfTime() const;
  int passes() const { return passes_; }

  /// Runs `pass`. Once there is a solution to fall back on, running out of memory or time is no
  /// error: this then sets `stop`, and returns false.
  template <class Pass>
  bool attempt(const Pass& pass, Stop& stop) const {
    try {
      pass();
      return true;
    } catch (const LimitError&) {
      if (passes_ == 0) throw;
      stop = Stop::MemoryLimit;
    } catch (const std::bad_alloc&) {
      if (passes_ == 0) throw;
      stop = Stop::NoMemory;
    } catch (const OutOfTime&) {
      stop = Stop::TimeLimit;
    }
    return false;
  }

private:
  const SolveOptions& options_;
  support::Stopwatch clock_;
  int passes_ = 0;
  double done_ = 0;
};

}  // namespace rarefied::engine
