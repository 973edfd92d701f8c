#include "rarefied/kinetic/adapt/goals.h"

namespace rarefied::kinetic {
namespace {

/// The scale of the loads is at least this share of their gross size (`Totals::gross`), so that it
/// does not vanish where they cancel by symmetry.
constexpr double grossShare = 0.1;
/// It is also at least this share of the load that the boundary data could drive, for the case of a
/// gas at rest relative to the walls.
constexpr double idleShare = 1e-3;
/// The scale of velocity is at least this share of the speed of thermal creep, for the case where
/// heat drives little flow. The share rises to 1 in a rarefied gas, where the velocity is a small
/// difference between opposing streams of molecules of that size.
constexpr double creepShare = 0.2;
/// Between walls that each have a uniform temperature, a dense gas conducts heat but barely moves.
/// The scale of velocity is then at least this share of the temperature difference.
constexpr double conductionShare = 0.01;
/// A flow slower than this share of the scale of velocity counts as no flow.
constexpr double stillShare = 5e-5;
/// Errors in the fields have full weight in cells larger than this fraction of the bodies' size.
/// Away from the walls of a rarefied gas the fraction is up to twice as large, since smaller cells
/// would only resolve the ray effects of single directions.
constexpr double judgedDetail = 0.2;

/// Tracks the largest magnitude among some values, and their spread from lowest to highest.
struct Range {
  void add(double value) {
    low = std::min(low, value);
    high = std::max(high, value);
  }
  double spread() const { return std::max(high - low, 0.0); }
  double largest() const { return low > high ? 0 : std::max(-low, high); }

  double low = std::numeric_limits<double>::infinity();
  double high = -low;
};

}  // namespace

Goals::Goals(const Space& space, const NodeData& data, int parts) {
  const GasBoundary& boundary = space.boundary();
  std::vector<Vector> columns{data.maxwellians(data.states())};
  list.emplace_back();
  const auto add = [&](Goal goal, const auto& stateAt) {
    std::vector<WallState> states;
    for (std::size_t i = 0; i < space.nodes.size(); ++i) states.push_back(stateAt(i));
    columns.push_back(data.maxwellians(states));
    list.push_back(goal);
  };
  for (int load = 0; load < LoadCount && boundary.walls().size() > 1; ++load) {
    add({Goal::Kind::Load, load}, [&](std::size_t i) {
      const WallNode& node = space.nodes[i];
      if (boundary.walls()[boundary.arcs()[node.arc].wall].enclosure) return WallState{};
      const Point x = std::conj(boundary.axis());
      const std::array<Point, LoadCount> motions{x, x * Complex(0, 1), node.at * Complex(0, 1), 0};
      const bool warm = load == HeatRate && data.kinds()[i].type == BoundaryType::Wall;
      return WallState{BoundaryType::Wall, motions[load], warm ? 1.0 : 0.0};
    });
  }
  if (data.pressureOpenings() > 1) {
    add({Goal::Kind::Flow}, [&](std::size_t i) {
      return WallState{BoundaryType::Wall, 0, 0, 1, data.kinds()[i].opening == 0 ? 1.0 : 0.0};
    });
  }
  given.setZero(columns[0].size(), parts * count(columns));
  for (Eigen::Index k = 0; k < count(columns); ++k) given.col(parts * k) = columns[k];
}

std::array<double, 2> meanFields(const Space& space, const FlowFromMoments& toFields, int cell,
                                 int parts, const Flow& flow, const Flow* less) {
  std::array<double, 2> squares{};
  for (int part = 0; part < parts; ++part) {
    Matrix moments = flow.coefficients(cell, part);
    if (less != nullptr)
      moments.topRows(polynomials(less->degree)) -= less->coefficients(cell, part);
    squares[0] += moments.middleCols(VelocityX, 2).squaredNorm();
    squares[1] +=
        (moments * toFields.matrix.row(FlowFromMoments::Temperature).transpose()).squaredNorm();
  }
  const double area = space.elements[cell].frame.area;
  return {std::sqrt(squares[0] / area), std::sqrt(squares[1] / area)};
}

double fieldWeight(const Space& space, const Gas& gas, int cell) {
  const double size = space.boundary().size();
  const Element& element = space.elements[cell];
  const bool atWall = element.singular || element.endNode > element.firstNode;
  const double detail = judgedDetail * size * (atWall ? 1 : 1 + gas.knudsen / (gas.knudsen + size));
  return std::min(1.0, element.frame.area / (detail * detail));
}

GoalScales::GoalScales(const Space& space, const NodeData& data, const Gas& gas, const Flow& solved,
                       const Totals& totals, int parts) {
  const GasBoundary& boundary = space.boundary();
  const Eigen::Index bodies = data.bodies();
  Range temperatures, pressures;
  std::vector<Range> temperaturesByWall(bodies + 1);
  double speed = 0, lever = 1, width = 0, perimeter = 0;
  for (std::size_t i = 0; i < space.nodes.size(); ++i) {
    const WallState& wall = data.states()[i];
    const bool reservoir = wall.type == BoundaryType::PressureOpening;
    if (wall.type == BoundaryType::Symmetry) continue;
    temperatures.add(wall.temperature);
    temperaturesByWall[data.rowOfNode(i)].add(wall.temperature);
    if (reservoir) pressures.add(wall.pressure);
    speed = std::max(speed, reservoir ? 0 : std::abs(wall.velocity));
    width = std::max(width, data.kinds()[i].width);
    if (bodies > 0 && data.rowOfNode(i) == bodies) continue;
    lever = std::max(lever, std::abs(space.nodes[i].at));
    perimeter += space.nodes[i].length;
  }
  // Uniform data drives nothing, unless it oscillates; errors are then judged against the data.
  const bool uniform = parts == 2 || speed + temperatures.spread() + pressures.spread() == 0;
  temperature = uniform ? temperatures.largest() : temperatures.spread();
  const double pressure = uniform ? pressures.largest() : pressures.spread();
  const double drive = std::max({speed, temperature, pressure});
  const double viscosity = std::min(gas.knudsen, boundary.size());

  Eigen::ArrayXXd sizes = totals.loads.topRows(bodies + (boundary.hasOuterCircle() ? 0 : 1)).abs();
  sizes.col(ForceX) = (sizes.col(ForceX).square() + sizes.col(ForceY).square()).sqrt();
  sizes.col(Torque) /= lever;
  const double gross = totals.gross.head(std::max<Eigen::Index>(bodies, 1)).maxCoeff();
  const double idle = drive > 0 ? idleShare * viscosity * drive : 1;
  loads.setConstant(std::max({sizes.maxCoeff(), grossShare * gross, idle}));
  LoadRow total = totals.loads.topRows(bodies).colwise().sum().abs();
  total[ForceX] = std::hypot(total[ForceX], total[ForceY]);
  total[Torque] /= lever;
  sums = loads.max(total.maxCoeff());
  loads[Torque] *= lever;
  sums[Torque] *= lever;

  const FlowFromMoments toFields(gas);
  const double rarefaction = viscosity / boundary.size();
  double alongWalls = 0;
  for (const Range& range : temperaturesByWall) alongWalls = std::max(alongWalls, range.spread());
  velocity =
      std::max(speed, (creepShare + (1 - creepShare) * rarefaction) * rarefaction * temperature +
                          conductionShare * (temperature - alongWalls));
  for (int cell = 0; cell < space.mesh.size(); ++cell) {
    velocity = std::max(velocity, fieldWeight(space, gas, cell) *
                                      meanFields(space, toFields, cell, parts, solved)[0]);
  }
  if (!(velocity > 0) || (uniform && parts == 1)) velocity = drive > 0 ? drive : 1;
  // An oscillating gas is compressed, so its stream function is only a rough guide.
  leastStream = parts == 1 ? stillShare * velocity * boundary.size()
                           : std::numeric_limits<double>::infinity();
  flow = std::max(totals.flows.size() > 0 ? totals.flows.abs().maxCoeff() : 0,
                  grossShare * velocity * std::min(width, boundary.size()));
  power = std::max(std::abs(totals.power), pressure > 0 && !uniform ? 0 : idle * drive);
  state = std::min({loads[ForceX] / perimeter, velocity, flow > 0 ? flow / width : velocity});
}

double GoalScales::of(const Goal& goal) const {
  const double scale = goal.kind == Goal::Kind::Load   ? sums[goal.load]
                       : goal.kind == Goal::Kind::Flow ? flow
                                                       : power;
  return scale > 0 ? scale : 1;
}

}  // namespace rarefied::kinetic
