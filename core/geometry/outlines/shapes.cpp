#include "rarefied/geometry/shapes.h"

#include <algorithm>
#include <cmath>

#include "rarefied/error.h"
#include "rarefied/geometry/frame.h"

namespace rarefied::shapes {
namespace {

void checkSize(double size, const std::string& name) {
  if (!(size > 0) || !std::isfinite(size)) {
    throw InputError("The " + name + " must be positive and finite, not " + describe(size) + ".");
  }
}

void checkCount(int count, int least, int most, const std::string& name) {
  if (count < least || count > most) {
    throw InputError("The " + name + " must be from " + std::to_string(least) + " to " +
                     std::to_string(most) + ", not " + std::to_string(count) + ".");
  }
}

void add(Polyline& shape, Point point, PointKind kind) {
  shape.points.push_back(point);
  shape.kinds.push_back(kind);
}

Polyline closed(Polyline shape) {
  add(shape, shape.points.front(), shape.kinds.front());
  return shape;
}

/// The point of the unit circle at k / n of a turn, exact on the axes.
Point onCircle(int k, int n) {
  const Point p = std::polar(1.0, 2 * pi * k / n);
  return 4 * k % n == 0 ? Point(std::round(p.real()) + 0.0, std::round(p.imag()) + 0.0) : p;
}

Polyline polygon(const std::vector<Point>& corners, int resolution) {
  checkCount(resolution, 1, maxResolution / static_cast<int>(corners.size()), "resolution");
  Polyline shape;
  for (std::size_t i = 0; i < corners.size(); ++i) {
    const Point side = corners[(i + 1) % corners.size()] - corners[i];
    for (int k = 0; k < resolution; ++k) {
      add(shape, corners[i] + side * (1.0 * k / resolution),
          k == 0 ? PointKind::Corner : PointKind::Unknown);
    }
  }
  return closed(shape);
}

/// A point of a four-digit section of unit chord, on the upper (side 1) or lower (-1) surface.
Point nacaPoint(double x, double side, double camber, double crest, double thickness) {
  // The last coefficient is the one that closes the trailing edge.
  const double half =
      5 * thickness *
      (0.2969 * std::sqrt(x) + x * (-0.1260 + x * (-0.3516 + x * (0.2843 - 0.1036 * x))));
  const double reach = x < crest ? crest : 1 - crest;
  const double u = (x - crest) / reach;
  const Point direction(1, -2 * camber * u / reach);
  return Point(x, camber * (1 - u * u)) + Complex(0, side * half) * direction / std::abs(direction);
}

}  // namespace

Polyline circle(double radius, int resolution) {
  checkSize(radius, "radius");
  return ellipse(radius, radius, resolution);
}

Polyline semicircle(double radius, int resolution) {
  checkSize(radius, "radius");
  checkCount(resolution, 2, maxResolution, "resolution");
  Polyline shape;
  for (int k = 0; k <= resolution; ++k) {
    add(shape, radius * onCircle(k, 2 * resolution),
        k % resolution == 0 ? PointKind::Corner : PointKind::Smooth);
  }
  return closed(shape);
}

Polyline ellipse(double semiAxisX, double semiAxisY, int resolution) {
  checkSize(semiAxisX, "semi-axis");
  checkSize(semiAxisY, "semi-axis");
  checkCount(resolution, 3, maxResolution, "resolution");
  Polyline shape;
  for (int k = 0; k < resolution; ++k) {
    const Point p = onCircle(k, resolution);
    add(shape, {semiAxisX * p.real(), semiAxisY * p.imag()}, PointKind::Smooth);
  }
  return closed(shape);
}

Polyline rectangle(double width, double height, int resolution) {
  checkSize(width, "width");
  checkSize(height, "height");
  const Point corner(width / 2, height / 2);
  return polygon({-corner, std::conj(corner), corner, -std::conj(corner)}, resolution);
}

Polyline regularPolygon(int sides, double radius, int resolution) {
  checkSize(radius, "radius");
  checkCount(sides, 3, maxResolution, "number of sides");
  std::vector<Point> corners(sides);
  for (int k = 0; k < sides; ++k) corners[k] = radius * onCircle(k, sides);
  return polygon(corners, resolution);
}

Polyline nacaAirfoil(const std::string& digits, double chord, int resolution) {
  checkSize(chord, "chord");
  checkCount(resolution, 8, maxResolution, "resolution");
  const auto isDigit = [](char c) { return c >= '0' && c <= '9'; };
  if (digits.size() != 4 || !std::all_of(digits.begin(), digits.end(), isDigit) ||
      digits.substr(2) == "00" || (digits[0] != '0' && digits[1] == '0')) {
    throw InputError("\"" + digits + "\" is not a four-digit NACA section, such as 0012 or 2412.");
  }
  const double camber = (digits[0] - '0') / 100.0;
  const double crest = (digits[1] - '0') / 10.0;
  const double thickness = std::stoi(digits.substr(2)) / 100.0;
  Polyline shape;
  add(shape, chord / 2, PointKind::Corner);
  for (int k = 1; k < resolution; ++k) {
    // The surface is smooth in u = +-sqrt(x), and this spacing is finest at the nose.
    const double s = 1 - 2.0 * k / resolution;
    const double u = 0.25 * s + 0.75 * std::sin(pi / 2 * s);
    add(shape, chord * (nacaPoint(u * u, u > 0 ? 1 : -1, camber, crest, thickness) - 0.5),
        PointKind::Smooth);
  }
  return closed(shape);
}

Polyline placed(Polyline shape, Point position, double degrees) {
  if (!std::isfinite(position.real() + position.imag() + degrees)) {
    throw InputError("The position and rotation must be finite.");
  }
  const Complex turn = std::polar(1.0, degrees * pi / 180);
  for (Point& p : shape.points) p = position + turn * p;
  return shape;
}

}  // namespace rarefied::shapes
