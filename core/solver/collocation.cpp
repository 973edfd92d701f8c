#include "rarefied/solver/collocation.h"

#include <algorithm>
#include <array>
#include <nanoflann.hpp>
#include <numeric>

namespace rarefied::detail {
namespace {

using Row = Collocation::Row;

/// The three weighted conditions at a node, found by probing them with unit potentials.
std::array<Row, 3> rowsAt(const Node& node, const WallState& state, const Conditions& weights,
                          const Gas& gas) {
  std::array<Row, 3> rows{};
  const auto probe = [&](const Potentials& unit) {
    return conditionValues(flowState(unit, gas), state, node.normal, gas);
  };
  const auto read = [&](Complex Potentials::*input, Complex Row::*output) {
    Potentials unit;
    unit.*input = 1;
    const Conditions real = probe(unit);
    unit.*input = Complex(0, 1);
    const Conditions imaginary = probe(unit);
    for (std::size_t k = 0; k < 3; ++k) {
      rows[k].*output = weights[k] * Complex(real[k], -imaginary[k]);
    }
  };
  read(&Potentials::flow, &Row::flow);
  read(&Potentials::strain, &Row::strain);
  read(&Potentials::fPrime, &Row::fPrime);
  read(&Potentials::hPrime, &Row::hPrime);
  const Conditions thermal = probe({{}, {}, {}, {}, 1});
  for (std::size_t k = 0; k < 3; ++k) {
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

/// The six columns of a pole of unit strengths: `apply` to `potentials`, with the algebra done.
void poleColumns(const std::vector<Row>& rows, Point pole, MatrixView out) {
  for (Eigen::Index i = 0; i < out.rows(); ++i) {
    const Row& row = rows[i];
    const Complex mirror = std::conj(row.at - pole);
    const Complex s = mirror * (1 / std::norm(mirror));
    const Complex s2 = s * s;
    const Complex g = (2.0 * row.strain * s - row.flow) * s2;
    const Complex f = mirror * g - (std::conj(row.flow) + row.fPrime * s) * s;
    const Complex h = (row.theta - row.hPrime * s) * s;
    out(i, 0) = f.real();
    out(i, 1) = -f.imag();
    out(i, 2) = g.real();
    out(i, 3) = -g.imag();
    out(i, 4) = h.real();
    out(i, 5) = -h.imag();
  }
}

Point onCircle(const Disc& disc, int index, int points) {
  return disc.center + std::polar(disc.radius, 2 * pi * index / points);
}

/// The nodes as nanoflann reads them.
struct NodeCloud {
  const std::vector<Node>* nodes;

  // NOLINTBEGIN(readability-identifier-naming)
  std::size_t kdtree_get_point_count() const { return nodes->size(); }
  double kdtree_get_pt(std::size_t i, std::size_t axis) const {
    return axis == 0 ? (*nodes)[i].at.real() : (*nodes)[i].at.imag();
  }
  template <class Box>
  bool kdtree_get_bbox(Box& /*box*/) const {
    return false;
  }
  // NOLINTEND(readability-identifier-naming)
};

}  // namespace

Collocation::Collocation(const Domain& domain, const Problem& problem, const Scales& scales,
                         std::vector<Node> nodes, Basis basis)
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
}

void Collocation::scaleColumns() {
  using Tree = nanoflann::KDTreeSingleIndexAdaptor<nanoflann::L2_Simple_Adaptor<double, NodeCloud>,
                                                   NodeCloud, 2, std::size_t>;
  const NodeCloud cloud{&nodes_};
  const Tree tree(2, cloud);
  const nanoflann::SearchParams unsorted(0, 0, false);
  columnScales_.assign(columns(), 1);
  std::vector<std::pair<std::size_t, double>> found;
  for (const Term& term : basis_.terms()) {
    // A column's norm comes from the nodes within a few depths, or from a sample of them.
    const std::array<double, 2> at{term.at.real(), term.at.imag()};
    for (double reach = 3 * term.depth; found.empty(); reach *= 2) {
      tree.radiusSearch(at.data(), std::min(reach * reach, 1e300), found, unsorted);
    }
    const std::size_t stride = found.size() / 48 + 1;
    std::vector<Row> near;
    for (std::size_t i = 0; i < found.size(); i += stride) {
      for (std::size_t k = 0; k < 3; ++k) near.push_back(rows_[3 * found[i].first + k]);
    }
    found.clear();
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
  Matrix pole(out.rows(), 6);
  const Term* inPole = nullptr;
  for (Eigen::Index j = 0; j < out.cols(); ++j) {
    const Term& term = termOf(columns[j]);
    const double scale = columnScales_[columns[j]];
    if (term.columns() == 6) {
      if (inPole != &term) poleColumns(rows, term.at, pole);
      inPole = &term;
      out.col(j) = scale * pole.col(columns[j] - term.column);
      continue;
    }
    Potentials value;
    for (Eigen::Index i = 0; i < out.rows(); ++i) {
      if (i == 0 || rows[i].at != rows[i - 1].at) {
        value = basis_.potentialsOf(term, gas_, rows[i].at);
      }
      out(i, j) = scale * apply(rows[i], value);
    }
  }
}

std::vector<Row> Collocation::gather(const Indices& rows) const {
  std::vector<Row> gathered;
  gathered.reserve(rows.size());
  for (const int row : rows) gathered.push_back(rows_[row]);
  return gathered;
}

void Collocation::fill(const Indices& rows, const Indices& columns, MatrixView out) const {
  fill(gather(rows), columns, out);
}

Matrix Collocation::outgoing(const Indices& columns, const Disc& disc, int points) const {
  // Velocity and temperature on the circle fix the flow outside. Mixing in their outward
  // derivatives removes the radius at which a logarithm would vanish unseen.
  std::vector<Row> rows;
  for (int i = 0; i < points; ++i) {
    const Point at = onCircle(disc, i, points);
    const Complex spoke = 0.1 * (at - disc.center);
    const Complex turn = std::polar(1.0, 2.4 * i);
    rows.push_back({at, 1, {}, {}, {}, 0});
    rows.push_back({at, {0, 1}, {}, {}, {}, 0});
    rows.push_back({at, {}, {}, turn * spoke, {}, 0});
    rows.push_back({at, {}, {}, {}, turn * spoke, 1});
  }
  Matrix block(rows.size(), columns.size());
  fill(rows, columns, block);
  // No column of the true matrix has a norm above 1. The two fields are scaled apart, as their
  // weights in the true rows may differ by orders of magnitude.
  Eigen::Map<Matrix> byKind(block.data(), 4, block.size() / 4);
  double flow = 0;
  double heat = 0;
  for (Eigen::Index j = 0; j < block.cols(); ++j) {
    flow = std::max(flow, byKind.block(0, j * points, 3, points).norm());
    heat = std::max(heat, byKind.block(3, j * points, 1, points).norm());
  }
  if (flow > 0) byKind.topRows(3) *= 0.3 / flow;
  if (heat > 0) byKind.row(3) *= 0.3 / heat;
  return block;
}

Matrix Collocation::incoming(const Indices& rows, const Disc& disc, int points) const {
  const std::vector<Row> gathered = gather(rows);
  Matrix block(rows.size(), 6 * points);
  for (int i = 0; i < points; ++i) {
    poleColumns(gathered, onCircle(disc, i, points), block.middleCols(Eigen::Index{6} * i, 6));
  }
  for (auto column : block.colwise()) column *= 0.1 / std::max(column.norm(), 1e-300);
  return block;
}

bool Collocation::holdsFor(const std::vector<WallState>& states) const {
  return std::equal(states.begin(), states.end(), states_.begin(), states_.end(),
                    [](const WallState& a, const WallState& b) {
                      return a.type == b.type && a.accommodation == b.accommodation;
                    });
}

Vector Collocation::rightHandSide(const std::vector<WallState>& states) const {
  Vector values(rows());
  Eigen::Index row = 0;
  for (std::size_t i = 0; i < nodes_.size(); ++i) {
    const Conditions targets = conditionTargets(states[i], nodes_[i].normal);
    for (std::size_t k = 0; k < 3; ++k) values[row++] = weights_[i][k] * targets[k];
  }
  return values;
}

Expansion Collocation::expansion(const Vector& solution) const {
  std::vector<double> strengths = columnScales_;
  for (int j = 0; j < columns(); ++j) strengths[j] *= solution[j];
  return basis_.expansion(gas_, strengths);
}

}  // namespace rarefied::detail
