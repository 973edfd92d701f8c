// Measures of drawings, and a terse way to write DXF, for the readers' tests.
#pragma once

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <fstream>
#include <sstream>
#include <string>
#include <vector>

#include "rarefied/error.h"
#include "rarefied/io/drawing.h"

// On Windows, GoogleTest has regular expressions of its own, with no brackets and no alternatives.
#ifdef _WIN32
#define DIGITS "\\d+"
#else
#define DIGITS "[0-9]+"
#endif

namespace rarefied::test {

using ::testing::AllOf;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;

/// A polygon with a point every 2.5 degrees is this much smaller than its circle, at most.
inline constexpr double chordDeficit = 3.5e-4;

inline std::string dataFile(const std::string& name) {
  std::ostringstream content;
  content << std::ifstream(SOURCE_DIR "/tests/data/" + name, std::ios::binary).rdbuf();
  return content.str();
}

inline std::string replaced(std::string text, const std::string& from, const std::string& to) {
  for (auto i = text.find(from); i != std::string::npos; i = text.find(from, i + to.size())) {
    text.replace(i, from.size(), to);
  }
  return text;
}

inline std::string section(const std::string& name, const std::string& words) {
  return "0 SECTION 2 " + name + " " + words + " 0 ENDSEC ";
}

/// Each word becomes a line.
inline std::string dxf(const std::string& entities, const std::string& earlierSections = "") {
  std::istringstream words(earlierSections + section("ENTITIES", entities) + "0 EOF");
  std::string text;
  for (std::string word; words >> word;) text += word + "\n";
  return text;
}

inline std::vector<Polyline> shown(const std::string& content) {
  return parseDrawing(content).visible();
}

/// Signed, and right for loops in several pieces if they run one way.
inline double area(const std::vector<Polyline>& polylines) {
  double sum = 0;
  for (const Polyline& line : polylines) {
    for (std::size_t i = 1; i < line.points.size(); ++i)
      sum += cross(line.points[i - 1], line.points[i]) / 2;
  }
  return sum;
}

inline void expectPoint(Point actual, Point expected, double tolerance = 1e-12) {
  EXPECT_LE(std::abs(actual - expected), tolerance) << actual << " is not " << expected;
}

inline void expectBounds(const std::vector<Polyline>& polylines, Point low, Point high,
                         double tolerance = 1e-12) {
  Point least(HUGE_VAL, HUGE_VAL);
  Point most = -least;
  for (const Polyline& line : polylines) {
    for (const Point p : line.points) {
      least = {std::min(least.real(), p.real()), std::min(least.imag(), p.imag())};
      most = {std::max(most.real(), p.real()), std::max(most.imag(), p.imag())};
    }
  }
  expectPoint(least, low, tolerance);
  expectPoint(most, high, tolerance);
}

/// The points of this kind; a closed polyline's first counts once.
inline std::vector<Point> pointsOfKind(const Polyline& line, PointKind kind) {
  std::vector<Point> found;
  for (std::size_t i = line.points.front() == line.points.back() ? 1 : 0; i < line.kinds.size();
       ++i) {
    if (line.kinds[i] == kind) found.push_back(line.points[i]);
  }
  return found;
}

inline std::size_t corners(const Polyline& line) {
  return pointsOfKind(line, PointKind::Corner).size();
}

/// A hidden layer's name is in brackets.
inline std::vector<std::string> layers(const std::string& content) {
  std::vector<std::string> names;
  for (const Layer& layer : parseDrawing(content).layers) {
    names.push_back(layer.hidden ? "[" + layer.name + "]" : layer.name);
  }
  return names;
}

/// The message with which the content is refused.
template <class Kind = InputError>
std::string refusal(const std::string& content, const ReadLimits& limits = {},
                    const char* name = "") {
  try {
    parseDrawing(content, name, limits).visible();
  } catch (const Kind& error) {
    return error.what();
  }
  return "not refused";
}

inline void expectSamePoints(const std::string& content, const std::string& reference) {
  SCOPED_TRACE(content.substr(0, 300));
  const std::vector<Polyline> actual = shown(content);
  const std::vector<Polyline> expected = shown(reference);
  ASSERT_EQ(actual.size(), expected.size());
  for (std::size_t i = 0; i < actual.size(); ++i) {
    EXPECT_EQ(actual[i].points, expected[i].points);
    EXPECT_EQ(actual[i].kinds, expected[i].kinds);
  }
}

}  // namespace rarefied::test
