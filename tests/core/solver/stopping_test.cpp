// What refinement returns when it must stop short, and solves in threads and child processes.
#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <omp.h>
#ifndef _WIN32
#include <sys/wait.h>
#include <unistd.h>
#endif

#include <future>
#include <thread>

#include "core/solver/errors.h"
#include "core/solver/shapes.h"
#include "rarefied/error.h"
#include "rarefied/geometry/geometry.h"
#include "rarefied/io/drawing.h"
#include "rarefied/mfs/engine.h"

namespace rarefied::testing {
namespace {

using ::testing::HasSubstr;

/// A body close to the outer circle needs several passes.
Problem tightFit() { return {{halfDisc()}, {}, 1, 1.1}; }

TEST(Stopping, RunningOutOfMemoryKeepsTheBestSolution) {
  double first = 0;
  bool failed = false;
  SolveOptions options;
  options.passEnded = [&](int /*passes*/, double estimate) { first = estimate; };
  options.progress = [&](double /*fraction*/) {
    if (first > 0 && !std::exchange(failed, true)) throw std::bad_alloc();
    return true;
  };
  const Solution flow = solve(tightFit(), options);
  EXPECT_FALSE(flow.converged);
  EXPECT_EQ(flow.errorEstimate, first);
  EXPECT_THAT(flow.shortfall, HasSubstr("ran out of memory"));
  EXPECT_LE(loadError(flow, solve(tightFit())), flow.errorEstimate);
}

TEST(Stopping, TheLimitOnPassesIsNamed) {
  mfs::Tuning tuning;
  tuning.mostPasses = 1;
  const Solution flow = mfs::MfsEngine(tuning).solve(tightFit(), {});
  EXPECT_FALSE(flow.converged);
  EXPECT_THAT(flow.shortfall, HasSubstr("still gaining at its limit of 1 passes"));
}

TEST(Stopping, TheTimeLimitKeepsTheBestSolution) {
  SolveOptions options;
  options.timeLimit = 1e-9;
  EXPECT_THROW(solve(tightFit(), options), Aborted);
  // The limit falls due as the first pass ends, however long that took.
  options.timeLimit = 0;
  options.passEnded = [&](int /*passes*/, double /*estimate*/) { options.timeLimit = 1e-9; };
  const Solution flow = solve(tightFit(), options);
  EXPECT_FALSE(flow.converged);
  EXPECT_THAT(flow.shortfall, HasSubstr("time limit"));
  EXPECT_LE(loadError(flow, solve(tightFit())), flow.errorEstimate);
}

/// Solves under a time limit that falls due once an estimate is below `due`, however long that
/// takes.
Solution solveUntil(const Problem& problem, double tolerance, double due) {
  SolveOptions options{tolerance};
  options.timeLimit = 1e6;
  options.passEnded = [&](int /*passes*/, double estimate) {
    if (estimate < due) options.timeLimit = 1e-9;
  };
  double done = 0;
  options.progress = [&](double fraction) {
    EXPECT_GE(fraction, std::exchange(done, fraction));
    return true;
  };
  return solve(problem, options);
}

TEST(Stopping, UnderATimeLimitADrawingStartsCoarseWhateverItsTolerance) {
  const Drawing drawing = readDrawing(SOURCE_DIR "/tests/data/faults/time-limit.dxf");
  const Problem problem{buildGeometry(toOutline(drawing.visible())).walls, {}};
  const Solution usual = solveUntil(problem, 1e-4, 1);
  const Solution tight = solveUntil(problem, 1e-8, 1);
  const Solution better = solve(problem, {1e-3});
  EXPECT_FALSE(usual.converged || tight.converged);
  EXPECT_THAT(tight.shortfall, HasSubstr("time limit"));
  EXPECT_EQ(tight.unknowns, usual.unknowns);
  EXPECT_LT(usual.unknowns, better.unknowns);
  EXPECT_LE(loadError(tight, better), tight.errorEstimate);
}

TEST(Stopping, ATighterToleranceFirstReachesTheDefault) {
  const Solution usual = solve(tightFit());
  const Solution tight = solveUntil(tightFit(), 1e-8, 1e-4);
  EXPECT_FALSE(tight.converged);
  EXPECT_DOUBLE_EQ(tight.errorEstimate, usual.errorEstimate);
  const Solution unhurried = solveUntil(tightFit(), 1e-5, 0);
  EXPECT_TRUE(unhurried.converged);
  EXPECT_EQ(unhurried.shortfall, "");
  EXPECT_LE(loadError(unhurried, solve(tightFit(), {1e-5})), 1e-12);
}

TEST(Stopping, AnAbortIsNoTimeLimit) {
  SolveOptions options{1e-6};
  options.timeLimit = 1e6;
  options.progress = [](double done) { return done < 0.5; };
  EXPECT_THROW(solve(tightFit(), options), Aborted);
}

#ifndef _WIN32  // which has no fork
TEST(Threads, AForkedChildSolvesAfterItsParentUsedTwo) {
  const int before = omp_get_max_threads();
  omp_set_num_threads(2);
  const Problem cog{{polygon(cogCorners(4))}, {}};
  const Solution parent = solve(cog);
  const pid_t child = fork();
  if (child == 0) {
    alarm(120);  // ends a child that hangs
    _exit(loadError(solve(cog), parent) < 1e-9 ? 0 : 1);
  }
  int status = -1;
  waitpid(child, &status, 0);
  omp_set_num_threads(before);
  EXPECT_EQ(status, 0);
}
#endif

TEST(Threads, TwoSolversRunSideBySide) {
  const Problem cog{{polygon(cogCorners(4))}, {}};
  const int before = omp_get_max_threads();
  auto other = std::async(std::launch::async, [&] { return solve(cog); });
  const Solution own = solve(cog);
  EXPECT_LE(loadError(other.get(), own), 1e-9);
  EXPECT_EQ(omp_get_max_threads(), before);
}

TEST(WeakCoupling, ConvergesAndTendsToNone) {
  for (const Wall& body : {square(), wedge()}) {
    const Solution none = solve({{body}, Gas::nsf(0.1)});
    for (const double coupling : {1e-12, 1e-8, 1e-5, 1e-4, 1e-3, 1e-2, 0.09, 0.11}) {
      SCOPED_TRACE(coupling);
      const Solution flow = solve({{body}, {0.1, coupling, coupling}});
      EXPECT_TRUE(flow.converged) << flow.errorEstimate << " " << flow.unknowns;
      if (coupling > 1e-8) continue;
      EXPECT_LE(loadError(flow, none), flow.errorEstimate + none.errorEstimate);
    }
  }
}

}  // namespace
}  // namespace rarefied::testing
