#include "rarefied/mfs/subdomains/job.h"

#include <algorithm>
#include <atomic>

#include "rarefied/field/sample.h"
#include "rarefied/mfs/adapt/job.h"
#include "rarefied/mfs/adapt/refinement_loop.h"
#include "rarefied/mfs/subdomains/airy.h"
#include "rarefied/mfs/subdomains/refinement.h"
#include "rarefied/support/threads.h"

namespace rarefied::mfs {
namespace {

using engine::Stop;

/// The parts of a pass that are done when the patterns are factorised, coupled and solved.
constexpr double factored = 0.5, coupled = 0.85, solved = 0.9;
/// Fits are kept ready for new data only until they fill one part in this many of the memory limit.
constexpr std::size_t reusableShare = 6;
/// A pattern with more panels than this is factorised alone, on all cores.
constexpr std::size_t manyPanels = 300;

}  // namespace

DividedJob::DividedJob(Division& division, const Problem& problem, const SolveOptions& options,
                       engine::Monitor& monitor)
    : division_(division), problem_(problem), options_(options), monitor_(monitor) {
  Survey survey(division.domain, problem);
  for (int index = 0; index < sizeOf(division.patternOf); ++index) {
    monitor.report(0);
    inflows_.push_back(survey.add(wallNodes(index)));
  }
  forcing_ = survey.forcing(options.tolerance);
  scales_ = firstScales(division.domain, forcing_);
  // Only the ratio matters, and fits that are kept for other data must agree with new ones.
  fitScales_ = {1, scales_.temperature / scales_.velocity};
}

void DividedJob::forEach(std::size_t tasks, double from, double to,
                         const std::function<void(int)>& task) const {
  support::parallelFor(tasks, [&](std::size_t index) {
    if (support::isCallingThread())
      monitor_.report(from + (to - from) * static_cast<double>(index) / static_cast<double>(tasks));
    task(static_cast<int>(index));
  });
}

std::vector<Node> DividedJob::wallNodes(int index) const {
  const Pattern& pattern = *division_.patternOf[index];
  const Subdomain& subdomain = division_.partition.subdomains[index];
  std::vector<Node> nodes;
  for (Node node : placeNodes(pattern.domain, pattern.panels, NodeSet::Quadrature)) {
    if (node.match != Match::Boundary) continue;
    const RimEdge& edge = pattern.domain.edges()[node.edge];
    node.edge = sizeOf(division_.domain.edges()) - 1;
    if (edge.rim < sizeOf(subdomain.loops)) {
      const SubdomainSide& side = subdomain.loops[edge.rim][edge.piece];
      node.edge = side.edge;
      node.t = side.onEdge(node.t);
    }
    node.at += subdomain.origin;
    nodes.push_back(node);
  }
  return nodes;
}

void DividedJob::rotate(int index) const {
  const Pattern& pattern = *division_.patternOf[index];
  const Collocation& matrix = pattern.fit->matrix;
  division_.rotated[index] = pattern.fit->factors.rotate(matrix.rightHandSide(
      statesAt(pattern.domain, division_.problemIn(index, problem_), matrix.nodes())));
}

bool DividedJob::factor() {
  std::vector<Pattern*> stale;
  for (const auto& pattern : division_.patterns) {
    const Indices sizes = pattern->traceSizesFor(division_.partition, division_.traceSizes);
    if (std::exchange(pattern->traceSizes, sizes) != sizes) pattern->fit.reset();
    if (!pattern->fit) stale.push_back(pattern.get());
  }
  const auto panels = [](const Pattern* pattern) { return pattern->panels.list().size(); };
  std::stable_sort(stale.begin(), stale.end(),
                   [&](const Pattern* a, const Pattern* b) { return panels(a) > panels(b); });
  std::atomic<std::size_t> bytes = division_.bytes();
  const auto factorOne = [&](Pattern& pattern) {
    pattern.factor(division_.problemIn(pattern.members[0], problem_), forcing_, fitScales_,
                   options_.method,
                   {0, 0, options_.memoryLimit, [&](double) { monitor_.report(0); }, bytes});
    forEach(pattern.members.size(), 0, 0, [&](int member) { rotate(pattern.members[member]); });
    if (bytes > options_.memoryLimit / reusableShare) pattern.fit->factors.dropRotations();
    bytes += pattern.fit->factors.bytes();
  };
  auto small = stale.begin();
  for (; small != stale.end() && panels(*small) > manyPanels; ++small) factorOne(**small);
  forEach(stale.end() - small, 0, factored, [&](int task) { factorOne(*small[task]); });
  return !stale.empty();
}

DividedOutcome DividedJob::solve() const {
  const Partition& partition = division_.partition;
  DividedOutcome outcome{couple(division_, inflows_, options_.memoryLimit, [&](double part) {
    monitor_.report(factored + part * (coupled - factored));
  })};
  outcome.parts.resize(partition.subdomains.size());
  forEach(outcome.parts.size(), coupled, solved, [&](int index) {
    const Pattern& pattern = *division_.patternOf[index];
    const Vector unknowns = pattern.fit->factors.solve(
        division_.rotated[index],
        pattern.sharedUnknowns(outcome.coupling.tracesOf(partition, index)));
    outcome.parts[index] = {pattern.fit->matrix.expansion(unknowns), unknowns.norm()};
  });
  outcome.loads.resize(division_.domain.rims().size() - 1);
  for (std::size_t index = 0; index < outcome.parts.size(); ++index) {
    monitor_.report(solved);
    const Collocation& matrix = division_.patternOf[index]->fit->matrix;
    outcome.unknowns += matrix.columns() - matrix.sharedColumns();
    Expansion flow = outcome.parts[index].expansion;
    raisePressure(flow, outcome.coupling.pressures[index]);
    addLoads(partition.subdomains[index], flow, division_.domain, outcome.loads);
  }
  outcome.judge(division_, problem_, forcing_,
                judgingError(scales_, problem_.gas, options_.tolerance),
                [&] { monitor_.report(solved); });
  return outcome;
}

bool DividedJob::takeOver() {
  for (int index = 0; index < sizeOf(division_.patternOf); ++index) {
    const Pattern& pattern = *division_.patternOf[index];
    if (!pattern.fit) return false;
    const Collocation& matrix = pattern.fit->matrix;
    const Problem problem = division_.problemIn(index, problem_);
    if (!matrix.holdsFor(statesAt(pattern.domain, problem, matrix.nodes()))) return false;
  }
  for (const auto& pattern : division_.patterns) {
    if (!pattern->fit->factors.canRotate()) pattern->fit.reset();
  }
  forEach(division_.patternOf.size(), 0, 0, [&](int index) {
    if (division_.patternOf[index]->fit) rotate(index);
  });
  return true;
}

Solution DividedJob::refine(int& factorisations, Stop& stop) {
  std::shared_ptr<DividedOutcome> best;
  std::shared_ptr<DividedOutcome> last;
  const auto pass = [&] {
    if (last) {
      reweigh(*last, division_);
      raiseDegrees(*last, options_.tolerance, division_);
      forEach(division_.patterns.size(), 0, 0, [&](int index) {
        refinePattern(*last, options_.tolerance, *division_.patterns[index]);
      });
      last.reset();
    }
    factorisations += factor() ? 1 : 0;
    last = std::make_shared<DividedOutcome>(solve());
    scales_ = last->given;
    return last->whole.estimate;
  };
  RefinementLoop loop(division_.domain, problem_, options_.tolerance, monitor_);
  stop = loop.run(pass, [&] { best = last; });
  Solution solution = finish(std::move(*best));
  loop.explain(solution);
  return solution;
}

OuterFlow DividedJob::outerFlow(const std::vector<Expansion>& flows) const {
  const GasDomain& domain = division_.domain;
  std::vector<std::pair<Node, FlowState>> readings;
  for (int index = 0; index < sizeOf(flows); ++index) {
    const Subdomain& subdomain = division_.partition.subdomains[index];
    bool needed = !subdomain.enclosed;
    for (const SideLoop& loop : subdomain.loops) {
      for (const SubdomainSide& side : loop) needed = needed || OuterFlow::needs(domain, side.edge);
    }
    if (!needed) continue;
    std::vector<Point> points;
    for (const Node& node : wallNodes(index)) {
      if (!OuterFlow::needs(domain, node.edge)) continue;
      readings.emplace_back(node, FlowState{});
      points.push_back(node.at - subdomain.origin);
    }
    auto reading = readings.end() - count(points);
    const double error = judgingError(scales_, problem_.gas, options_.tolerance);
    for (const FlowState& state : sample(flows[index], points, error)) (reading++)->second = state;
  }
  std::stable_sort(readings.begin(), readings.end(),
                   [](const auto& a, const auto& b) { return a.first.edge < b.first.edge; });
  OuterFlow outer;
  for (const auto& [node, state] : readings) {
    outer.nodes.push_back(node);
    outer.flows.push_back(state);
  }
  return outer;
}

Solution DividedJob::finish(DividedOutcome outcome) const {
  Solution solution;
  double strength = 0;
  std::vector<Expansion> flows;
  for (std::size_t index = 0; index < outcome.parts.size(); ++index) {
    strength += outcome.parts[index].strength;
    flows.push_back(std::move(outcome.parts[index].expansion));
    raisePressure(flows.back(), outcome.coupling.pressures[index]);
  }
  record(outcome.whole, strength, options_.tolerance, solution);
  solution.unknowns = outcome.unknowns;
  OuterFlow outer = outerFlow(flows);
  const double level = forcing_.setsPressure ? 0 : outer.levelPressure(division_.domain);
  for (Expansion& flow : flows) raisePressure(flow, level);
  std::vector<PointSource> bodies;
  for (const Loads& loads : outcome.loads) {
    const Point at = division_.domain.rims()[bodies.size()].core.at;
    bodies.push_back({at, -loads.force, cross(at, loads.force) - loads.torque, loads.heatRate});
  }
  solution.loads = std::move(outcome.loads);
  completeLoads(division_.domain, problem_, outer, solution);
  solution.field = std::make_shared<DividedField>(
      division_.partition, division_.locator, std::move(flows), std::move(bodies),
      showingError(outcome.given, problem_.gas, options_.tolerance));
  monitor_.finish();
  return solution;
}

}  // namespace rarefied::mfs
