// Stopping long work that has no progress callback of its own, such as fitting walls.
#pragma once

#include <chrono>
#include <functional>

namespace rarefied::support {

class Stopwatch {
public:
  /// Since it was made.
  double seconds() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
  }

private:
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

/// What is left of a time limit after so many seconds. A limit of 0 is no limit, and stays 0. One
/// that has passed is left as the least positive number, so that it is not taken for none.
double limitLeft(double limit, double spent);

/// While a watch lives, its `check` is called as the thread that made it passes checkpoints: at the
/// first, and from then on every few milliseconds. `check` stops the work by throwing.
class Watch {
public:
  explicit Watch(std::function<void()> check);
  Watch(const Watch&) = delete;
  Watch& operator=(const Watch&) = delete;
  ~Watch();

private:
  friend void checkpoint();

  std::function<void()> check_;
  Stopwatch clock_;
  double nextCheck_ = 0;
  Watch* outer_;  ///< the one that this thread had before
};

/// Marks a place where work can be stopped by an exception. It costs about as much as reading the
/// clock, and nothing on a thread with no watch. It must not be called from inside a C library.
void checkpoint();

}  // namespace rarefied::support
