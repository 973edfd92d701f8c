// A seeded flow with the layout that the solver gives a cog, and points to sample it at.
#pragma once

#include <random>
#include <vector>

#include "rarefied/model/expansion.h"

namespace rarefied::testing {

class Cog {
public:
  /// Each pole has a close twin of nearly opposite strength, both `cancellation` times too strong,
  /// as from an ill-conditioned fit.
  Cog(int corners, int polesPerCorner, double cancellation = 1, unsigned seed = 1)
      : corners_(corners), random_(seed) {
    expansion.polynomialRadius = 10;
    for (int k = 0; k < 12; ++k) expansion.polynomial.push_back({draw(), draw(), draw()});
    const double depth = std::min(0.3, 6.0 / corners);
    for (int i = 0; i < corners; ++i) {
      const Point inward = -corner(i) / std::abs(corner(i));
      for (int k = 0; k < polesPerCorner / 2; ++k) {
        const double distance = depth * std::pow(1e-7, 2.0 * k / polesPerCorner);
        const double size = cancellation * std::pow(distance, 1.5);
        const Pole pole{corner(i) + distance * inward, size * draw(), size * distance * draw(),
                        size * draw()};
        expansion.poles.push_back(pole);
        expansion.poles.push_back(
            {pole.at + distance * inward / cancellation, -pole.f, -pole.g, -pole.h});
      }
      for (const double exponent : {0.544, 0.667, 0.667, 0.909, 1.63}) {
        expansion.cornerModes.push_back({corner(i), corner(i) + depth * inward, exponent,
                                         depth * draw(), depth * depth * draw(), depth * draw()});
      }
      for (const int other : {i - 1, i + 1})
        addChain(corner(i), corner(other), inward, polesPerCorner / 3);
      expansion.pointSources.push_back({0.6 * corner(i), draw(), draw().real(), draw().real()});
    }
  }

  /// Points on both sides of every corner, graded down to 1e-9 of an edge.
  std::vector<Point> wallPoints(int perSide) const {
    std::vector<Point> points;
    for (int i = 0; i < corners_; ++i) {
      for (int k = 0; k < perSide; ++k) {
        const double t = 0.5 * std::pow(2e-9, std::pow(k / (perSide - 1.0), 2));
        for (const int other : {i - 1, i + 1}) {
          points.push_back(corner(i) + t * (corner(other) - corner(i)));
        }
      }
    }
    return points;
  }

  /// The nodes of a lattice that lie outside the unit circle.
  static std::vector<Point> gridPoints(int across) {
    std::vector<Point> points;
    for (int j = 0; j < across; ++j) {
      for (int i = 0; i < across; ++i) {
        const Point z = Point(i, j) * (4.0 / (across - 1)) - Point(2, 2);
        if (std::abs(z) > 1.001) points.push_back(z);
      }
    }
    return points;
  }

  Expansion expansion;

private:
  Point corner(int i) const {
    return std::polar(i % 2 == 0 ? 1 : 1 - std::min(0.2, 5.0 / corners_), 2 * pi * i / corners_);
  }
  /// Strips that halve toward a corner, close under the wall, with a density that is continuous.
  void addChain(Point from, Point toward, Point inward, int count) {
    const Point span = (toward - from + 0.05 * std::abs(toward - from) * inward) / 2.0;
    const Monomial strength{draw(), draw(), draw()};
    for (int k = 0; k < count; ++k) {
      const double far = std::pow(0.5, k);
      const double near = k + 1 == count ? 0 : far / 2;
      Strip strip{from + near * span, from + far * span};
      // The cube of the distance along the chain, and a bump that is flat at both ends.
      const double a = (far + near) / 2;
      const double b = (far - near) / 2;
      const double bump = b * b * b;
      const std::array<double, 6> density{
          a * a * a + bump, 3 * a * a * b + bump, 3 * a * b * b - 2 * bump, -bump, bump, bump};
      for (std::size_t n = 0; n < density.size(); ++n) {
        strip.f.at(n) = strength.f * density[n];
        strip.g.at(n) = strength.g * density[n];
        strip.h.at(n) = strength.h * density[n];
      }
      expansion.strips.push_back(strip);
    }
  }
  Complex draw() {
    std::uniform_real_distribution<double> uniform(-1, 1);
    return {uniform(random_), uniform(random_)};
  }

  int corners_;
  std::mt19937 random_;
};

}  // namespace rarefied::testing
