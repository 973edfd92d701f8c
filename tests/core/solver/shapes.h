// Exact walls for the solver's tests, made without the curve fitter.
#pragma once

#include <memory>
#include <random>
#include <vector>

#include "rarefied/solver/problem.h"

namespace rarefied::testing {

/// Counter-clockwise corners give a body, and clockwise ones an enclosure.
inline Wall polygon(const std::vector<Point>& corners, bool enclosure = false) {
  Wall wall{{}, enclosure};
  for (std::size_t i = 0; i < corners.size(); ++i) {
    wall.pieces.push_back({std::make_shared<Line>(corners[i], corners[(i + 1) % corners.size()])});
  }
  return wall;
}

inline Wall circle(Point center = {}, double radius = 1) {
  return {{{std::make_shared<Arc>(center, center + radius, 2 * pi)}}};
}

inline Wall circularEnclosure(double radius) {
  return {{{std::make_shared<Arc>(Point{}, Point{radius, 0}, -2 * pi)}}, true};
}

/// Its pieces are the left, top, right and bottom sides.
inline Wall box(double halfLength, double halfHeight) {
  const double x = halfLength;
  const double y = halfHeight;
  return polygon({{-x, -y}, {-x, y}, {x, y}, {x, -y}}, true);
}

inline Wall halfDisc() {
  return {{{std::make_shared<Arc>(Point{}, Point{1, 0}, pi)},
           {std::make_shared<Line>(Point{-1, 0}, Point{1, 0})}}};
}

inline Wall square() { return polygon({{-1, -1}, {1, -1}, {1, 1}, {-1, 1}}); }
inline Wall wedge() { return polygon({{-1, -0.26}, {1, 0}, {-1, 0.26}}); }

/// The first wall moves rigidly and is heated; the others stay as they are.
inline WallData driveFirstWall(Point velocity, double temperature = 0, double spin = 0) {
  return [=](const WallPoint& place, Point at) {
    if (place.wall != 0) return WallState{};
    return WallState{BoundaryType::Wall, velocity + Complex(0, spin) * at, temperature};
  };
}

/// A wheel with four corners to a tooth, whose teeth are as high as they are wide.
inline std::vector<Point> cogCorners(int teeth) {
  std::vector<Point> corners;
  const double pitch = 2 * pi / teeth;
  const double root = 1 - 0.4 * pitch;
  for (int i = 0; i < teeth; ++i) {
    corners.push_back(std::polar(root, i * pitch));
    corners.push_back(std::polar(1.0, (i + 0.12) * pitch));
    corners.push_back(std::polar(1.0, (i + 0.5) * pitch));
    corners.push_back(std::polar(root, (i + 0.62) * pitch));
  }
  return corners;
}

/// r(angle) = radius (1 + Re sum of ripples[k] exp(i (k + 2) angle)).
class Blob final : public Curve {
public:
  Blob(Point center, double radius, std::vector<Complex> ripples)
      : center_(center), radius_(radius), ripples_(std::move(ripples)) {}
  Point at(double t) const override { return center_ + derivativeOfOrder(t, 0); }
  Point derivative(double t) const override { return derivativeOfOrder(t, 1); }
  Point secondDerivative(double t) const override { return derivativeOfOrder(t, 2); }

private:
  Point derivativeOfOrder(double t, int order) const {
    const auto wave = [&](double k) {
      Complex value = std::polar(1.0, 2 * pi * k * t);
      for (int i = 0; i < order; ++i) value *= Complex(0, 2 * pi * k);
      return value;
    };
    Point sum = wave(1);
    double k = 2;
    for (const Complex ripple : ripples_) {
      sum += (ripple * wave(1 + k) + std::conj(ripple) * wave(1 - k)) / 2.0;
      ++k;
    }
    return radius_ * sum;
  }

  Point center_;
  double radius_;
  std::vector<Complex> ripples_;
};

class RandomShapes {
public:
  explicit RandomShapes(unsigned seed) : engine_(seed) {}

  double uniform(double low, double high) {
    return low + (high - low) * static_cast<double>(engine_()) / std::mt19937::max();
  }
  int integer(int low, int high) { return low + static_cast<int>(engine_() % (high - low + 1)); }

  /// A star-shaped polygon, convex or not, that reaches from `inner` to `outer` from its centre.
  std::vector<Point> corners(Point center, double inner, double outer) {
    const int count = integer(inner > 0.55 * outer ? 6 : 3, 8);
    const double start = uniform(0, 2 * pi);
    std::vector<Point> points;
    for (int i = 0; i < count; ++i) {
      const double angle = start + 2 * pi * (i + uniform(0, 0.45)) / count;
      points.push_back(center + std::polar(uniform(inner, outer), angle));
    }
    return points;
  }

  Wall body(Point center, double radius) {
    if (integer(0, 2) > 0) return polygon(corners(center, 0.3 * radius, radius));
    std::vector<Complex> ripples;
    for (int k = 0; k < 4; ++k) {
      const double height = uniform(0, 0.12);
      ripples.push_back(std::polar(height, uniform(0, 2 * pi)));
    }
    return {{{std::make_shared<Blob>(center, radius / 1.49, ripples)}}};
  }

  /// One to four bodies in the unit disk.
  Walls bodies() {
    const int count = integer(1, 4);
    if (count == 1) return {body({}, 1)};
    const double radius = std::sin(pi / count) / (1 + std::sin(pi / count));
    Walls walls;
    for (int i = 0; i < count; ++i) {
      walls.push_back(body(std::polar(1 - radius, 2 * pi * i / count), radius));
    }
    return walls;
  }

  /// Circles on a shaken sunflower lattice, which cover a tenth of the unit disk.
  Walls fibres(int count) {
    const double radius = std::sqrt(0.1 / count);
    Walls walls;
    for (int i = 0; i < count; ++i) {
      const Point site = std::polar(std::sqrt((i + 0.5) / count), 2.399963 * i);
      walls.push_back(circle(site + std::polar(radius, uniform(0, 2 * pi)), radius));
    }
    return walls;
  }

private:
  std::mt19937 engine_;
};

}  // namespace rarefied::testing
