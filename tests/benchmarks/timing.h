// Wall-clock medians for the benchmarks.
#pragma once

#include <algorithm>
#include <chrono>
#include <functional>
#include <vector>

namespace rarefied {

/// The median seconds of each job. They take turns, so that a change of load touches all alike.
inline std::vector<double> medians(int repeats, const std::vector<std::function<void()>>& jobs) {
  std::vector<std::vector<double>> times(jobs.size());
  for (int repeat = 0; repeat < repeats; ++repeat) {
    for (std::size_t job = 0; job < jobs.size(); ++job) {
      const auto start = std::chrono::steady_clock::now();
      jobs[job]();
      const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
      times[job].push_back(taken.count());
    }
  }
  std::vector<double> result;
  for (std::vector<double>& seconds : times) {
    std::sort(seconds.begin(), seconds.end());
    result.push_back(seconds[seconds.size() / 2]);
  }
  return result;
}

}  // namespace rarefied
