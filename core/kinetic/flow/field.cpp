#include "rarefied/kinetic/flow/field.h"

#include "rarefied/geometry/segment.h"
#include "rarefied/kinetic/flow/stream_function.h"
#include "rarefied/support/threads.h"

namespace rarefied::kinetic {
namespace {

using Quantity = FlowFromMoments::Quantity;

/// The columns of a cell's table: the quantities that follow from the moments, then these.
enum Derived { Vorticity = Quantity::Count, Stream, Columns };
using Values = Eigen::Matrix<double, 1, Columns>;
using Table = Eigen::Matrix<double, Eigen::Dynamic, Columns>;

/// Blending extends to each side of a face by this share of the thinner cell's thickness.
constexpr double blendingReach = 0.2;
constexpr std::size_t pointsPerTask = 512;

class KineticField final : public engine::Field {
public:
  /// `tables` holds each cell's fields as coefficients of the monomials of its `LocalFrame`.
  KineticField(std::shared_ptr<const Space> space, std::vector<Table> tables,
               std::vector<Emitter> emitters)
      : space_(std::move(space)), tables_(std::move(tables)), emitters_(std::move(emitters)) {
    for (const Face& face : space_->faces) {
      const auto thickness = [&](int side) {
        return space_->elements[face.cells[side]].frame.thickness(face.axis == 0 ? Point(1, 0)
                                                                                 : Point(0, 1));
      };
      reaches_.push_back(blendingReach * std::min(thickness(0), thickness(1)));
    }
  }

  std::vector<FlowState> sample(const std::vector<Point>& points) const override {
    std::vector<FlowState> states(points.size());
    const Point axis = space_->boundary().axis();
    support::parallelChunks(points.size(), pointsPerTask, [&](std::size_t first, std::size_t end) {
      for (std::size_t i = first; i < end; ++i)
        states[i] = stateOf(blended(points[i] * std::conj(axis)), axis);
    });
    return states;
  }

private:
  Values inCell(int cell, Point z) const {
    const LocalFrame& frame = space_->elements[cell].frame;
    Values values = frame.monomials(z, space_->degree + 1).transpose().lazyProduct(tables_[cell]);
    values[Stream] += jumpsFrom(frame.center, z, emitters_, space_->boundary().axis());
    return values;
  }

  /// The weighted mean of the polynomials of the cells near a point. Each face has a weight that
  /// falls from 1 to 0 with its distance from the point. A cell's weight is the largest product of
  /// those along any path of faces from the cell that holds the point. That does not change as the
  /// point crosses a face, so the blend is continuous, at corners too.
  Values blended(Point z) const {
    std::vector<std::pair<int, double>> near;
    for (std::vector<std::pair<int, double>> pending{{space_->mesh.locate(z), 1}};
         !pending.empty();) {
      const auto reached = pending.back();
      pending.pop_back();
      const auto known = std::find_if(near.begin(), near.end(), [&](const auto& entry) {
        return entry.first == reached.first;
      });
      if (known != near.end() && known->second >= reached.second) continue;
      (known == near.end() ? near.emplace_back() : *known) = reached;
      for (const int index : space_->elements[reached.first].faces) {
        const Face& face = space_->faces[index];
        const double far = Segment{face.start, face.end}.distance(z) / reaches_[index];
        if (!(far < 1)) continue;
        pending.emplace_back(face.cells[face.cells[0] == reached.first ? 1 : 0],
                             reached.second * (1 - far) * (1 - far) * (1 + far));
      }
    }
    Values sum = Values::Zero();
    double weights = 0;
    for (const auto& [cell, weight] : near) {
      sum += weight * inCell(cell, z);
      weights += weight;
    }
    return sum / weights;
  }

  static FlowState stateOf(const Values& v, Point axis) {
    const Complex stress = Complex(v[Quantity::Normal], v[Quantity::Shear]) * axis * axis;
    return {Point(v[Quantity::Ux], v[Quantity::Uy]) * axis,
            Point(v[Quantity::Qx], v[Quantity::Qy]) * axis,
            v[Quantity::Pressure],
            v[Quantity::Temperature],
            stress.real() - v[Quantity::StressZZ] / 2,
            stress.imag(),
            v[Vorticity],
            v[Stream],
            v[Quantity::StressZZ]};
  }

  std::shared_ptr<const Space> space_;
  std::vector<Table> tables_;
  std::vector<Emitter> emitters_;
  std::vector<double> reaches_;
};

}  // namespace

std::vector<std::shared_ptr<const engine::Field>> fieldsOf(
    const std::shared_ptr<const Space>& space, const NodeData& data, const Gas& gas,
    const Flow& flow) {
  const int cells = space->mesh.size();
  const Eigen::Index parts = flow.moments.cols();
  const Eigen::Index size = polynomials(flow.degree), higher = polynomials(flow.degree + 1);
  std::vector<CellBasis> bases;
  bases.reserve(cells);
  Matrix velocities(cells * size, 2 * parts);
  for (int cell = 0; cell < cells; ++cell) {
    bases.emplace_back(space->boundary(), space->mesh[cell], flow.degree + 1);
    for (Eigen::Index part = 0; part < parts; ++part) {
      velocities.block(cell * size, 2 * part, size, 2) =
          flow.coefficients(cell, part).middleCols(VelocityX, 2);
    }
  }
  StreamFunction stream(*space, bases, data, velocities, flow.fluxes);

  const Matrix toFields = FlowFromMoments(gas).matrix.transpose();
  std::vector<std::shared_ptr<const engine::Field>> fields;
  for (Eigen::Index part = 0; part < parts; ++part) {
    std::vector<Table> tables(cells, Table::Zero(higher, Columns));
    for (int cell = 0; cell < cells; ++cell) {
      Table& table = tables[cell];
      const CellBasis& basis = bases[cell];
      table.topLeftCorner(size, Quantity::Count) = flow.coefficients(cell, part) * toFields;
      table.col(Vorticity) = basis.derivative(0) * table.col(Quantity::Uy) -
                             basis.derivative(1) * table.col(Quantity::Ux);
      table.col(Stream) = stream.coefficients.col(part).segment(cell * higher, higher);
      table = basis.toMonomials() * table;
    }
    fields.push_back(
        std::make_shared<KineticField>(space, std::move(tables), std::move(stream.emitters[part])));
  }
  return fields;
}

}  // namespace rarefied::kinetic
