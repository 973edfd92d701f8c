// CPU time to read and to join a growing number of loose segments, in each format.
#include <algorithm>
#include <cstdio>
#include <ctime>
#include <numeric>
#include <random>
#include <string>
#include <vector>

#include "rarefied/geometry/geometry.h"
#include "rarefied/io/drawing.h"

using namespace rarefied;

namespace {

/// A wavy loop of `count` segments, shuffled where the format allows.
std::string fileOf(const std::string& format, int count) {
  const auto point = [count](int i, const std::string& between) {
    const double angle = 2 * pi * (i % count) / count;
    const Point p = std::polar(1e6 * (1 + 0.2 * std::cos(5 * angle)), angle);
    return std::to_string(p.real()) + between + std::to_string(p.imag());
  };
  std::vector<int> order(count);
  std::iota(order.begin(), order.end(), 0);
  if (format != "CSV") std::shuffle(order.begin(), order.end(), std::mt19937(1));
  std::string text;
  for (const int i : order) {
    if (format == "DXF")
      text += "0\nLINE\n10\n" + point(i, "\n20\n") + "\n11\n" + point(i + 1, "\n21\n") + "\n";
    if (format == "SVG") text += "<path d='M" + point(i, " ") + " " + point(i + 1, " ") + "'/>\n";
    if (format == "CSV") text += point(i, ",") + "\n";
    if (format == "SPARTA") text += "1 " + point(i, " ") + " " + point(i + 1, " ") + "\n";
  }
  if (format == "DXF") return "0\nSECTION\n2\nENTITIES\n" + text + "0\nENDSEC\n0\nEOF\n";
  if (format == "SVG") return "<svg>" + text + "</svg>";
  if (format == "SPARTA") return "loop\n\n" + std::to_string(count) + " lines\n\nLines\n\n" + text;
  return text;
}

double cpuSeconds() { return static_cast<double>(std::clock()) / CLOCKS_PER_SEC; }

}  // namespace

int main() {
  std::puts("format  segments  read (s)  join and fit (s)");
  for (const std::string format : {"DXF", "SVG", "CSV", "SPARTA"}) {
    for (const int count : {100'000, 1'000'000}) {
      const std::string content = fileOf(format, count);
      const double start = cpuSeconds();
      const std::vector<Polyline> polylines = parseDrawing(content).visible();
      const double read = cpuSeconds();
      if (buildGeometry(toOutline(polylines)).walls.size() != 1) return 1;
      std::printf("%-7s %8d %9.2f %17.2f\n", format.c_str(), count, read - start,
                  cpuSeconds() - read);
    }
  }
}
