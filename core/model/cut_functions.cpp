#include "rarefied/model/cut_functions.h"

#include <algorithm>

namespace rarefied {

std::size_t termsFor(Complex x) {
  const int squaredBits = std::clamp(std::ilogb(std::norm(x)), 2, 100);
  return 2 + 100 / static_cast<std::size_t>(squaredBits);
}

Strip::Density stripMoments(Complex fromStart, Complex fromEnd) {
  const Complex x = (fromStart + fromEnd) / 2.0;
  Strip::Density moments;
  // Each moment is x times the one before, less a constant: stable upward near, and downward far.
  if (std::norm(x) < 16) {
    const Complex ratio = fromStart * inverse(fromEnd);
    moments[0] = {0.5 * std::log(std::norm(ratio)), std::arg(ratio)};
    for (std::size_t k = 1; k < Strip::order; ++k) {
      moments[k] = x * moments[k - 1] - plainMoments[k - 1];
    }
    return moments;
  }
  const Complex u = inverse(x);
  Complex moment;
  for (std::size_t k = (Strip::order + termsFor(x)) / 2 * 2; k >= Strip::order; k -= 2) {
    moment = moment * (u * u) + plainMoments[k];
  }
  static_assert(Strip::order % 2 == 0);
  moment *= u;
  for (std::size_t k = Strip::order; k-- > 0;) moments[k] = moment = (moment + plainMoments[k]) * u;
  return moments;
}

FadedPower::FadedPower(double exponent) : exponent_(exponent) {
  double binomial = 1;
  double k = 0;
  const auto next = [&] {
    const double value = binomial;
    binomial *= (k - exponent) / (k + 1);
    ++k;
    return value;
  };
  std::generate(head_.begin(), head_.end(), next);
  std::generate(tail_.begin(), tail_.end(), next);
}

std::pair<Jet, Jet> FadedPower::at(Complex fromCorner) const {
  const Complex y = fromCorner + 1.0;
  const Complex u = inverse(y);
  Jet f;
  if (std::norm(y) >= 4) {
    f = inversePowers(tail_, termsFor(y), u);
  } else {
    Complex lead = 1;
    for (const double coefficient : head_) {
      f.second = f.second * y + 2.0 * f.first;
      f.first = f.first * y + f.value;
      f.value = f.value * y - coefficient;
    }
    for (int k = 0; k < CornerMode::fade; ++k) lead *= y;
    const Complex w = fromCorner * u;
    const Complex power =
        lead * std::polar(std::pow(std::norm(w), 0.5 * exponent_), exponent_ * std::arg(w));
    const Complex toCorner = inverse(fromCorner);
    const double atAnchor = CornerMode::fade - exponent_;
    const Complex slope = exponent_ * toCorner + atAnchor * u;
    f += {power, power * slope,
          power * (slope * slope - exponent_ * toCorner * toCorner - atAnchor * u * u)};
  }
  return {f,
          {fromCorner * f.value - tail_[0], fromCorner * f.first + f.value,
           fromCorner * f.second + 2.0 * f.first}};
}

}  // namespace rarefied
