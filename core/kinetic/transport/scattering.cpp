#include "rarefied/kinetic/transport/scattering.h"

namespace rarefied::kinetic {
namespace {

/// How far a reservoir's velocity follows the gas, from 1 to 0, given the Knudsen number based on
/// the opening's width. Anything less than 1 adds a resistance to the flow. The square keeps that
/// negligible beside a channel's own resistance in slip flow, to agree with the continuum models,
/// whose openings have none.
double following(double knudsen) { return 1 / (1 + knudsen * knudsen); }

}  // namespace

Scattering::Scattering(const Space& space, const std::vector<NodeKind>& kinds, const Gas& gas,
                       Resolution resolution)
    : space_(space),
      velocities_(gas, resolution, space.boundary().aligned()),
      modes_(velocities_),
      pairs_(velocities_.directionCount() / 2),
      profiles_(velocities_.speeds.size()),
      rows_(count(kinds)),
      nodes_(kinds.size()),
      reflectedRows_(kinds.size(), -1) {
  ModeMatrix half;
  for (std::size_t i = 0; i < kinds.size(); ++i) {
    const Point normal = space.nodes[i].normal;
    if (i == 0 || normal != space.nodes[i - 1].normal) half = modes_.halfFlux(normal);
    Node& node = nodes_[i];
    node.reservoir = kinds[i].type == BoundaryType::PressureOpening;
    closed_ = closed_ && !node.reservoir;
    ModeVector shape = ModeVector::Unit(modes_.size(), modes_.density());
    if (node.reservoir) {
      shape.setZero();
      shape.segment<2>(modes_.velocity()) << normal.real(), normal.imag();
    }
    node.flux = half * shape;
    node.ownFlux = shape.dot(node.flux);
    node.answer = (node.reservoir ? -following(gas.knudsen / kinds[i].width) : 1) / node.ownFlux;
    node.specular = kinds[i].specular;
    if (node.specular == 0) continue;
    node.mirror.emplace(velocities_, normal);
    reflectedRows_[i] = rows_;
    rows_ += pairs_ * profiles_;
  }
}

Eigen::Index Scattering::rowsFor(const std::vector<NodeKind>& kinds, const Gas& gas,
                                 Resolution resolution) {
  const auto mirrors =
      std::count_if(kinds.begin(), kinds.end(), [](const NodeKind& k) { return k.specular > 0; });
  return count(kinds) + mirrors * 2 * resolution.directions * resolution.speeds * functionsOf(gas);
}

Vector Scattering::weights() const {
  Vector weights = Vector::Ones(rows_);
  const SpeedProfile shares = velocities_.speedWeights * velocities_.speeds;
  for (std::size_t i = 0; i < nodes_.size(); ++i) {
    if (!nodes_[i].mirror) continue;
    // A direction tangent to the wall carries no flux, but the weights must be invertible.
    constexpr double least = 1e-8;
    Eigen::Map<Matrix>(&weights[reflectedRows_[i]], pairs_, profiles_) =
        (nodes_[i].mirror->shares() * shares.matrix().transpose()).cwiseMax(least).cwiseSqrt();
  }
  return weights;
}

Matrix Scattering::maxwellians(const Matrix& state, const Matrix& given) const {
  Matrix emitted = given;
  for (Eigen::Index i = 0; i < count(nodes_); ++i) {
    if (nodes_[i].reservoir) {
      emitted.row(wallValues * i + 1) += space_.nodes[i].normal.real() * state.row(i);
      emitted.row(wallValues * i + 2) += space_.nodes[i].normal.imag() * state.row(i);
    } else {
      emitted.row(wallValues * i) += state.row(i);
    }
  }
  return emitted;
}

void Scattering::reflect(const Node& node, Eigen::Map<Matrix> molecules) const {
  for (Eigen::Index speed = 0; speed < molecules.cols(); ++speed) {
    node.mirror->reflect(molecules.col(speed));
  }
  const Vector mass = velocities_.speedWeights * velocities_.speeds * velocities_.unitDensity;
  const double mean = node.mirror->shares().dot(molecules * mass) / mass.sum();
  molecules.leftCols(velocities_.speedCount()).array() -= mean;
  molecules *= node.specular;
}

void Scattering::scatter(const Matrix& state, const Matrix& given, SweepOutput& output) const {
  for (Eigen::Index column = 0; column < state.cols(); ++column) {
    for (Eigen::Index i = 0; i < count(nodes_); ++i) {
      const Node& node = nodes_[i];
      const Point normal = space_.nodes[i].normal;
      const double* data = &given(wallValues * i, column);
      const double* flux = &output.fluxes(wallValues * i, column);
      // The net flux into the gas less its prescribed value: of normal momentum at a reservoir,
      // where the pressure is prescribed, and of mass elsewhere.
      const double excess = node.reservoir ? dot({flux[1], flux[2]}, normal) - data[0] - data[3]
                                           : flux[0] - dot({data[1], data[2]}, normal);
      // Taking away the flux that the old y emitted leaves the part that the new y must balance.
      const double arrived = excess - node.ownFlux * state(i, column);
      output.state(i, column) = node.answer * (node.reservoir ? arrived : -arrived);
      if (!node.mirror) continue;
      reflect(node, {&output.state(reflectedRows_[i], column), pairs_, profiles_});
    }
  }
}

ModeVector Scattering::reflectedFlux(const Node& node,
                                     const Eigen::Map<const Matrix>& molecules) const {
  const SpeedProfile rates = velocities_.speedWeights * velocities_.speeds;
  Eigen::Matrix<double, harmonicCount, Eigen::Dynamic> sums(harmonicCount, profiles_);
  sums.setZero();
  for (int pair = 0; pair < pairs_; ++pair) {
    sums.noalias() += node.mirror->shares()[pair] *
                      harmonicsOf(node.mirror->leaving(velocities_, pair)) * molecules.row(pair);
  }
  const double perShare = node.ownFlux / (rates * velocities_.unitDensity).sum();
  return ModeVector::NullaryExpr(modes_.size(), [&](Eigen::Index a) {
    const Mode& mode = modes_.list()[a];
    return perShare * sums.row(mode.harmonic).dot((rates * mode.profile).matrix());
  });
}

Matrix Scattering::reflectedModes(const Node& node, const ModeVector& arriving) const {
  Eigen::Matrix<double, harmonicCount, Eigen::Dynamic> byHarmonic(harmonicCount, profiles_);
  byHarmonic.setZero();
  for (int a = 0; a < modes_.size(); ++a) {
    const Mode& mode = modes_.list()[a];
    byHarmonic.row(mode.harmonic) += arriving[a] * mode.profile.matrix().transpose();
  }
  Matrix molecules(pairs_, profiles_);
  for (int pair = 0; pair < pairs_; ++pair) {
    molecules.row(pair).noalias() =
        harmonicsOf(-node.mirror->leaving(velocities_, pair)).transpose() * byHarmonic;
  }
  reflect(node, {molecules.data(), pairs_, profiles_});
  return molecules;
}

ModeVector Scattering::fluxOf(int node, const Eigen::Ref<const Vector>& state) const {
  const Node& own = nodes_[node];
  if (!own.mirror) return state[node] * own.flux;
  return state[node] * own.flux +
         reflectedFlux(own, {state.data() + reflectedRows_[node], pairs_, profiles_});
}

double Scattering::answerTo(const Node& node, const ModeVector& arriving) const {
  double flux = 0;
  for (int a = 0; a < modes_.size(); ++a) {
    flux += modes_.list()[a].parity() * node.flux[a] * arriving[a];
  }
  return node.answer * flux;
}

void Scattering::addAnswer(int node, const ModeVector& arriving, Eigen::Ref<Vector> state) const {
  const Node& own = nodes_[node];
  state[node] += answerTo(own, arriving);
  if (!own.mirror) return;
  state.segment(reflectedRows_[node], pairs_ * profiles_) +=
      reflectedModes(own, arriving).reshaped();
}

ModeMatrix Scattering::returnedFlux(int node) const {
  const Node& own = nodes_[node];
  ModeMatrix returned(modes_.size(), modes_.size());
  for (int b = 0; b < modes_.size(); ++b) {
    const ModeVector unit = ModeVector::Unit(modes_.size(), b);
    returned.col(b) = answerTo(own, unit) * own.flux;
    if (!own.mirror) continue;
    const Matrix molecules = reflectedModes(own, unit);
    returned.col(b) += reflectedFlux(own, {molecules.data(), pairs_, profiles_});
  }
  return returned;
}

}  // namespace rarefied::kinetic
