// The analytic functions with a branch cut that strips and corner modes are made of.
#pragma once

#include <array>
#include <utility>

#include "rarefied/model/expansion.h"

namespace rarefied {

inline Complex inverse(Complex z) { return std::conj(z) * (1 / std::norm(z)); }

/// An analytic function's value and first two derivatives.
struct Jet {
  Complex value, first, second;

  Jet operator*(Complex factor) const { return {value * factor, first * factor, second * factor}; }
  Jet& operator+=(const Jet& other) {
    value += other.value;
    first += other.first;
    second += other.second;
    return *this;
  }
  /// With derivatives in z, when these are in a variable that grows by `scale` for each unit of z.
  Jet stretched(Complex scale) const { return {value, first * scale, second * scale * scale}; }
};

/// The sum of coefficients[k] / x^(k + 1) over k < count, from u = 1 / x.
template <class Coefficients>
Jet inversePowers(const Coefficients& coefficients, std::size_t count, Complex u) {
  Jet inU;
  for (std::size_t k = count; k-- > 0;) {
    inU.second = inU.second * u + inU.first;
    inU.first = inU.first * u + inU.value;
    inU.value = inU.value * u + coefficients[k];
  }
  const Complex first = inU.value + u * inU.first;
  const Complex second = 2.0 * (inU.first + u * inU.second);
  return {u * inU.value, -u * u * first, u * u * u * (2.0 * first + u * second)};
}

/// How many terms of a series in 1 / x reach rounding error, for |x| of at least 2.
std::size_t termsFor(Complex x);
inline constexpr std::size_t mostTerms = 52;

/// The integrals of s^k over -1 < s < 1.
inline constexpr auto plainMoments = [] {
  std::array<double, mostTerms + Strip::order + 2> moments{};
  for (std::size_t k = 0; k < moments.size(); k += 2) moments[k] = 2 / static_cast<double>(k + 1);
  return moments;
}();

/// The integrals of s^k / (x - s) over -1 < s < 1, given x + 1 and x - 1.
Strip::Density stripMoments(Complex fromStart, Complex fromEnd);

/// The two functions of a CornerMode, for one exponent.
class FadedPower {
public:
  explicit FadedPower(double exponent);

  /// F and the function in g, at y = 1 + fromCorner.
  std::pair<Jet, Jet> at(Complex fromCorner) const;

  /// The series of (1 - 1 / y)^exponent: the head makes the polynomial part, and the tail is F.
  const std::array<double, CornerMode::fade + 1>& head() const { return head_; }
  const std::array<double, mostTerms>& tail() const { return tail_; }

private:
  double exponent_;
  std::array<double, CornerMode::fade + 1> head_{};
  std::array<double, mostTerms> tail_{};
};

}  // namespace rarefied
