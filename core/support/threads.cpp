#include "rarefied/support/threads.h"

#include <omp.h>
#ifndef _WIN32
#include <pthread.h>
#endif

#include <atomic>
#include <exception>
#include <mutex>

#include "rarefied/support/watch.h"

namespace rarefied::support {

int threadCount() { return omp_in_parallel() != 0 ? 1 : omp_get_max_threads(); }

bool isCallingThread() {
  for (int level = omp_get_level(); level > 0; --level) {
    if (omp_get_ancestor_thread_num(level) != 0) return false;
  }
  return true;
}

void parallelFor(std::size_t tasks, const std::function<void(std::size_t)>& task, int threads) {
  dismissThreadsBeforeForks();
  std::exception_ptr failure;
  std::atomic<bool> failed = false;
  std::atomic<std::size_t> next = 0;
#pragma omp parallel num_threads(threads) if (tasks > 1)
  for (std::size_t i = next++; i < tasks && !failed; i = next++) {
    try {
      checkpoint();
      task(i);
    } catch (...) {
      if (!failed.exchange(true)) failure = std::current_exception();
    }
  }
  if (failure) std::rethrow_exception(failure);
}

void dismissThreadsBeforeForks() {
#ifndef _WIN32  // which has no fork
  static std::once_flag once;
  std::call_once(once, [] {
    pthread_atfork([] { omp_pause_resource_all(omp_pause_soft); }, nullptr, nullptr);
  });
#endif
}

}  // namespace rarefied::support
