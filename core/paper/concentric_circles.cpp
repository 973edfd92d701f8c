#include "rarefied/paper/concentric_circles.h"

#include <lapacke.h>

#include <algorithm>
#include <limits>
#include <string>

#include "rarefied/error.h"
#include "rarefied/field/sample.h"
#include "rarefied/mfs/sums/expansion_field.h"
#include "rarefied/paper/nodes.h"
#include "rarefied/solver/monitor.h"
#include "rarefied/support/text.h"
#include "rarefied/support/threads.h"

namespace rarefied {
namespace {

using paper::CircleNode;
using support::text;

constexpr const char* useAdaptive = " Use the adaptive source placement.";

void checkProblem(const Problem& problem) {
  if (problem.gas.equations != Equations::Continuum) {
    throw InputError(std::string("Concentric Circles cannot solve the kinetic model.") +
                     useAdaptive);
  }
  if (problem.outerBoundary == OuterBoundary::Open) {
    throw InputError(std::string("Concentric Circles cannot solve open gas.") + useAdaptive);
  }
  if (problem.enclosed()) {
    throw InputError(std::string("Concentric Circles cannot solve an enclosure.") + useAdaptive);
  }
  if (problem.walls.size() != 1 || problem.walls[0].pieces.empty()) {
    throw InputError("Concentric Circles solves one body, but there are " +
                     std::to_string(problem.walls.size()) + "." + useAdaptive);
  }
  const Gas& gas = problem.gas;
  if (!(gas.knudsen > 0 && gas.conductivity() > 0 && problem.outerRadius > 0 &&
        std::isfinite(gas.conductivity() + gas.coupling + gas.wallCoupling + problem.outerRadius +
                      std::abs(problem.freeStream)))) {
    throw InputError(
        "The Knudsen number, Prandtl number and outer radius must be positive, and they, the "
        "coupling and the stream finite.");
  }
}

void checkSizes(const ConcentricCircles& settings, const SolveOptions& options) {
  if (std::min({settings.wallNodes, settings.outerNodes, settings.innerSources,
                settings.outerSources}) < 1) {
    throw InputError("WallNodes, OuterNodes, InnerSources and OuterSources must be at least 1.");
  }
  const double nodes = 1.0 * settings.wallNodes + settings.outerNodes;
  const double sources = 1.0 * settings.innerSources + settings.outerSources;
  if (std::max(nodes, sources) > maxConcentricPoints) {
    throw LimitError("Concentric Circles takes at most " + text(maxConcentricPoints) +
                     " nodes and as many sources, but was given " + text(nodes) + " and " +
                     text(sources) + ".");
  }
  // The matrix, and as much again for the decomposition.
  const double bytes = 2 * 9 * nodes * sources * sizeof(double);
  if (bytes > static_cast<double>(options.memoryLimit)) {
    throw LimitError("Concentric Circles needs " + text(bytes / (1U << 20U)) +
                     " MiB for these nodes and sources, which is past the memory limit.");
  }
}

void checkBody(const std::vector<CircleNode>& outline, double outerRadius) {
  for (const CircleNode& node : outline) {
    if (node.state.type != BoundaryType::Wall) {
      throw InputError(std::string("Concentric Circles cannot solve openings.") + useAdaptive);
    }
    if (!(std::abs(node.at) < outerRadius)) {
      throw InputError("The body reaches the outer circle. Raise OuterRadius.");
    }
  }
}

/// The inner sources, then the outer ones.
std::vector<Point> placeSources(const Problem& problem, const ConcentricCircles& settings,
                                const std::vector<CircleNode>& outline, Point firstNode) {
  if (!(settings.outerSourceRadius > problem.outerRadius)) {
    throw InputError("The outer sources lie in the gas: OuterSourceRadius is " +
                     text(settings.outerSourceRadius) + ", and must exceed OuterRadius, " +
                     text(problem.outerRadius) + ".");
  }
  if (!(settings.innerSourceRadius >= 0 && settings.outerSourceRadius < 1e100)) {
    throw InputError("InnerSourceRadius must not be negative, nor OuterSourceRadius infinite.");
  }
  std::vector<Point> sources;
  // Sources face nodes. Staggered, alternating strengths would be nearly invisible to the nodes.
  const double phase = std::arg(firstNode - settings.innerSourceCenter);
  for (int i = 0; i < settings.innerSources; ++i) {
    const Point at =
        settings.innerSourceCenter +
        settings.innerSourceRadius * std::polar(1.0, phase + 2 * pi * i / settings.innerSources);
    if (!paper::encloses(outline, at)) {
      throw InputError("The inner source at (" + text(at.real()) + ", " + text(at.imag()) +
                       "), in reference lengths from the centre, lies in the gas. Move "
                       "InnerSourceCenter or lower InnerSourceRadius.");
    }
    sources.push_back(at);
  }
  for (int i = 0; i < settings.outerSources; ++i) {
    sources.push_back(std::polar(settings.outerSourceRadius, 2 * pi * i / settings.outerSources));
  }
  return sources;
}

Expansion emptyExpansion(const Gas& gas) { return {gas, {}, {}, {}, std::vector<Monomial>(2)}; }

/// Adds the paper's fundamental solution for a force and a heat source. Its temperature has no
/// part from the force, so theta = -alpha0 p, a pole in h; and its Stokeslet differs from that of
/// `PointSource` by a uniform velocity.
void addFundamentalSolution(Expansion& expansion, Point at, Point force, double heat) {
  const Gas& gas = expansion.gas;
  expansion.pointSources.push_back({at, force, 0, heat});
  if (gas.coupling != 0) expansion.poles.push_back({at, 0, 0, -gas.coupling * force / (2 * pi)});
  expansion.polynomial[1].g += std::conj(force) / (4 * pi * gas.knudsen);
}

/// The paper writes slip and jump as a stress and a heat flux, which matters to least squares.
Conditions rowWeights(const WallState& state) {
  if (state.type != BoundaryType::Wall) return {1, 1, 1};
  return {1, slipCoefficient(state.accommodation), 2 * jumpCoefficient(state.accommodation)};
}

void appendRows(std::vector<double>& rows, const Conditions& values, const WallState& state) {
  const Conditions weights = rowWeights(state);
  for (std::size_t k = 0; k < 3; ++k) rows.push_back(weights[k] * values[k]);
}

/// Column by column: the force's two components and the heat, for each source.
std::vector<double> collocationMatrix(const std::vector<CircleNode>& nodes,
                                      const std::vector<Point>& sources, const Gas& gas) {
  std::vector<double> matrix;
  matrix.reserve(9 * nodes.size() * sources.size());
  for (const Point source : sources) {
    for (const Point force : {Point(1, 0), Point(0, 1), Point(0, 0)}) {
      Expansion unit = emptyExpansion(gas);
      addFundamentalSolution(unit, source, force, force == 0.0 ? 1 : 0);
      for (const CircleNode& node : nodes) {
        appendRows(matrix, conditionValues(evaluate(unit, node.at), node.state, node.normal, gas),
                   node.state);
      }
    }
  }
  return matrix;
}

double length(const std::vector<double>& vector) {
  double sum = 0;
  for (const double value : vector) sum = std::hypot(sum, value);
  return sum;
}

struct Fit {
  std::vector<double> strengths;
  double effectiveConditionNumber = 0;
};

/// The least-squares solution of least norm. Singular values lost in rounding count as zero.
Fit fit(std::vector<double> matrix, std::vector<double> data) {
  const auto rows = static_cast<lapack_int>(data.size());
  const auto columns = static_cast<lapack_int>(matrix.size() / data.size());
  const double dataLength = length(data);
  data.resize(std::max(rows, columns));
  std::vector<double> singular(std::min(rows, columns));
  lapack_int rank = 0;
  const lapack_int status = LAPACKE_dgelsd(LAPACK_COL_MAJOR, rows, columns, 1, matrix.data(), rows,
                                           data.data(), std::max(rows, columns), singular.data(),
                                           4 * std::numeric_limits<double>::epsilon(), &rank);
  if (status == LAPACK_WORK_MEMORY_ERROR) throw std::bad_alloc();
  data.resize(columns);
  const double size = length(data);
  if (status != 0 || rank == 0 || !std::isfinite(size)) {
    throw InputError("Concentric Circles could not solve its system: a value is out of range.");
  }
  return {data, size > 0 ? dataLength / (singular[rank - 1] * size) : 1};
}

/// The sources inside the outer circle have no mean pressure on it, and that of the others is
/// their pressure at its centre.
void zeroMeanPressure(Expansion& expansion, std::size_t innerSources) {
  const Gas& gas = expansion.gas;
  double mean = 0;
  for (std::size_t i = innerSources; i < expansion.pointSources.size(); ++i) {
    mean += flowState(potentials(expansion.pointSources[i], gas, 0), gas).pressure;
  }
  expansion.polynomial[1].f -= mean / (4 * gas.knudsen);
  expansion.polynomial[0].h += gas.coupling * mean;  // leaves the temperature as it was
}

double largestMiss(const Expansion& expansion, const std::vector<CircleNode>& nodes) {
  std::vector<Point> points(nodes.size());
  std::transform(nodes.begin(), nodes.end(), points.begin(),
                 [](const CircleNode& n) { return n.at; });
  const std::vector<FlowState> flow = sample(expansion, points);
  double largest = 0;
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    const CircleNode& node = nodes[i];
    const Conditions values = conditionValues(flow[i], node.state, node.normal, expansion.gas);
    const Conditions targets = conditionTargets(node.state, node.normal);
    largest = std::max(largest, std::hypot(values[0] - targets[0], values[1] - targets[1],
                                           values[2] - targets[2]));
  }
  return largest;
}

/// The outline, and the quarter points between nodes on both boundaries.
std::vector<CircleNode> checkPoints(const Problem& problem, const ConcentricCircles& settings,
                                    std::vector<CircleNode> points) {
  for (const double fraction : {0.0, 0.25, 0.75}) {
    for (const std::vector<CircleNode>& more :
         {paper::bodyNodes(problem, settings.wallNodes, fraction),
          paper::outerNodes(problem, settings.outerNodes, fraction)}) {
      points.insert(points.end(), more.begin(), more.end());
    }
  }
  return points;
}

}  // namespace

ConcentricSolution solveConcentric(const Problem& problem, const ConcentricCircles& settings,
                                   const SolveOptions& options) {
  checkProblem(problem);
  checkSizes(settings, options);
  const std::vector<CircleNode> outline = paper::bodyOutline(problem);
  checkBody(outline, problem.outerRadius);
  std::vector<CircleNode> nodes = paper::bodyNodes(problem, settings.wallNodes);
  const std::vector<Point> sources = placeSources(problem, settings, outline, nodes.at(0).at);
  for (const CircleNode& node : paper::outerNodes(problem, settings.outerNodes))
    nodes.push_back(node);

  support::dismissThreadsBeforeForks();
  engine::Monitor monitor(options);
  monitor.report(0);
  std::vector<double> matrix = collocationMatrix(nodes, sources, problem.gas);
  std::vector<double> data;
  for (const CircleNode& node : nodes) {
    appendRows(data, conditionTargets(node.state, node.normal), node.state);
  }
  monitor.report(0.3);
  const auto [strengths, conditionNumber] = fit(std::move(matrix), std::move(data));
  monitor.report(1);

  Solution solution;
  solution.expansion = emptyExpansion(problem.gas);
  Loads& loads = solution.loads.emplace_back();
  const auto innerSources = static_cast<std::size_t>(settings.innerSources);
  for (std::size_t i = 0; i < sources.size(); ++i) {
    const Point force(strengths[3 * i], strengths[3 * i + 1]);
    const double heat = strengths[3 * i + 2];
    addFundamentalSolution(solution.expansion, sources[i], force, heat);
    if (i >= innerSources) continue;
    loads.force -= force;
    loads.torque -= cross(sources[i], force);
    loads.heatRate += heat;
  }
  zeroMeanPressure(solution.expansion, innerSources);

  double scale = std::abs(problem.freeStream);
  for (const CircleNode& node : outline) {
    scale = std::max({scale, std::abs(node.state.velocity), std::abs(node.state.temperature)});
  }
  const double miss = largestMiss(solution.expansion, checkPoints(problem, settings, outline));
  const double residual = scale > 0 ? miss / scale : 0;
  solution.velocityScale = solution.temperatureScale = scale;
  solution.unknowns = static_cast<int>(strengths.size());
  solution.errorEstimate = residual;
  solution.converged = residual <= options.tolerance;
  // Its accuracy does not follow the tolerance, so samples keep every digit.
  solution.field = std::make_shared<mfs::ExpansionField>(solution.expansion, 0);
  monitor.finish();
  return {std::move(solution), conditionNumber, residual};
}

}  // namespace rarefied
