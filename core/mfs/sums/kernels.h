// Sums of terms over a block of points, in the widest vector instructions that the processor has.
#pragma once

#include <array>
#include <cstddef>
#include <vector>

#include "rarefied/model/cut_functions.h"

namespace rarefied::field {

/// A run of consecutive items.
template <class T>
struct Slice {
  const T* first = nullptr;
  std::size_t size = 0;

  const T* begin() const { return first; }
  const T* end() const { return first + size; }
};

template <class T>
Slice<T> spanOf(const std::vector<T>& items) {
  return {items.data(), items.size()};
}

template <class Factor>
Monomial operator*(const Monomial& term, Factor factor) {
  return {term.f * factor, term.g * factor, term.h * factor};
}

inline void operator+=(Monomial& sum, const Monomial& term) {
  sum.f += term.f;
  sum.g += term.g;
  sum.h += term.h;
}

/// Modes with one corner and one anchor, which share their logarithm and their series.
struct Corner {
  Point corner, anchor;
  Slice<CornerMode> modes;
  /// Summed over the modes, with their strengths: the polynomial part that F leaves out, from y^0
  /// upward, and the series of F, from 1 / y downward.
  std::array<Monomial, CornerMode::fade + 1> head{};
  std::array<Monomial, mostTerms> tail{};
};

/// Groups neighbours in the list, which must outlive the result.
std::vector<Corner> groupByCorner(const std::vector<CornerMode>& modes);

/// Points and their `Potentials`, one array for each real component.
struct Block {
  static constexpr std::size_t capacity = 128;
  static constexpr std::size_t widestVector = 8;
  using Row = std::array<double, capacity>;

  alignas(64) Row x, y;
  alignas(64) std::array<Row, 10> sums;
  std::size_t size;

  /// Takes `pointAt(i)` for i below `count`, and clears the sums.
  template <class PointAt>
  void load(std::size_t count, PointAt pointAt) {
    size = count;
    // The last point is repeated to fill the last vector.
    const std::size_t padded = (count + widestVector - 1) / widestVector * widestVector;
    for (std::size_t i = 0; i < padded; ++i) {
      const Point z = pointAt(i < count ? i : count - 1);
      x[i] = z.real();
      y[i] = z.imag();
    }
    for (Row& row : sums) {
      for (std::size_t i = 0; i < padded; ++i) row[i] = 0;
    }
  }

  Potentials at(std::size_t i) const {
    return {{sums[0][i], sums[1][i]},
            {sums[2][i], sums[3][i]},
            {sums[4][i], sums[5][i]},
            {sums[6][i], sums[7][i]},
            sums[8][i],
            sums[9][i]};
  }
};

void add(Slice<Pole> poles, const Gas& gas, Block& block);
void add(Slice<PointSource> sources, const Gas& gas, Block& block);
void add(Slice<Strip> strips, const Gas& gas, Block& block);
void add(Slice<Corner> corners, const Gas& gas, Block& block);
/// Adds polynomials in (z - origin) / radius.
void add(Slice<Monomial> polynomial, Point origin, double radius, const Gas& gas, Block& block);

/// Rough processor cycles that one term takes at one point, for choosing between methods.
double cost(const Pole& pole);
double cost(const PointSource& source);
double cost(const Strip& strip);
double cost(const Corner& corner);

}  // namespace rarefied::field
