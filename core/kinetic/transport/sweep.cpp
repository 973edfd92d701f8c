#include "rarefied/kinetic/transport/sweep.h"

#include <hwy/aligned_allocator.h>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "rarefied/kinetic/transport/sweep.cpp"
#include <hwy/foreach_target.h>

#include "rarefied/kinetic/transport/cell_solver-inl.h"

HWY_BEFORE_NAMESPACE();
namespace rarefied::kinetic::HWY_NAMESPACE {
namespace {

/// Solves the upwind discontinuous Galerkin equations cell by cell, in upwind order, for one batch
/// of directions. Each vector lane holds one direction, and all lie in the same quadrant. A cell's
/// equation is divided by the molecular speed, so that all speeds share one transport matrix.
template <int degree>
class Sweep {
public:
  Sweep(const SweepInput& input, int first, SweepOutput& output)
      : in_(input),
        out_(output),
        space_(*input.space),
        velocities_(*input.velocities),
        first_(first),
        quadrant_(4 * first / velocities_.directionCount()),
        columns_(static_cast<int>(input.state->cols())),
        profiles_(static_cast<int>(velocities_.speeds.size())),
        order_(space_.orders[quadrant_]),
        slots_(hwy::AllocateAligned<double>(std::size_t{1} * order_.slotCount * columns_ *
                                            profiles_ * size * lanes)) {
    if (!slots_) throw std::bad_alloc();
    for (int k = 0; k < harmonicCount; ++k) {
      HWY_ALIGN std::array<double, lanes> values{};
      for (int i = 0; i < lanes; ++i) values[i] = harmonicsOf(velocities_.directions[first + i])[k];
      harmonics_[k] = hn::Load(Tag(), values.data());
    }
    weights_ = hn::LoadU(Tag(), &velocities_.directionWeights[first]);
  }

  void run(Record record, double* recorded) {
    for (const int cell : order_.cells) {
      for (int column = 0; column < columns_; ++column) {
        addCollisions(cell, column);
        addFromWalls(cell, column);
      }
      addFromNeighbours(cell);
      solve(cell, record, recorded);
      for (int column = 0; column < columns_ && record == Record::Nothing; ++column) {
        takeMoments(cell, column);
        takeWallFluxes(cell, column);
      }
    }
  }

private:
  static constexpr int size = polynomials(degree), top = degree + 1;
  using Values = std::array<Reals, size>;

  /// The cell's coefficients of h, with one entry for each reduced function and speed. They hold
  /// the right-hand side of the cell's equation until `solve` replaces it by the solution.
  Values* molecules(int cell, int column) const {
    return reinterpret_cast<Values*>(slots_.get()) +
           (std::ptrdiff_t{order_.slots[cell]} * columns_ + column) * profiles_;
  }
  /// The row of the state at which the cell's moments start.
  Eigen::Index momentRow(int cell) const {
    return in_.state->rows() - (count(space_.elements) - cell) * velocities_.keptMoments * size;
  }
  /// The dot product of each lane's direction with a vector.
  Reals along(Point vector) const {
    return hn::MulAdd(harmonics_[1], all(vector.real()), harmonics_[2] * all(vector.imag()));
  }
  static HWY_INLINE void addScaled(Values& sum, Reals factor, const double* values) {
    RAREFIED_UNROLL
    for (int i = 0; i < size; ++i) sum[i] = hn::MulAdd(factor, all(values[i]), sum[i]);
  }
  static HWY_INLINE void addScaled(Values& sum, double factor, const Values& values) {
    RAREFIED_UNROLL
    for (int i = 0; i < size; ++i) sum[i] = hn::MulAdd(all(factor), values[i], sum[i]);
  }
  static HWY_INLINE Reals valueAt(const Values& h, const double* basis) {
    Reals even = all(0), odd = all(0);
    RAREFIED_UNROLL
    for (int i = 0; i < size; i += 2) even = hn::MulAdd(h[i], all(basis[i]), even);
    RAREFIED_UNROLL
    for (int i = 1; i < size; i += 2) odd = hn::MulAdd(h[i], all(basis[i]), odd);
    return even + odd;
  }
  static HWY_INLINE Values zeros() {
    Values values;
    RAREFIED_UNROLL
    for (int i = 0; i < size; ++i) values[i] = all(0);
    return values;
  }

  /// Starts the right-hand side with the gain term of the collisions, P h / Kn, which is computed
  /// from the moments of the previous iterate.
  void addCollisions(int cell, int column) {
    const double* moments = &(*in_.state)(momentRow(cell), column);
    Values* h = molecules(cell, column);
    for (int k = 0; k < profiles_; ++k) h[k] = zeros();
    for (int index = 0; index < velocities_.keptFamilies; ++index) {
      const MomentFamily& family = velocities_.families[index];
      Values source = zeros();
      for (int member = 0; member < family.size(); ++member) {
        addScaled(source,
                  harmonics_[family.harmonic(member)] * all(in_.collisionRate * family.kept),
                  moments + (family.first + member) * size);
      }
      for (int k = 0; k < profiles_; ++k) {
        if (family.profile[k] != 0)
          addScaled(h[k], family.profile[k] / velocities_.speeds[k], source);
      }
    }
  }

  /// The linearised Maxwellian that a wall node emits. `drift` is the component of its velocity
  /// along each lane's direction, and `at` gives its h for the reduced function and speed `k`.
  struct Maxwellian {
    double density, temperature;
    Reals drift;

    HWY_INLINE Reals at(const Velocities& v, int k) const {
      return hn::MulAdd(drift, all(v.unitDensity[k] * v.speeds[k]),
                        all(density * v.unitDensity[k] + temperature * v.unitTemperature[k]));
    }
  };
  Maxwellian maxwellianAt(int node, int column) const {
    const double* values = &(*in_.maxwellians)(wallValues * node, column);
    return {values[0], values[3], along({values[1], values[2]})};
  }
  /// The row of the state at which a node's specularly reflected values start, for this batch of
  /// directions and the reduced function and speed `k`.
  Eigen::Index reflectedRow(int node, int k) const {
    const int pairs = velocities_.directionCount() / 2;
    return (*in_.reflected)[node] + k * pairs + first_ % pairs;
  }
  /// The h that a node sends into the gas: its Maxwellian, plus any specular reflection.
  HWY_INLINE Reals emitted(const Maxwellian& maxwellian, int node, int column, int k) const {
    const Reals h = maxwellian.at(velocities_, k);
    if ((*in_.reflected)[node] < 0) return h;
    return h + hn::LoadU(Tag(), &(*in_.state)(reflectedRow(node, k), column));
  }

  /// Adds to the right-hand side the inflow through the cell's part of the boundary.
  void addFromWalls(int cell, int column) {
    const Element& element = space_.elements[cell];
    Values* h = molecules(cell, column);
    for (int node = element.firstNode; node < element.endNode; ++node) {
      const Reals rate = along(space_.nodes[node].normal * space_.nodes[node].length);
      if (hn::AllFalse(Tag(), rate > all(0))) continue;
      const Maxwellian maxwellian = maxwellianAt(node, column);
      for (int k = 0; k < profiles_; ++k) {
        addScaled(h[k], hn::Max(rate, all(0)) * emitted(maxwellian, node, column, k),
                  &space_.nodeValues(0, node));
      }
    }
  }

  /// Adds to the right-hand side the upwind flux from neighbours, which have been solved already.
  void addFromNeighbours(int cell) {
    for (const int index : space_.elements[cell].faces) {
      const Face& face = space_.faces[index];
      const int side = upwindSide(face, quadrant_);
      if (face.cells[side] == cell) continue;
      const Matrix& theirs = space_.traces[index][side];
      const Matrix& own = space_.traces[index][1 - side];
      const Reals rate = hn::Abs(harmonics_[1 + face.axis]);
      const Values* upwind = molecules(face.cells[side], 0);
      Values* h = molecules(cell, 0);
      for (int k = 0; k < columns_ * profiles_; ++k) {
        Values sum = h[k];
        for (Eigen::Index point = 0; point < own.cols(); ++point) {
          addScaled(sum, rate * valueAt(upwind[k], &theirs(0, point)), &own(0, point));
        }
        h[k] = sum;
      }
    }
  }

  /// Assembles the cell's transport matrix (see cells/space.h). The symmetric part, from the faces
  /// and the wall nodes, is built in the lower triangle; the antisymmetric part is added last.
  void transportMatrix(int cell, Square<Reals, size>& matrix) const {
    const Element& element = space_.elements[cell];
    const Reals x = harmonics_[1], y = harmonics_[2];
    // A store of a vector may alias anything, so the columns' addresses are read outside the loops.
    for (int j = 0; j < size; ++j) {
      const double *alongX = &element.penalty[0](0, j), *alongY = &element.penalty[1](0, j);
      for (int i = 0; i <= j; ++i)
        matrix[j][i] = hn::MulAdd(hn::Abs(x), all(alongX[i]), hn::Abs(y) * all(alongY[i]));
    }
    for (int node = element.firstNode; node < element.endNode; ++node) {
      const double* basis = &space_.nodeValues(0, node);
      const Reals rate =
          hn::Abs(along(space_.nodes[node].normal * space_.nodes[node].length / 2.0));
      for (int j = 0; j < size; ++j) {
        const Reals scaled = rate * all(basis[j]);
        for (int i = 0; i <= j; ++i) matrix[j][i] = hn::MulAdd(scaled, all(basis[i]), matrix[j][i]);
      }
    }
    for (int j = 0; j < size; ++j) {
      const double *alongX = &element.skew[0](0, j), *alongY = &element.skew[1](0, j);
      for (int i = 0; i < j; ++i) {
        const Reals symmetric = matrix[j][i];
        const Reals skew = hn::MulAdd(x, all(alongX[i]), y * all(alongY[i]));
        matrix[i][j] = symmetric + skew;
        matrix[j][i] = symmetric - skew;
      }
    }
  }

  /// Solves the cell's equation for every speed. Collisions and oscillation add only a multiple of
  /// the identity to the transport matrix, because the basis is orthonormal.
  template <class Number>
  void solveIn(int cell, Record record, double* recorded) {
    constexpr int parts = std::is_same_v<Number, Reals> ? 1 : 2;
    Square<Reals, size> transport;
    transportMatrix(cell, transport);
    const int speeds = velocities_.speedCount();
    for (int speed = 0; speed < speeds; ++speed) {
      const CellSolver<Number, size, top> solver(
          transport, Complex(in_.collisionRate, in_.frequency) / velocities_.speeds[speed]);
      for (int column = 0; column < columns_; column += parts) {
        for (int k = speed; k < profiles_; k += speeds) {
          std::array<Number, size> h;
          RAREFIED_UNROLL
          for (int p = 0; p < parts; ++p) {
            const Values& stored = molecules(cell, column + p)[k];
            RAREFIED_UNROLL
            for (int i = 0; i < size; ++i) partOf(h[i], p) = stored[i];
          }
          std::array<Number, top> highest;
          solver.solve(h, record == Record::Residuals, highest);
          RAREFIED_UNROLL
          for (int p = 0; p < parts; ++p) {
            Values& stored = molecules(cell, column + p)[k];
            RAREFIED_UNROLL
            for (int i = 0; i < size; ++i) stored[i] = partOf(h[i], p);
            const std::ptrdiff_t place =
                (std::ptrdiff_t{cell} * columns_ + column + p) * profiles_ + k;
            for (int i = 0; i < top && record != Record::Nothing; ++i) {
              hn::StoreU(partOf(highest[i], p), Tag(), recorded + (place * top + i) * lanes);
            }
          }
        }
      }
    }
  }
  void solve(int cell, Record record, double* recorded) {
    if (in_.frequency == 0) {
      solveIn<Reals>(cell, record, recorded);
    } else {
      solveIn<ComplexLanes>(cell, record, recorded);
    }
  }

  /// Adds this batch's part of the velocity quadrature to the cell's moments.
  void takeMoments(int cell, int column) {
    const Values* h = molecules(cell, column);
    const int kept = velocities_.keptMoments;
    for (const MomentFamily& family : velocities_.families) {
      if (family.first >= kept && out_.stresses.size() == 0) break;
      Values sum = zeros();
      for (int k = 0; k < profiles_; ++k) {
        if (family.profile[k] != 0)
          addScaled(sum, family.profile[k] * velocities_.speedWeights[k], h[k]);
      }
      for (int member = 0; member < family.size(); ++member) {
        const std::ptrdiff_t moment = family.first + member;
        double* target =
            moment < kept
                ? &out_.state(momentRow(cell) + moment * size, column)
                : &out_.stresses((std::ptrdiff_t{cell} * stressMoments + moment - kept) * size,
                                 column);
        const Reals weights = weights_ * harmonics_[family.harmonic(member)];
        RAREFIED_UNROLL
        for (int i = 0; i < size; ++i) target[i] += total(weights * sum[i]);
      }
    }
  }

  /// Adds this batch's part to the net fluxes of mass, momentum and heat at the cell's wall nodes.
  /// At a node that reflects specularly it also stores the arriving h less the node's Maxwellian.
  void takeWallFluxes(int cell, int column) {
    const Element& element = space_.elements[cell];
    const Values* h = molecules(cell, column);
    const Velocities& v = velocities_;
    for (int node = element.firstNode; node < element.endNode; ++node) {
      const Reals rate = along(space_.nodes[node].normal);
      const auto leaving = rate > all(0);
      const bool anyArrive = !hn::AllTrue(Tag(), leaving);
      const Maxwellian maxwellian = maxwellianAt(node, column);
      Reals mass = all(0), momentum = all(0), energy = all(0);
      for (int k = 0; k < profiles_; ++k) {
        Reals value = emitted(maxwellian, node, column, k);
        if (anyArrive) {
          value = hn::IfThenElse(leaving, value, valueAt(h[k], &space_.nodeValues(0, node)));
        }
        if (anyArrive && (*in_.reflected)[node] >= 0) {
          double* target = &out_.state(reflectedRow(node, k), column);
          const Reals arriving = hn::IfThenZeroElse(leaving, value - maxwellian.at(v, k));
          hn::StoreU(hn::LoadU(Tag(), target) + arriving, Tag(), target);
        }
        value = value * all(v.speedWeights[k] * v.speeds[k]);
        mass = hn::MulAdd(value, all(v.unitDensity[k]), mass);
        momentum = hn::MulAdd(value, all(v.unitDensity[k] * v.speeds[k]), momentum);
        energy = hn::MulAdd(value, all(v.unitTemperature[k]), energy);
      }
      double* fluxes = &out_.fluxes(wallValues * node, column);
      const Reals weights = weights_ * rate;
      fluxes[0] += total(weights * mass);
      fluxes[1] += total(weights * momentum * harmonics_[1]);
      fluxes[2] += total(weights * momentum * harmonics_[2]);
      // The heat flux is the flux of energy less the work of the pressure.
      fluxes[3] += total(weights * (energy - mass));
    }
  }

  std::array<Reals, harmonicCount> harmonics_;
  Reals weights_;
  const SweepInput& in_;
  SweepOutput& out_;
  const Space& space_;
  const Velocities& velocities_;
  int first_, quadrant_, columns_, profiles_;
  const SweepOrder& order_;
  hwy::AlignedFreeUniquePtr<double[]> slots_;
};

/// Selects the instance of `Sweep` that was compiled for the input's polynomial degree.
template <int degree>
void sweepOfDegree(const SweepInput& input, int first, SweepOutput& output, Record record,
                   double* recorded) {
  if (input.degree == degree) {
    Sweep<degree>(input, first, output).run(record, recorded);
  } else if constexpr (degree < highestDegree) {
    sweepOfDegree<degree + 1>(input, first, output, record, recorded);
  }
}

}  // namespace

void sweepLanes(const SweepInput& input, int first, SweepOutput& output, Record record,
                double* recorded) {
  sweepOfDegree<lowestDegree>(input, first, output, record, recorded);
}

int laneCount() { return lanes; }

}  // namespace rarefied::kinetic::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace rarefied::kinetic {

HWY_EXPORT(sweepLanes);
HWY_EXPORT(laneCount);

int batchSize() { return HWY_DYNAMIC_DISPATCH(laneCount)(); }

void sweepBatch(const SweepInput& input, int first, SweepOutput& output, Record record,
                double* recorded) {
  HWY_DYNAMIC_DISPATCH(sweepLanes)(input, first, output, record, recorded);
}

}  // namespace rarefied::kinetic
#endif
