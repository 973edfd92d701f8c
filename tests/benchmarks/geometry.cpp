// The CPU time that building walls and grids takes, and how it grows with the size of the outline.
#include "rarefied/geometry/geometry.h"

#include <algorithm>
#include <ctime>
#include <functional>
#include <iomanip>
#include <iostream>
#include <random>
#include <string>

#include "rarefied/geometry/shapes.h"
#include "rarefied/grid/grid.h"
#include "rarefied/setup/conditions.h"

namespace {

using rarefied::Outline;
using rarefied::pi;
using rarefied::Point;
using rarefied::Polyline;

double milliseconds(const std::function<void()>& work, int repeats) {
  double least = 1e300;
  for (int k = 0; k < repeats; ++k) {
    const std::clock_t start = std::clock();
    work();
    least = std::min(least, 1e3 * static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC);
  }
  return least;
}

/// A closed curve with the given radius at each of its points.
std::vector<Polyline> radial(int count, const std::function<double(int, double)>& radius) {
  Polyline shape;
  for (int k = 0; k <= count; ++k) {
    const double angle = 2 * pi * (k % count) / count;
    shape.points.push_back(std::polar(radius(k % count, angle), angle));
  }
  return {shape};
}

std::vector<Polyline> blob(int count) {
  return radial(count, [](int, double angle) { return 1 + 0.2 * std::cos(3 * angle); });
}

std::vector<Polyline> noisyBlob(int count) {
  std::mt19937 engine(count);
  std::uniform_real_distribution<double> noise(-0.3 / count, 0.3 / count);
  std::vector<double> offsets(count);
  for (double& offset : offsets) offset = noise(engine);
  return radial(count,
                [&](int k, double angle) { return 1 + 0.2 * std::cos(3 * angle) + offsets[k]; });
}

std::vector<Polyline> cog(int count) {
  return radial(count, [count](int k, double) { return 1 + (k % 4 < 2 ? 10.0 / count : 0); });
}

std::vector<Polyline> fibres(int count) {
  const int side = 1 + static_cast<int>(std::sqrt(count / 50));
  std::vector<Polyline> shapes(count / 50);
  for (int k = 0; k < count / 50; ++k) {
    const int row = k / side;
    shapes[k] = rarefied::shapes::placed(rarefied::shapes::circle(0.3, 50), Point(k % side, row));
  }
  return shapes;
}

/// Every segment with points of its own, in random order.
Outline loose(const std::vector<Polyline>& polylines) {
  Outline joined = rarefied::toOutline(polylines);
  std::shuffle(joined.segments.begin(), joined.segments.end(), std::mt19937(joined.points.size()));
  Outline outline;
  for (const auto& [a, b] : joined.segments) {
    const int first = static_cast<int>(outline.points.size());
    outline.points.insert(outline.points.end(), {joined.points[a], joined.points[b]});
    outline.segments.push_back({first, first + 1});
  }
  return outline;
}

void timeWalls(const std::string& name, const std::function<std::vector<Polyline>(int)>& shape) {
  std::cout << "| " << name;
  for (const int count : {100000, 1000000}) {
    const Outline outline = loose(shape(count));
    std::cout << " | "
              << milliseconds([&] { rarefied::applyConditions(rarefied::buildGeometry(outline)); },
                              1)
              << std::flush;
  }
  std::cout << " |\n";
}

void timeGrids(const std::string& name, const std::vector<Polyline>& shape) {
  const rarefied::Walls walls = rarefied::buildGeometry(rarefied::toOutline(shape)).walls;
  std::cout << "| " << name;
  for (const auto type : {rarefied::GridType::WallFitted, rarefied::GridType::OGrid}) {
    for (const int nodes : {257, 1024}) {
      std::cout << " | ";
      if (type == rarefied::GridType::OGrid && walls.size() > 1) continue;
      std::cout << milliseconds([&] { rarefied::buildGrid(walls, {type, {nodes, nodes}}); }, 3);
    }
  }
  std::cout << " |\n";
}

}  // namespace

int main() try {
  std::cout << std::fixed << std::setprecision(1)
            << "| loose segments to a problem, ms | 100,000 | 1,000,000 |\n|---|---|---|\n";
  timeWalls("smooth blob", blob);
  timeWalls("noisy blob", noisyBlob);
  timeWalls("cog, every point a corner", cog);
  timeWalls("fibres of 50 segments", fibres);
  std::cout << "\n| grid, ms | fitted 257 | fitted 1024 | O-grid 257 | O-grid 1024 "
               "|\n|---|---|---|---|---|\n";
  timeGrids("circle", {rarefied::shapes::circle()});
  timeGrids("airfoil", {rarefied::shapes::nacaAirfoil("2412")});
  timeGrids("cog with 60 corners", cog(60));
  timeGrids("1,000 fibres", fibres(50000));
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
