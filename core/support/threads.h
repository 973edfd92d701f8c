// Loops that run on all cores.
#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>

namespace rarefied::support {

/// How many threads a parallel loop that starts here would use.
int threadCount();

/// Whether this is the thread that started the outermost loop. Only that one may call the user's
/// callbacks.
bool isCallingThread();

/// Runs task(0) to task(tasks - 1), which start in that order. The first exception stops the tasks
/// that have not started, and is thrown when the others have ended.
void parallelFor(std::size_t tasks, const std::function<void(std::size_t)>& task,
                 int threads = threadCount());

/// Runs chunk(first, end) on consecutive ranges of at most `size` items, which together cover the
/// items 0 to `items` - 1. It is for loops whose single steps are too short to be tasks.
template <class Chunk>
void parallelChunks(std::size_t items, std::size_t size, const Chunk& chunk,
                    int threads = threadCount()) {
  const auto task = [&](std::size_t index) {
    chunk(index * size, std::min(items, (index + 1) * size));
  };
  parallelFor((items + size - 1) / size, task, threads);
}

/// Makes `fork` safe from now on. A child process has none of its parent's worker threads, and
/// would wait for them for ever; so they are dismissed just before, and start again when needed.
/// Call this before any OpenMP region or BLAS call.
void dismissThreadsBeforeForks();

}  // namespace rarefied::support
