#include "rarefied/support/watch.h"

#include <algorithm>
#include <limits>
#include <utility>

namespace rarefied::support {
namespace {

/// Seconds between two checks, each of which may redraw a window.
constexpr double checkInterval = 0.01;

Watch*& currentWatch() {
  thread_local Watch* watch = nullptr;
  return watch;
}

}  // namespace

double limitLeft(double limit, double spent) {
  return limit > 0 ? std::max(limit - spent, std::numeric_limits<double>::min()) : limit;
}

Watch::Watch(std::function<void()> check)
    : check_(std::move(check)), outer_(std::exchange(currentWatch(), this)) {}

Watch::~Watch() { currentWatch() = outer_; }

void checkpoint() {
  Watch* const watch = currentWatch();
  if (watch == nullptr || watch->clock_.seconds() < watch->nextCheck_) return;
  // A check may redraw a window, and any work that this sets off is not the watched work.
  const Watch unwatched([] {});
  watch->check_();
  watch->nextCheck_ = watch->clock_.seconds() + checkInterval;
}

}  // namespace rarefied::support
