// Random parts, cut into pieces along arcs, and their files as GDSII and DXF.
#pragma once

#include <iomanip>
#include <sstream>

#include "core/geometry/support.h"
#include "core/io/gds_writer.h"

namespace rarefied::test {

/// A closed chain of lines and arcs, in micrometres. As in DXF, the bulge of the side that leaves a
/// vertex is the tangent of a quarter of its sweep.
struct Figure {
  struct Vertex {
    Point at;
    double bulge = 0;
  };
  std::vector<Vertex> vertices;
  int layer = 1;

  Segment chord(int i) const {
    return {vertices[i].at, vertices[wrapped(i + 1, sizeOf(vertices))].at};
  }
  double sweep(int i) const { return 4 * std::atan(vertices[i].bulge); }
  Point centre(int i) const {
    const auto [from, to] = chord(i);
    return (from + to) / 2.0 + (to - from) * Point(0, 0.5 / std::tan(sweep(i) / 2));
  }

  double area() const {
    double sum = 0;
    for (int i = 0; i < sizeOf(vertices); ++i) {
      sum += cross(chord(i).from - vertices[0].at, chord(i).to - vertices[0].at) / 2;
      if (vertices[i].bulge != 0)
        sum += std::norm(chord(i).from - centre(i)) * (sweep(i) - std::sin(sweep(i))) / 2;
    }
    return sum;
  }

  /// Each arc has at least eight sides, which turn by no more than `step` radians.
  std::vector<Point> samples(double step) const {
    std::vector<Point> points;
    for (int i = 0; i < sizeOf(vertices); ++i) {
      points.push_back(vertices[i].at);
      if (vertices[i].bulge == 0) continue;
      const int sides = std::max(8, static_cast<int>(std::ceil(std::abs(sweep(i)) / step)));
      for (int k = 1; k < sides; ++k)
        points.push_back(centre(i) +
                         (vertices[i].at - centre(i)) * std::polar(1.0, sweep(i) * k / sides));
    }
    return points;
  }
};

/// A part, and the same part in one to three pieces from left to right.
struct CutPart {
  Figure whole;
  std::vector<Figure> pieces;
  double height = 0;
};

/// A bar from x = 0 to 1 that stands on y = 0. Its ends may be rounded, and its cuts are arcs.
inline CutPart randomBar(Random& random, double thinnest) {
  const double height = thinnest * std::pow(0.4 / thinnest, random(0, 1));
  const auto end = [&] { return random.below(2) == 0 ? 0 : random(0.2, 0.8); };
  std::vector<std::array<double, 2>> cuts{{0, -end()}};  // the place, and the bulge going up
  for (int k = 1, pieces = 1 + random.below(3); k < pieces; ++k)
    cuts.push_back(
        {(k + random(-0.1, 0.1)) / pieces, random(0.1, 0.4) * (random.below(2) - 0.5) * 2});
  cuts.push_back({1, end()});
  const auto between = [&](const std::array<double, 2>& left, const std::array<double, 2>& right) {
    return Figure{
        {{left[0]}, {right[0], right[1]}, {{right[0], height}}, {{left[0], height}, -left[1]}}};
  };
  CutPart part{between(cuts.front(), cuts.back()), {}, height};
  for (std::size_t k = 1; k < cuts.size(); ++k)
    part.pieces.push_back(between(cuts[k - 1], cuts[k]));
  return part;
}

/// A disc that stands on y = 0, cut in two along an arc.
inline CutPart randomDisc(Random& random) {
  const double radius = random(0.1, 0.3);
  const Point centre(0.5, radius);
  const double start = random(0, 2 * pi);
  const double sweep = random(0.7 * pi, 1.3 * pi);
  const Point from = centre + std::polar(radius, start);
  const Point to = centre + std::polar(radius, start + sweep);
  const double first = std::tan(sweep / 4);
  const double second = std::tan((2 * pi - sweep) / 4);
  const double cut = random(0.1, 0.3);
  return {{{{from, first}, {to, second}}},
          {{{{from, first}, {to, cut}}}, {{{to, second}, {from, -cut}}}},
          2 * radius};
}

inline std::string asGds(const std::vector<Figure>& figures, double step) {
  std::string elements;
  for (const Figure& figure : figures)
    elements += gds::boundary(figure.samples(step), figure.layer);
  return gds::layout(elements);
}

/// As closed polylines, or as loose lines and arcs. Numbers have nine decimals.
inline std::string asDxf(const std::vector<Figure>& figures, bool loose) {
  std::ostringstream text;
  text << std::fixed << std::setprecision(9) << "0\nSECTION\n2\nENTITIES\n";
  const auto put = [&](int code, auto value) { text << code << "\n" << value << "\n"; };
  const auto putPoint = [&](int code, Point p) {
    put(code, p.real());
    put(code + 10, p.imag());
  };
  for (const Figure& figure : figures) {
    const auto begin = [&](const char* entity) {
      put(0, entity);
      put(8, std::to_string(figure.layer) + "/0");
    };
    if (!loose) {
      begin("LWPOLYLINE");
      put(70, 1);
    }
    for (int i = 0; i < sizeOf(figure.vertices); ++i) {
      auto [from, to] = figure.chord(i);
      if (!loose) {
        putPoint(10, from);
        put(42, figure.vertices[i].bulge);
      } else if (figure.vertices[i].bulge == 0) {
        begin("LINE");
        putPoint(10, from);
        putPoint(11, to);
      } else {
        if (figure.vertices[i].bulge < 0) std::swap(from, to);
        begin("ARC");
        putPoint(10, figure.centre(i));
        put(40, std::abs(from - figure.centre(i)));
        put(50, std::arg(from - figure.centre(i)) * 180 / pi);
        put(51, std::arg(to - figure.centre(i)) * 180 / pi);
      }
    }
  }
  return text.str() + "0\nENDSEC\n0\nEOF\n";
}

}  // namespace rarefied::test
