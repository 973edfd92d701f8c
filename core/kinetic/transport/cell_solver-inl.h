// The dense linear system of one cell, solved in all vector lanes at once, with one direction in
// each lane. Highway compiles this header once for each instruction set.
#if defined(RAREFIED_KINETIC_CELL_SOLVER_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef RAREFIED_KINETIC_CELL_SOLVER_INL_H
#undef RAREFIED_KINETIC_CELL_SOLVER_INL_H
#else
#define RAREFIED_KINETIC_CELL_SOLVER_INL_H
#endif

#include <hwy/highway.h>

#include <array>

#include "rarefied/geometry/point.h"
#include "rarefied/linalg/unroll-inl.h"

HWY_BEFORE_NAMESPACE();
namespace rarefied::kinetic::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::ScalableTag<double>;
using Reals = hn::Vec<Tag>;
inline constexpr int lanes = static_cast<int>(hn::MaxLanes(Tag()));

struct ComplexLanes {
  Reals re, im;
};

HWY_INLINE Reals all(double value) { return hn::Set(Tag(), value); }
HWY_INLINE double total(Reals values) { return hn::GetLane(hn::SumOfLanes(Tag(), values)); }

HWY_INLINE Reals& partOf(Reals& a, int /*part*/) { return a; }
HWY_INLINE Reals& partOf(ComplexLanes& a, int part) { return part == 0 ? a.re : a.im; }

HWY_INLINE void assign(Reals& a, Reals real) { a = real; }
HWY_INLINE void assign(ComplexLanes& a, Reals real) { a = {real, all(0)}; }

HWY_INLINE Reals shifted(Reals a, Complex shift) { return a + all(shift.real()); }
HWY_INLINE ComplexLanes shifted(ComplexLanes a, Complex shift) {
  return {a.re + all(shift.real()), a.im + all(shift.imag())};
}

HWY_INLINE Reals times(Reals a, Reals b) { return a * b; }
HWY_INLINE ComplexLanes times(ComplexLanes a, ComplexLanes b) {
  return {hn::NegMulAdd(a.im, b.im, a.re * b.re), hn::MulAdd(a.im, b.re, a.re * b.im)};
}

/// Returns c - a b.
HWY_INLINE Reals less(Reals c, Reals a, Reals b) { return hn::NegMulAdd(a, b, c); }
HWY_INLINE ComplexLanes less(ComplexLanes c, ComplexLanes a, ComplexLanes b) {
  return {hn::MulAdd(a.im, b.im, hn::NegMulAdd(a.re, b.re, c.re)),
          hn::NegMulAdd(a.im, b.re, hn::NegMulAdd(a.re, b.im, c.im))};
}

HWY_INLINE Reals reciprocal(Reals a) { return all(1) / a; }
HWY_INLINE ComplexLanes reciprocal(ComplexLanes a) {
  const Reals factor = all(1) / hn::MulAdd(a.re, a.re, a.im * a.im);
  return {a.re * factor, hn::Neg(a.im * factor)};
}

template <class Number, int size>
using Square = std::array<std::array<Number, size>, size>;

/// The LU factorisation of a real matrix plus `shift` times the identity. The symmetric part of
/// that sum is positive definite, so no pivoting is needed. The last `top` unknowns are the
/// coefficients of the basis functions of the highest degree.
template <class Number, int size, int top>
class CellSolver {
public:
  CellSolver(const Square<Reals, size>& matrix, Complex shift) {
    for (int i = 0; i < size; ++i) {
      std::array<Number, size> row;
      RAREFIED_UNROLL
      for (int j = 0; j < size; ++j) assign(row[j], matrix[i][j]);
      RAREFIED_UNROLL
      for (int k = 0; k < size; ++k) {
        if (k >= i) break;
        row[k] = times(row[k], factors_[k][k]);
        RAREFIED_UNROLL
        for (int j = k + 1; j < size; ++j) row[j] = less(row[j], row[k], factors_[k][j]);
      }
      RAREFIED_UNROLL
      for (int j = 0; j < size; ++j) factors_[i][j] = row[j];
      // No other entry of this row depends on its pivot, so the shift can be added last.
      factors_[i][i] = reciprocal(shifted(factors_[i][i], shift));
    }
  }

  /// Replaces the right-hand side `x` by the solution, and copies the last `top` unknowns to
  /// `highest`. With `truncate`, those unknowns are held at zero, which solves the system of one
  /// degree lower, and `highest` receives the residuals of the `top` equations left out.
  HWY_INLINE void solve(std::array<Number, size>& x, bool truncate,
                        std::array<Number, top>& highest) const {
    constexpr int low = size - top;
    RAREFIED_UNROLL
    for (int k = 0; k < size; ++k) {
      if (k == low && truncate) {
        RAREFIED_UNROLL
        for (int i = 0; i < top; ++i) {
          highest[i] = x[low + i];
          assign(x[low + i], all(0));
        }
      }
      RAREFIED_UNROLL
      for (int i = k + 1; i < size; ++i) x[i] = less(x[i], factors_[i][k], x[k]);
    }
    RAREFIED_UNROLL
    for (int k = size - 1; k >= 0; --k) {
      x[k] = times(x[k], factors_[k][k]);
      RAREFIED_UNROLL
      for (int i = 0; i < k; ++i) x[i] = less(x[i], factors_[i][k], x[k]);
    }
    if (truncate) return;
    RAREFIED_UNROLL
    for (int i = 0; i < top; ++i) highest[i] = x[low + i];
  }

private:
  /// L below the diagonal and U above it. The diagonal holds the reciprocals of the pivots.
  Square<Number, size> factors_;
};

}  // namespace rarefied::kinetic::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
