#include "rarefied/kinetic/transport/moment_system.h"

#include "rarefied/error.h"

namespace rarefied::kinetic {
namespace {

/// Every cell is taken to be at least this many mean free paths across. The pivots of stress and
/// heat flux come from collisions alone, and would otherwise vanish in a rarefied gas.
constexpr double leastOpticalDepth = 0.01;
/// The level of the density is pinned if the term that oscillation contributes for a uniform
/// density, the frequency times the gas's area, is less than this share of the pinning term.
constexpr double leastMassStiffness = 1e-2;

/// Assembles the blocks of the projected equation. Each term is the Kronecker product of a matrix
/// over the modes and one over the basis functions. The equations of the modes that are odd in
/// velocity are negated, which makes the matrix symmetric.
class Assembler {
public:
  Assembler(const Space& space, const Scattering& scattering, int size, double collisionRate)
      : space_(space), scattering_(scattering), size_(size), collisionRate_(collisionRate) {
    const Modes& modes = scattering.modes();
    for (const int axis : {0, 1}) {
      const Point normal = axis == 0 ? Point(1, 0) : Point(0, 1);
      halfFlux_[axis] = {modes.halfFlux(normal), modes.halfFlux(-normal)};
    }
  }

  void addOwn(int cell, Matrix& out) const {
    const Element& element = space_.elements[cell];
    const Modes& modes = scattering_.modes();
    const double rate = std::max(collisionRate_, leastOpticalDepth / width(cell));
    for (int a = 0; a < modes.size(); ++a) {
      const Mode& mode = modes.list()[a];
      out.diagonal().segment(a * size_, size_).array() += mode.parity() * mode.rate * rate;
    }
    for (const int axis : {0, 1}) {
      const auto& [up, down] = halfFlux_[axis];
      addProduct(up - down, element.skew[axis].topLeftCorner(size_, size_), out);
      addProduct(up + down, element.penalty[axis].topLeftCorner(size_, size_), out);
    }
    for (int index = element.firstNode; index < element.endNode; ++index) {
      const WallNode& node = space_.nodes[index];
      const auto values = space_.nodeValues.col(index).head(size_);
      const ModeMatrix crossing = (modes.halfFlux(node.normal) + modes.halfFlux(-node.normal)) / 2;
      addProduct(crossing - scattering_.returnedFlux(index),
                 node.length * values * values.transpose(), out);
    }
  }

  void addInflow(int cell, int neighbour, Matrix& out) const {
    for (const int index : space_.elements[cell].faces) {
      const Face& face = space_.faces[index];
      const int side = face.cells[0] == cell ? 1 : 0;
      if (face.cells[side] != neighbour) continue;
      const auto& traces = space_.traces[index];
      addProduct(-halfFlux_[face.axis][side],
                 traces[1 - side].topRows(size_) * traces[side].topRows(size_).transpose(), out);
    }
  }

  double width(int cell) const {
    const Cell& shape = space_.mesh[cell];
    return std::max(shape.extent(0), shape.extent(1));
  }

private:
  /// Adds a Kronecker product.
  void addProduct(const ModeMatrix& modes, const Matrix& polynomials, Matrix& out) const {
    for (int b = 0; b < modes.cols(); ++b) {
      for (int a = 0; a < modes.rows(); ++a) {
        const double factor = scattering_.modes().list()[a].parity() * modes(a, b);
        // The blocks are so small that plain loops beat Eigen's, which first seek an aligned start.
        for (int j = 0; j < size_ && factor != 0; ++j) {
          double* column = &out(a * size_, b * size_ + j);
#pragma omp simd
          for (int i = 0; i < size_; ++i) column[i] += factor * polynomials(i, j);
        }
      }
    }
  }

  const Space& space_;
  const Scattering& scattering_;
  Eigen::Index size_;
  double collisionRate_;
  /// For each axis, the half-range flux matrices in its positive and its negative direction.
  std::array<std::array<ModeMatrix, 2>, 2> halfFlux_;
};

}  // namespace

MomentSystem::MomentSystem(const Space& space, const Scattering& scattering, int degree,
                           const Rates& rates, linalg::Precision precision,
                           const std::function<void(double)>& progress,
                           const std::function<void()>& beforeDouble)
    : space_(space), size_(polynomials(degree)), rates_(rates), precision_(precision) {
  const Modes& modes = scattering.modes();
  const Assembler assembler(space, scattering, size_, rates.collision);
  const auto largest = std::max_element(
      space.elements.begin(), space.elements.end(),
      [](const Element& a, const Element& b) { return a.frame.area < b.frame.area; });
  const double pinWidth = std::sqrt(largest->frame.area);
  pinned_ = scattering.closed() && rates.absorber->empty() &&
            rates.frequency * space.boundary().gasArea() < leastMassStiffness * pinWidth;

  linalg::BlockMatrix matrix{space.pattern, Vector(modes.size() * size_), {}, rates.frequency};
  for (int a = 0; a < modes.size(); ++a) {
    matrix.signs.segment(a * size_, size_).setConstant(modes.list()[a].parity());
  }
  matrix.addBlock = [&](int row, int column, Matrix& out) {
    if (row != column) return assembler.addInflow(row, column, out);
    assembler.addOwn(row, out);
    if (!rates.absorber->empty() && (*rates.absorber)[row].size() > 0) {
      for (int a = modes.size() - absorbedMoments; a < modes.size(); ++a) {
        out.block(a * size_, a * size_, size_, size_) +=
            modes.list()[a].parity() * (*rates.absorber)[row].topLeftCorner(size_, size_);
      }
    }
    if (!pinned_ || row != largest - space.elements.begin()) return;
    out.diagonal()[modes.density() * size_] += 1 / pinWidth;
  };
  factors_ = linalg::factorise(matrix, precision_, progress);
  if (!factors_ && precision_ == linalg::Precision::Single) {
    beforeDouble();
    factors_ = linalg::factorise(matrix, precision_ = linalg::Precision::Double, progress);
  }
  if (factors_) return;
  throw LimitError(
      "The kinetic equations are singular to rounding: the Knudsen number is too small for the "
      "size of the gas. Use the CCR model, which is exact in that limit.");
}

void MomentSystem::accelerate(const Scattering& scattering, double collisionRate,
                              Matrix& change) const {
  const std::vector<Mode>& modes = scattering.modes().list();
  const Velocities& velocities = scattering.velocities();
  const Eigen::Index cells = count(space_.elements);
  ModeMatrix toMoments = ModeMatrix::Zero(count(modes), velocities.keptMoments);
  ModeVector signs(count(modes));
  for (int a = 0; a < count(modes); ++a) {
    signs[a] = modes[a].parity();
    for (const auto& [moment, weight] : modes[a].moments) toMoments(a, moment) = weight;
  }
  ModeMatrix toSources = collisionRate * toMoments.transpose() * signs.asDiagonal();
  for (int index = 0; index < velocities.keptFamilies; ++index) {
    const MomentFamily& family = velocities.families[index];
    toSources.middleRows(family.first, family.size()) *= family.kept;
  }

  Matrix unknowns(cells * count(modes) * size_, change.cols());
  const auto forEachCell = [&](const auto& work) {
    for (Eigen::Index column = 0; column < change.cols(); ++column) {
      for (Eigen::Index cell = 0; cell < cells; ++cell) {
        const Eigen::Index row = scattering.rows() + cell * velocities.keptMoments * size_;
        work(space_.elements[cell], change.col(column),
             Eigen::Map<Matrix>(&change(row, column), size_, velocities.keptMoments),
             Eigen::Map<Matrix>(&unknowns(cell * count(modes) * size_, column), size_,
                                count(modes)));
      }
    }
  };
  forEachCell([&](const Element& element, auto state, auto moments, auto sources) {
    sources.noalias() = moments.lazyProduct(toSources);
    for (int node = element.firstNode; node < element.endNode; ++node) {
      const ModeVector flux =
          space_.nodes[node].length * signs.cwiseProduct(scattering.fluxOf(node, state));
      sources.noalias() += space_.nodeValues.col(node).head(size_) * flux.transpose();
    }
  });
  factors_->solve(unknowns);
  forEachCell([&](const Element& element, auto state, auto moments, auto found) {
    moments.noalias() += found.lazyProduct(toMoments);
    for (int node = element.firstNode; node < element.endNode; ++node) {
      scattering.addAnswer(
          node, found.transpose().lazyProduct(space_.nodeValues.col(node).head(size_)), state);
    }
  });
}

}  // namespace rarefied::kinetic
