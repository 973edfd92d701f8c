#include "shapes.h"

#include "rarefied/error.h"

namespace rarefied::plugin {
namespace {

Polyline closed(std::vector<Point> points, PointKind kind) {
  points.push_back(points.front());
  std::vector<PointKind> kinds(points.size(), kind);
  return {std::move(points), std::move(kinds)};
}

std::vector<Point> ellipsePoints(double halfWidth, double halfHeight, int count, double step) {
  std::vector<Point> points(count);
  for (int i = 0; i < count; ++i) {
    points[i] = {halfWidth * std::cos(i * step), halfHeight * std::sin(i * step)};
  }
  return points;
}

}  // namespace

Polyline ellipse(double halfWidth, double halfHeight, int segments) {
  return closed(ellipsePoints(halfWidth, halfHeight, segments, 2 * pi / segments),
                PointKind::Smooth);
}

Polyline semicircle(double radius, int segments) {
  std::vector<Point> points = ellipsePoints(radius, radius, segments, pi / (segments - 1));
  points.back() = -radius;
  Polyline shape = closed(std::move(points), PointKind::Smooth);
  shape.kinds[0] = shape.kinds[segments - 1] = shape.kinds[segments] = PointKind::Corner;
  return shape;
}

Polyline rectangle(double width, double height) {
  const Point corner(width / 2, height / 2);
  return closed({-corner, std::conj(corner), corner, -std::conj(corner)}, PointKind::Corner);
}

Polyline regularPolygon(double radius, int sides) {
  return closed(ellipsePoints(radius, radius, sides, 2 * pi / sides), PointKind::Corner);
}

Polyline nacaAirfoil(const std::string& digits, double chord, int segments) {
  if (digits.size() != 4 || digits.find_first_not_of("0123456789") != std::string::npos ||
      digits.substr(2) == "00" || (digits[0] != '0' && digits[1] == '0')) {
    throw InputError("Designation \"" + digits +
                     "\" is not a NACA four-digit section, such as 0012 or 2412.");
  }
  const double camber = (digits[0] - '0') / 100.0;
  const double crest = (digits[1] - '0') / 10.0;
  const double thickness = std::stoi(digits.substr(2)) / 100.0;

  std::vector<Point> points(segments + segments % 2);
  for (std::size_t i = 0; i < points.size(); ++i) {
    // sqrt(x), signed by the side: cosine spacing, and smooth round the nose.
    const double root = std::cos(pi * static_cast<double>(i) / static_cast<double>(points.size()));
    const double x = root * root;
    // The last coefficient is -0.1036 in place of -0.1015, which closes the trailing edge.
    const double half =
        5 * thickness * std::copysign(1.0, root) *
        (0.2969 * std::abs(root) + x * (-0.1260 + x * (-0.3516 + x * (0.2843 - 0.1036 * x))));
    const double reach = x < crest ? crest : 1 - crest;
    const double offset = (x - crest) / reach;
    const Point meanLine(x - 0.5, camber * (1 - offset * offset));
    const Point normal(2 * camber * offset / reach, 1);
    points[i] = chord * (meanLine + half * normal / std::abs(normal));
  }
  points[0] = chord / 2;
  Polyline shape = closed(std::move(points), PointKind::Smooth);
  shape.kinds.front() = shape.kinds.back() = PointKind::Corner;
  return shape;
}

}  // namespace rarefied::plugin
