#include "rarefied/study/study.h"

#include <climits>

#include "rarefied/study/checks.h"
#include "rarefied/study/outputs.h"
#include "rarefied/study/remarks.h"
#include "rarefied/study/steps.h"
#include "rarefied/support/watch.h"

namespace rarefied {
namespace {

/// The share of a run's progress that the solve takes; the rest is that of filling the grid.
constexpr double solveShare = 0.9;

void report(const StudyMonitor& monitor, double fraction) {
  if (monitor.progress && !monitor.progress(fraction)) throw Aborted();
}

}  // namespace

struct Study::State {
  /// The last run, which samples, seeds and sweeps build on.
  struct Run {
    study::Properties properties;
    study::StepResult result;
    std::unique_ptr<results::GasRegion> gas;  ///< made when it is first sampled

    const results::GasRegion& gasRegion() {
      if (!gas) gas = std::make_unique<results::GasRegion>(result.flow->problem());
      return *gas;
    }
  };

  Run& lastRun() const {
    if (!last) throw Error("The study has no solution. Run it first.");
    return *last;
  }

  /// Solves one step of a sweep, and reports its progress as going from 0 to `share`.
  study::StepResult solve(const study::Properties& properties, std::optional<double> sweptValue,
                          const StudyMonitor& monitor, double share,
                          std::shared_ptr<const study::SolvedFlow> earlier) {
    SolveOptions options = study::solveOptions(properties);
    bool stopped = false;
    options.progress = [&](double fraction) {
      stopped = stopped || (monitor.progress && !monitor.progress(share * fraction));
      return !stopped;
    };
    options.passEnded = [&](int passes, double estimate) {
      if (!monitor.status) return;
      monitor.status(
          support::text("Pass ", passes + 1, ", error ", support::withDigits(estimate, 2)));
    };
    study::StepResult result;
    try {
      result = steps.run(properties, sweptValue, options, std::move(earlier));
    } catch (const Aborted& aborted) {
      if (stopped) throw;
      throw LimitError(support::text(aborted.what(), " It ran past the TimeLimit of ",
                                     properties.TimeLimit, " s."));
    }
    report(monitor, share);
    return result;
  }

  study::CachedSteps steps;
  std::unique_ptr<Run> last;  ///< null if it failed
};

Study::Study() = default;
Study::Study(Study&& other) noexcept = default;
Study& Study::operator=(Study&& other) noexcept = default;
Study::~Study() = default;

Study::State& Study::state() {
  if (!state_) state_ = std::make_unique<State>();
  return *state_;
}

StudyOutput Study::run(const std::vector<InputPart>& input, const PropertyValues& properties,
                       const StudyRequest& request, const StudyMonitor& monitor) {
  std::shared_ptr<const study::SolvedFlow> earlier;
  if (state().last) earlier = state().last->result.solved;
  state().last.reset();
  state().steps.setInput(study::join(input));
  auto run = std::make_unique<State::Run>(State::Run{study::Properties(properties), {}, {}});
  run->result =
      state().solve(run->properties, request.sweptValue, monitor, solveShare, std::move(earlier));

  const study::StepResult& result = run->result;
  StudyOutput output;
  // The time limit is not watched here, since a solve that used it up must still be shown.
  const support::Watch watch([&] { report(monitor, solveShare); });
  study::fillGrid(result, request.gridExtent.value_or(std::array{0, INT_MAX, 0, INT_MAX}), output);
  output.totals = study::totalsOf(result);
  study::fillWalls(result, output);
  output.loads = study::loadsOf(result);
  output.sources = study::sourcesOf(result);
  output.openings = study::openingsOf(result);
  for (const InputPart& part : input)
    output.notes.insert(output.notes.end(), part.notes.begin(), part.notes.end());
  output.notes.insert(output.notes.end(), result.warnings.begin(), result.warnings.end());
  output.summary = study::summaryOf(output.totals, output.openings, study::remarksOn(result));
  output.suitedRanges = study::suitedRangesOf(result);
  if (monitor.progress) monitor.progress(1);
  state().last = std::move(run);
  return output;
}

bool Study::solved() const { return state_ && state_->last; }

PointArrays Study::sample(std::vector<Vector3> points) {
  State::Run& run = state().lastRun();
  return study::samplesOf(run.result, run.gasRegion(), std::move(points));
}

Streamlines Study::streamlines(int linesAcross) {
  support::requirePositive("LinesAcross", linesAcross);
  State::Run& run = state().lastRun();
  return study::streamlinesOf(run.result, run.gasRegion(), linesAcross);
}

StreamlineSeeds Study::streamlineSeeds(int linesAcross) {
  support::requirePositive("LinesAcross", linesAcross);
  return study::seedsOf(state().lastRun().result, linesAcross);
}

NamedArrays Study::totalsAt(double sweptValue, const StudyMonitor& monitor) {
  const State::Run& run = state().lastRun();
  const std::vector<double> values = study::sweepSteps(run.properties);
  if (values.empty()) throw InputError("The last run had no Sweep, so it has no other steps.");
  support::requireWithin("The swept value", sweptValue, values.front(), values.back());
  return study::totalsOf(state().solve(run.properties, sweptValue, monitor, 1, run.result.solved));
}

SweepTable Study::sweep(const StudyMonitor& monitor) {
  const State::Run& run = state().lastRun();
  const std::vector<double> values = study::sweepSteps(run.properties);
  if (values.empty()) return tabulate({study::totalsOf(run.result)});
  std::vector<NamedArrays> steps;
  steps.reserve(values.size());
  const auto progress = [&](double fraction) {
    const double done = static_cast<double>(steps.size()) + fraction;
    return !monitor.progress || monitor.progress(done / static_cast<double>(values.size()));
  };
  for (const double value : values) steps.push_back(totalsAt(value, {progress, monitor.status}));
  return tabulate(steps);
}

void Study::shrink() { state().steps.dropFactorisation(); }

WorkCounts Study::workCounts() const { return state_ ? state_->steps.workCounts() : WorkCounts{}; }

std::vector<double> sweptValues(const PropertyValues& properties) {
  return study::sweepSteps(study::Properties(properties));
}

}  // namespace rarefied
