#include "rarefied/mfs/fit/collocation.h"

#include <algorithm>
#include <array>
#include <limits>
#include <numeric>
#include <utility>

#include "rarefied/field/sample.h"
#include "rarefied/geometry/search/point_index.h"
#include "rarefied/mfs/fit/trace.h"
#include "rarefied/mfs/terms/shape_jets.h"

namespace rarefied::mfs {
namespace {

using Row = Collocation::Row;

/// A column's norm is taken from the nodes within this many depths of its term, and from no more
/// than about `normSamples` of them.
constexpr double normReach = 3;
constexpr std::size_t normSamples = 48;
/// The weight of gradients beside values on a proxy circle, over its radius.
constexpr double proxyGradientWeight = 0.1;
/// Radians by which successive proxy points turn the gradient that they see: the golden angle.
constexpr double proxyTurn = 2.4;
/// The norm of a proxy source's column. Sources beyond the circle are weaker than those beside it.
constexpr double proxyColumnNorm = 0.1;

/// The three weighted conditions at a node, found by probing them with unit potentials.
std::array<Row, conditionsPerNode> rowsAt(const Node& node, const WallState& state,
                                          const Conditions& weights, const Gas& gas) {
  std::array<Row, conditionsPerNode> rows{};
  const auto probe = [&](const Potentials& unit) {
    return valuesAt(node, state, flowState(unit, gas), gas);
  };
  const auto read = [&](Complex Potentials::*input, Complex Row::*output) {
    Potentials unit;
    unit.*input = 1;
    const Conditions real = probe(unit);
    unit.*input = Complex(0, 1);
    const Conditions imaginary = probe(unit);
    for (std::size_t k = 0; k < conditionsPerNode; ++k) {
      rows[k].*output = weights[k] * Complex(real[k], -imaginary[k]);
    }
  };
  read(&Potentials::flow, &Row::flow);
  read(&Potentials::strain, &Row::strain);
  read(&Potentials::fPrime, &Row::fPrime);
  read(&Potentials::hPrime, &Row::hPrime);
  const Conditions thermal = probe({{}, {}, {}, {}, 1});
  for (std::size_t k = 0; k < conditionsPerNode; ++k) {
    rows[k].at = node.at;
    rows[k].theta = weights[k] * thermal[k];
  }
  return rows;
}

double apply(const Row& row, const Potentials& p) {
  return (row.flow * p.flow + row.strain * p.strain + row.fPrime * p.fPrime + row.hPrime * p.hPrime)
             .real() +
         row.theta * p.theta;
}

/// What a row makes of unit strengths in f, g and h, to be multiplied by them and read in the real
/// part. `shape` is the function in f and h, and `inG` the one in g.
struct Response {
  Complex f, g, h;

  Response(const Row& row, Point origin, const Jet& shape, const Jet& inG)
      : f(std::conj(row.at - origin) * (row.flow * shape.first + row.strain * shape.second) -
          std::conj(row.flow) * shape.value + row.fPrime * shape.first),
        g(row.flow * inG.first + row.strain * inG.second),
        h(row.theta * shape.value + row.hPrime * shape.first) {}
};

/// The columns of the real and imaginary parts of f, g and h, given `responseAt(row)`.
template <class ResponseAt>
void sixColumns(const ResponseAt& responseAt, MatrixView out) {
  for (Eigen::Index i = 0; i < out.rows(); ++i) {
    const Response response = responseAt(i);
    out(i, 0) = response.f.real();
    out(i, 1) = -response.f.imag();
    out(i, 2) = response.g.real();
    out(i, 3) = -response.g.imag();
    out(i, 4) = response.h.real();
    out(i, 5) = -response.h.imag();
  }
}

void poleColumns(const std::vector<Row>& rows, Point pole, const MatrixView& out) {
  const auto responseAt = [&](Eigen::Index i) {
    const Complex s = inverse(rows[i].at - pole);
    const Jet shape{s, -s * s, 2.0 * s * s * s};
    return Response(rows[i], pole, shape, shape);
  };
  sixColumns(responseAt, out);
}

/// The argument is left out, as it cancels from every condition.
Jet logJet(Point r) {
  const Complex s = inverse(r);
  return {0.5 * std::log(std::norm(r)), s, -s * s};
}

Point onCircle(const Disc& disc, int index, int points) {
  return disc.center + std::polar(disc.radius, 2 * pi * index / points);
}

}  // namespace

Collocation::Collocation(const GasDomain& domain, const Problem& problem, const ErrorScales& scales,
                         std::vector<Node> nodes, Basis basis, const Indices& traceSizes)
    : gas_(problem.gas),
      nodes_(std::move(nodes)),
      states_(statesAt(domain, problem, nodes_)),
      basis_(std::move(basis)) {
  for (std::size_t i = 0; i < nodes_.size(); ++i) {
    weights_.push_back(conditionWeights(domain, gas_, scales, nodes_[i], states_[i]));
    for (const Row& row : rowsAt(nodes_[i], states_[i], weights_[i], gas_)) rows_.push_back(row);
  }
  for (std::size_t i = 0; i < basis_.terms().size(); ++i) {
    termIndex_.insert(termIndex_.end(), basis_.terms()[i].columns(), static_cast<int>(i));
  }
  scaleColumns();
  addTraces(domain, traceSizes);
}

void Collocation::addTraces(const GasDomain& domain, const Indices& sizes) {
  std::vector<double> squares(traceQuantities * sizes.size(), 0);
  for (std::size_t i = 0; i < nodes_.size(); ++i) {
    const int interface = domain.edges()[nodes_[i].edge].interface;
    if (interface < 0) continue;
    for (int k = 0; k < int{conditionsPerNode}; ++k) {
      Row& row = rows_[conditionsPerNode * i + k];
      row.quantity = traceQuantities * interface + firstQuantity(nodes_[i].match) + k;
      row.t = nodes_[i].t;
      row.weight = weights_[i][k];
      squares[row.quantity] += row.weight * row.weight;
    }
  }
  for (const RimEdge& edge : domain.edges()) {
    for (int k = 0; edge.interface >= 0 && k < sizes[edge.interface]; ++k) {
      const int quantity = traceQuantities * edge.interface + k % traceQuantities;
      traceColumns_.push_back({quantity,
                               k / traceQuantities,
                               {edge.curve->at(0.5), edge.length / 2},
                               1 / std::sqrt(squares[quantity])});
    }
  }
}

Vector Collocation::traceScales() const {
  Vector scales(sharedColumns());
  for (int j = 0; j < sharedColumns(); ++j) scales[j] = traceColumns_[j].scale;
  return scales;
}

std::vector<linalg::Atom> Collocation::atoms() const {
  std::vector<linalg::Atom> atoms(nodes_.back().panel + 1);
  for (int row = 0; row < count(rows_); ++row) {
    const Node& node = nodes_[row / conditionsPerNode];
    linalg::Atom& atom = atoms[node.panel];
    atom.rows.push_back(row);
    atom.at += (node.at - atom.at) / static_cast<double>(atom.rows.size());
    atom.size += node.length / conditionsPerNode;
  }
  for (const Term& term : basis_.terms()) {
    if (term.panel < 0) atoms.push_back({{}, {}, term.at, term.depth + term.spread});
    linalg::Atom& atom = term.panel < 0 ? atoms.back() : atoms[term.panel];
    for (int k = 0; k < term.columns(); ++k) atom.columns.push_back(term.column + k);
  }
  for (int column = basis_.columns(); column < columns(); ++column) {
    atoms.push_back(
        {{}, {column}, placeOfColumn(column).center, std::numeric_limits<double>::infinity()});
  }
  return atoms;
}

Disc Collocation::placeOfColumn(int column) const {
  if (column >= basis_.columns()) return traceColumns_[column - basis_.columns()].place;
  const Term& term = termOf(column);
  return {term.at, std::isinf(term.depth) ? term.depth : term.spread};
}

void Collocation::scaleColumns() {
  const detail::PointIndex index(positions(nodes_));
  columnScales_.assign(basis_.columns(), 1);
  for (const Term& term : basis_.terms()) {
    std::vector<std::size_t> found;
    for (double reach = normReach * term.depth; found.empty(); reach *= 2) {
      found = index.within(term.at, reach);
    }
    const std::size_t stride = std::isinf(term.depth) ? 1 : found.size() / normSamples + 1;
    std::vector<Row> near;
    for (std::size_t i = 0; i < found.size(); i += stride) {
      for (std::size_t k = 0; k < conditionsPerNode; ++k)
        near.push_back(rows_[conditionsPerNode * found[i] + k]);
    }
    Indices own(term.columns());
    std::iota(own.begin(), own.end(), term.column);
    Matrix block(near.size(), own.size());
    fill(near, own, block);
    for (int k = 0; k < term.columns(); ++k) {
      const double norm = block.col(k).norm() * std::sqrt(static_cast<double>(stride));
      columnScales_[term.column + k] = norm > 0 ? 1 / norm : 0;
    }
  }
}

void Collocation::fill(const std::vector<Row>& rows, const Indices& columns, MatrixView out) const {
  if (out.size() == 0) return;
  std::vector<Point> points;
  std::vector<std::size_t> pointOf;
  for (const Row& row : rows) {
    if (points.empty() || points.back() != row.at) points.push_back(row.at);
    pointOf.push_back(points.size() - 1);
  }
  ShapeJets jets(points);
  // Neighbouring columns that share a function are combinations of the same six.
  Matrix six(out.rows(), poleUnknowns);
  const void* inSix = nullptr;
  std::vector<Jet> logs;
  Point logsAt;
  const auto isNew = [&](const void* shape) { return std::exchange(inSix, shape) != shape; };

  for (Eigen::Index j = 0; j < out.cols(); ++j) {
    if (columns[j] >= basis_.columns()) {
      fill(rows, traceColumns_[columns[j] - basis_.columns()], out.col(j));
      continue;
    }
    const Term& term = termOf(columns[j]);
    const double scale = columnScales_[columns[j]];
    if (const auto* index = std::get_if<SmearedIndex>(&term.unit)) {
      if (isNew(&term)) {
        jets.evaluate(basis_.smeared(*index));
        const auto responseAt = [&](Eigen::Index i) {
          const Jet shape = jets[pointOf[i]];
          return Response(rows[i], term.at, shape, shape);
        };
        sixColumns(responseAt, six);
      }
      out.col(j) = scale * six.col(columns[j] - term.column);
    } else if (std::holds_alternative<Pole>(term.unit)) {
      if (isNew(&term)) poleColumns(rows, term.at, six);
      out.col(j) = scale * six.col(columns[j] - term.column);
    } else if (const auto* modeTerm = std::get_if<ModeTerm>(&term.unit)) {
      const CornerMode& mode = modeTerm->mode;
      if (isNew(&basis_.power(*modeTerm))) {
        jets.evaluate(mode, basis_.power(*modeTerm));
        const Complex rate = inverse(mode.corner - mode.anchor);
        const auto responseAt = [&](Eigen::Index i) {
          const Jet shape = jets[pointOf[i]];
          const Complex factor = (rows[i].at - mode.corner) * rate;
          const Jet inG{{},
                        factor * shape.first + rate * shape.value,
                        factor * shape.second + 2.0 * rate * shape.first};
          return Response(rows[i], mode.corner, shape, inG);
        };
        sixColumns(responseAt, six);
      }
      const std::array<Complex, 3> strengths{scale * mode.f, scale * mode.g, scale * mode.h};
      out.col(j).setZero();
      for (Eigen::Index k = 0; k < count(strengths); ++k) {
        out.col(j) +=
            strengths[k].real() * six.col(2 * k) + strengths[k].imag() * six.col(2 * k + 1);
      }
    } else if (const auto* source = std::get_if<BodySource>(&term.unit);
               source != nullptr && source->strips.empty()) {
      if (std::exchange(logsAt, term.at) != term.at || logs.empty()) {
        logs.resize(points.size());
        for (std::size_t i = 0; i < points.size(); ++i) logs[i] = logJet(points[i] - term.at);
      }
      const Logarithms unit = logarithms(source->point, gas_);
      for (Eigen::Index i = 0; i < out.rows(); ++i) {
        const Jet& log = logs[pointOf[i]];
        const Response response(rows[i], term.at, log, log);
        // The r log r in g.
        const Complex rest = rows[i].flow * log.value + rows[i].strain * log.first;
        out(i, j) = scale * (unit.f * response.f + unit.g * response.g + unit.h * response.h -
                             std::conj(unit.f) * rest)
                                .real();
      }
    } else {
      Potentials value;
      for (Eigen::Index i = 0; i < out.rows(); ++i) {
        if (i == 0 || pointOf[i] != pointOf[i - 1]) value = basis_.potentialsOf(term, rows[i].at);
        out(i, j) = scale * apply(rows[i], value);
      }
    }
  }
}

void Collocation::fill(const std::vector<Row>& rows, const TraceColumn& column, MatrixView out) {
  for (Eigen::Index i = 0; i < out.rows(); ++i) {
    const Row& row = rows[i];
    out(i, 0) = row.quantity == column.quantity
                    ? -column.scale * row.weight * legendre(column.degree, row.t)
                    : 0;
  }
}

std::vector<Row> Collocation::gather(const Indices& rows) const {
  std::vector<Row> gathered;
  gathered.reserve(rows.size());
  for (const int row : rows) gathered.push_back(rows_[row]);
  return gathered;
}

void Collocation::fill(const Indices& rows, const Indices& columns, const MatrixView& out) const {
  fill(gather(rows), columns, out);
}

Matrix Collocation::outgoing(const Indices& columns, const Disc& disc, int proxies) const {
  if (proxies == 0) return Matrix(0, count(columns));
  constexpr int rowsPerPoint = 4;
  const int points = proxies * poleUnknowns / rowsPerPoint;
  // Velocity and temperature on the circle fix the flow outside. Mixing in their outward
  // derivatives removes the radius at which a logarithm would vanish unseen.
  std::vector<Row> rows;
  for (int i = 0; i < points; ++i) {
    const Point at = onCircle(disc, i, points);
    const Complex spoke = proxyGradientWeight * (at - disc.center);
    const Complex turn = std::polar(1.0, proxyTurn * i);
    rows.push_back({at, 1, {}, {}, {}, 0});
    rows.push_back({at, {0, 1}, {}, {}, {}, 0});
    rows.push_back({at, {}, {}, turn * spoke, {}, 0});
    rows.push_back({at, {}, {}, {}, turn * spoke, 1});
  }
  Matrix block(rows.size(), columns.size());
  fill(rows, columns, block);
  // No column of the true matrix has a norm above 1, but what many small clusters each leave out
  // adds up far away, hence the margin. The two fields are scaled apart, as their weights in the
  // true rows may differ by orders of magnitude.
  constexpr double margin = 3;
  Eigen::Map<Matrix> byKind(block.data(), rowsPerPoint, block.size() / rowsPerPoint);
  double flow = 0;
  double heat = 0;
  for (Eigen::Index j = 0; j < block.cols(); ++j) {
    flow = std::max(flow, byKind.block(0, j * points, 3, points).norm());
    heat = std::max(heat, byKind.block(3, j * points, 1, points).norm());
  }
  if (flow > 0) byKind.topRows(3) *= margin / flow;
  if (heat > 0) byKind.row(3) *= margin / heat;
  return block;
}

Matrix Collocation::incoming(const Indices& rows, const Disc& disc, int proxies) const {
  const std::vector<Row> gathered = gather(rows);
  Matrix block(rows.size(), poleUnknowns * proxies);
  for (int i = 0; i < proxies; ++i) {
    poleColumns(gathered, onCircle(disc, i, proxies),
                block.middleCols(Eigen::Index{poleUnknowns} * i, poleUnknowns));
  }
  for (auto column : block.colwise()) column *= proxyColumnNorm / std::max(column.norm(), 1e-300);
  return block;
}

bool Collocation::holdsFor(const std::vector<WallState>& states) const {
  return std::equal(states.begin(), states.end(), states_.begin(), states_.end(),
                    [](const WallState& a, const WallState& b) {
                      return a.type == b.type && a.accommodation == b.accommodation;
                    });
}

Vector Collocation::rightHandSide(const std::vector<WallState>& states) const {
  Vector values(count(rows_));
  Eigen::Index row = 0;
  for (std::size_t i = 0; i < nodes_.size(); ++i) {
    const Conditions targets = conditionTargets(states[i], nodes_[i].normal);
    for (std::size_t k = 0; k < conditionsPerNode; ++k) values[row++] = weights_[i][k] * targets[k];
  }
  return values;
}

Expansion Collocation::expansion(const Vector& solution) const {
  std::vector<double> strengths = columnScales_;
  for (int j = 0; j < basis_.columns(); ++j) strengths[j] *= solution[j];
  return basis_.expansion(strengths);
}

Vector Collocation::times(const Vector& unknowns, double error) const {
  const std::vector<FlowState> flows = sample(expansion(unknowns), positions(nodes_), error);
  Vector product(count(rows_));
  Eigen::Index row = 0;
  for (std::size_t i = 0; i < nodes_.size(); ++i) {
    const Conditions values = valuesAt(nodes_[i], states_[i], flows[i], gas_);
    for (std::size_t k = 0; k < conditionsPerNode; ++k) product[row++] = weights_[i][k] * values[k];
  }
  return product;
}

}  // namespace rarefied::mfs
