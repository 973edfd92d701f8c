#include "rarefied/kinetic/flow/stream_function.h"

#include "rarefied/error.h"
#include "rarefied/geometry/search/wall_distance.h"
#include "rarefied/linalg/block_cholesky.h"

namespace rarefied::kinetic {
namespace {

/// The penalty on jumps between cells and on leaks through walls, relative to the misfit in
/// velocity. A much larger one would over-constrain the polynomials.
constexpr double tightness = 300;
/// A body's net outflow counts as zero if it is below this share of the gross flow through all
/// walls.
constexpr double leastEmission = 1e-4;

std::vector<Emitter> emittersOf(const Space& space, const Eigen::Ref<const Vector>& fluxes) {
  const GasBoundary& boundary = space.boundary();
  std::vector<double> masses(boundary.walls().size());
  double gross = 0;
  for (Eigen::Index i = 0; i < count(space.nodes); ++i) {
    const double flow = fluxes[wallValues * i] * space.nodes[i].length;
    masses[boundary.arcs()[space.nodes[i].arc].wall] += flow;
    gross += std::abs(flow);
  }
  std::vector<Emitter> emitters;
  for (int wall = 0; wall + 1 < count(masses); ++wall) {
    if (!(std::abs(masses[wall]) > leastEmission * gross)) continue;
    const Wall& body = boundary.walls()[wall];
    const Point foot = body.pieces[0].curve->at(0.5);
    const Point inward = -body.pieces[0].curve->normal(0.5);
    const double depth =
        detail::WallDistance(body).inscribedRadius(foot, inward, boundary.sizeOf(wall));
    emitters.push_back({(foot + depth * inward) * std::conj(boundary.axis()), masses[wall]});
  }
  return emitters;
}

class Fit {
public:
  Fit(const Space& space, const std::vector<CellBasis>& bases, Eigen::Index parts)
      : space_(space),
        bases_(bases),
        size_(polynomials(space.degree + 1)),
        own_(bases.size(), Matrix::Zero(size_, size_)),
        across_(space.faces.size()),
        sums_(Matrix::Zero(count(bases) * size_, parts)) {
    own_[0](0, 0) = 1 / space.elements[0].frame.area;  // fixes the free constant
  }

  void addCell(int cell, const NodeData& data, const Matrix& velocities, const Matrix& fluxes) {
    const Element& element = space_.elements[cell];
    const Eigen::Index lower = polynomials(space_.degree);
    const Matrix dx = bases_[cell].derivative(0).topRows(lower);
    const Matrix dy = bases_[cell].derivative(1).topRows(lower);
    auto sums = sums_.middleRows(cell * size_, size_);
    own_[cell] += dx.transpose() * dx + dy.transpose() * dy;
    for (Eigen::Index part = 0; part < sums.cols(); ++part) {
      const auto velocity = velocities.block(cell * lower, 2 * part, lower, 2);
      sums.col(part) += dy.transpose() * velocity.col(0) - dx.transpose() * velocity.col(1);
    }
    for (int i = element.firstNode; i < element.endNode; ++i) {
      if (data.kinds()[i].type == BoundaryType::PressureOpening) continue;
      const WallNode& node = space_.nodes[i];
      const Vector leak = (node.normal.real() * dy - node.normal.imag() * dx).transpose() *
                          space_.nodeValues.col(i);
      const double weight = tightness * node.length * element.frame.thickness(node.normal);
      own_[cell] += weight * leak * leak.transpose();
      sums += weight * leak * fluxes.row(wallValues * i).head(sums.cols());
    }
  }

  void addFace(int index, const std::vector<std::vector<Emitter>>& emitters) {
    const Face& face = space_.faces[index];
    const GasBoundary& boundary = space_.boundary();
    const Point middle = (face.start + face.end) / 2.0;
    std::array<Matrix, 2> traces;
    double thickness = 0;
    Eigen::RowVectorXd jump = Eigen::RowVectorXd::Zero(sums_.cols());
    for (const int side : {0, 1}) {
      const CellBasis& basis = bases_[face.cells[side]];
      const double sign = side == 0 ? 1 : -1;
      traces[side] = sign * traceOn(boundary, face, basis, space_.degree + 2);
      thickness += basis.frame().thickness(face.axis == 0 ? Point(1, 0) : Point(0, 1)) / 2;
      for (Eigen::Index part = 0; part < jump.size(); ++part) {
        jump[part] -=
            sign * jumpsFrom(basis.frame().center, middle, emitters[part], boundary.axis());
      }
    }
    const double weight = tightness / thickness;
    // The first basis function is constant, so its trace holds the roots of the weights.
    const Vector roots = traces[0].row(0) * std::sqrt(space_.elements[face.cells[0]].frame.area);
    for (const int side : {0, 1}) {
      own_[face.cells[side]] += weight * traces[side] * traces[side].transpose();
      sums_.middleRows(face.cells[side] * size_, size_) += weight * traces[side] * roots * jump;
    }
    across_[index] = weight * traces[0] * traces[1].transpose();
  }

  Matrix solve() {
    const auto addBlock = [&](int row, int column, Matrix& out) {
      if (row == column) out += own_[row];
      for (const int index : space_.elements[row].faces) {
        const std::array<int, 2>& cells = space_.faces[index].cells;
        if (cells == std::array{row, column}) out += across_[index];
        if (cells == std::array{column, row}) out += across_[index].transpose();
      }
    };
    const auto factors = linalg::factorise({space_.pattern, Vector::Ones(size_), addBlock},
                                           linalg::Precision::Double);
    if (!factors) throw Error("The stream function is singular to rounding. Simplify the outline.");
    factors->solve(sums_);
    return std::move(sums_);
  }

private:
  const Space& space_;
  const std::vector<CellBasis>& bases_;
  Eigen::Index size_;
  std::vector<Matrix> own_, across_;
  Matrix sums_;
};

}  // namespace

double jumpsFrom(Point center, Point z, const std::vector<Emitter>& emitters, Point axis) {
  double sum = 0;
  for (const auto& [at, mass] : emitters) {
    const double followed = std::arg((center - at) * axis) + std::arg((z - at) / (center - at));
    sum += mass * std::round((std::arg((z - at) * axis) - followed) / (2 * pi));
  }
  return sum;
}

StreamFunction::StreamFunction(const Space& space, const std::vector<CellBasis>& bases,
                               const NodeData& data, const Matrix& velocities,
                               const Matrix& fluxes) {
  const Eigen::Index parts = velocities.cols() / 2;
  for (Eigen::Index part = 0; part < parts; ++part)
    emitters.push_back(emittersOf(space, fluxes.col(part)));
  Fit fit(space, bases, parts);
  for (int cell = 0; cell < space.mesh.size(); ++cell) fit.addCell(cell, data, velocities, fluxes);
  for (int face = 0; face < count(space.faces); ++face) fit.addFace(face, emitters);
  coefficients = fit.solve();
}

}  // namespace rarefied::kinetic
