// A terse way to write GDSII, in micrometres on a grid of a nanometre.
#pragma once

#include <cmath>
#include <cstdint>
#include <string>
#include <vector>

#include "rarefied/geometry/segment.h"

namespace rarefied::test::gds {

using Points = std::vector<Point>;

inline std::string bigEndian(std::int64_t value, int size) {
  std::string bytes;
  for (int i = size; i-- > 0;) bytes += static_cast<char>(value >> (8 * i));
  return bytes;
}

/// `kind` is the record's type and that of its data.
inline std::string record(int kind, const std::string& data = "") {
  return bigEndian(4 + sizeOf(data), 2) + bigEndian(kind, 2) + data;
}
inline std::string word(int kind, int value) { return record(kind, bigEndian(value, 2)); }
inline std::string nanometres(double length) { return bigEndian(std::llround(1000 * length), 4); }
inline std::string name(int kind, const std::string& text) {
  return record(kind, text + std::string(text.size() % 2, '\0'));
}
inline std::string real(double value) {
  const int power =
      value == 0 ? 0 : static_cast<int>(std::floor(std::log2(std::abs(value)) / 4)) + 1;
  return bigEndian(power + (value < 0 ? 192 : 64), 1) +
         bigEndian(std::llround(std::ldexp(std::abs(value), 56 - 4 * power)), 7);
}

inline std::string element(int kind, const std::string& values, const Points& points) {
  std::string data;
  for (const Point p : points) data += nanometres(p.real()) + nanometres(p.imag());
  return record(kind) + values + record(0x1003, data) + record(0x1100);
}
inline std::string boundary(Points points, int layer = 1, int datatype = 0) {
  points.push_back(points[0]);
  return element(0x0800, word(0x0D02, layer) + word(0x0E02, datatype), points);
}
inline std::string path(const Points& points, double width, int ends = 0,
                        const std::string& more = "") {
  return element(0x0900, word(0x2102, ends) + record(0x0F03, nanometres(width)) + more, points);
}
inline std::string transform(double degrees, double scale = 1, int flags = 0) {
  return word(0x1A01, flags) + record(0x1B05, real(scale)) + record(0x1C05, real(degrees));
}
inline std::string reference(const std::string& cell, Point at = 0, const std::string& how = "") {
  return element(0x0A00, name(0x1206, cell) + how, {at});
}
inline std::string array(const std::string& cell, int columns, int rows, const Points& corners,
                         const std::string& how = "") {
  const std::string counts = record(0x1302, bigEndian(columns, 2) + bigEndian(rows, 2));
  return element(0x0B00, name(0x1206, cell) + how + counts, corners);
}
inline std::string cell(const std::string& title, const std::string& elements) {
  return record(0x0502, std::string(24, '\0')) + name(0x0606, title) + elements + record(0x0700);
}
inline std::string library(const std::string& cells, double unitsPerStep = 1e-3) {
  return word(0x0002, 600) + record(0x0305, real(unitsPerStep) + real(1e-9)) + cells +
         record(0x0400);
}
inline std::string layout(const std::string& elements) { return library(cell("top", elements)); }

}  // namespace rarefied::test::gds
