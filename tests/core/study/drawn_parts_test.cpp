// The body solved is the body drawn: random parts in frames of up to 10,000 times their size, on
// one layer or several and cut along arcs, give their own areas and loads, or else a warning.
// RAREFIEDFLOW_SEEDS sets the number of drawings, for a longer search.
#include "core/study/drawn_parts.h"

#include <cstdlib>

#include "rarefied/io/drawing.h"
#include "rarefied/study/study.h"

namespace rarefied::test {
namespace {

using testing::AllOf;
using testing::Contains;
using testing::HasSubstr;
using testing::IsEmpty;

constexpr double gridStep = 1e-3;  // of the GDSII files
/// One drawing in so many is also solved.
constexpr int solvedEvery = 50;

int seedCount() {
  const char* asked = std::getenv("RAREFIEDFLOW_SEEDS");
  return asked != nullptr ? static_cast<int>(std::strtol(asked, nullptr, 10)) : 300;
}

enum class Layers : std::uint8_t { One, ByPart, ByPiece, Alternating };

struct Scene {
  std::vector<Figure> parts, drawn;  ///< whole; and in pieces, with the frame
  Figure frame;
  double size = 0;
  Vector3 gasPoint{};
  bool joinsLayers = false;          ///< whether a piece on one layer joins two on another
  std::array<std::string, 3> files;  ///< GDSII, DXF polylines, and loose DXF lines

  /// The parts are stacked, with gaps of at least `narrowest` times their length.
  Scene(unsigned seed, double narrowest) {
    Random random(seed);
    const auto between = [&](double low, double high) {
      return low * std::pow(high / low, random(0, 1));
    };
    size = between(2, 200);
    const Point turn = std::polar(size, random.below(3) == 0 ? 0 : random(0, 2 * pi));
    const double half = size * (random.below(3) == 0 ? 1e4 : between(10, 1e4)) / 2;
    const Point shift = std::polar(random(0, 0.2) * half, random(0, 2 * pi));
    const auto layers = static_cast<Layers>(random.below(4));
    double level = 0;
    const auto placed = [&](Figure figure, int layer) {
      for (Figure::Vertex& v : figure.vertices) v.at = shift + turn * (v.at + Point(0, level));
      figure.layer = layer;
      return figure;
    };
    for (int count = 1 + random.below(3); sizeOf(parts) < count;) {
      const CutPart part = random.below(4) == 0
                               ? randomDisc(random)
                               : randomBar(random, std::max(narrowest, 200 * gridStep / size));
      parts.push_back(placed(part.whole, 1));
      for (int k = 0; k < sizeOf(part.pieces); ++k) {
        const std::array<int, 4> choices{1, sizeOf(parts), 1 + k, 1 + k % 2};
        drawn.push_back(placed(part.pieces[k], choices[static_cast<int>(layers)]));
      }
      joinsLayers = joinsLayers || (layers == Layers::Alternating && part.pieces.size() == 3);
      level += part.height + between(std::max(narrowest, 5 * gridStep / size), 0.3);
    }
    const Point gas = shift + turn * Point(0.5, -0.3);
    gasPoint = {gas.real(), gas.imag(), 0};
    frame = random.below(2) == 0
                ? Figure{{{{-half, -half}}, {{half, -half}}, {{half, half}}, {{-half, half}}}}
                : Figure{{{half, 1}, {-half, 1}}};
    frame.layer = random.below(2) == 0 && half > 50 * size ? 1 : 9;
    drawn.push_back(frame);
    shuffle(drawn, random);
    files = {asGds(drawn, between(0.01, 0.1)), asDxf(drawn, false), asDxf(drawn, true)};
  }
};

Geometry geometryOf(const std::string& file, GeometrySettings settings) {
  const InputPart input = inputOf(parseDrawing(file));
  settings.layerNames = input.layerNames;
  return buildGeometry(input.outline, settings);
}

/// `slack` is how far a wall may be from where it was drawn.
void expectParts(const Geometry& geometry, const Scene& scene, double slack) {
  std::vector<double> found;
  for (const Wall& wall : geometry.walls) {
    if (!wall.enclosure) found.push_back(signedArea(wall) * std::pow(geometry.frame.length, 2));
  }
  ASSERT_EQ(found.size(), scene.parts.size()) << geometry.repairs;
  std::vector<double> areas;
  areas.reserve(found.size());
  for (const Figure& part : scene.parts) areas.push_back(part.area());
  std::sort(found.begin(), found.end());
  std::sort(areas.begin(), areas.end());
  for (std::size_t k = 0; k < areas.size(); ++k)
    EXPECT_NEAR(found[k], areas[k], 3 * scene.size * slack) << geometry.repairs;
}

TEST(DrawnParts, HaveTheirAreasOrAWarning) {
  // These have thin bars, or loose lines whose ends miss each other, that few seeds give.
  std::vector<int> seeds{415, 1145, 1893, 4793, 6374};
  for (int seed = 0; seed < seedCount(); ++seed) seeds.push_back(seed);
  for (const int seed : seeds) {
    const Scene scene(seed, 1e-3);
    for (int format = 0; format < sizeOf(scene.files); ++format) {
      SCOPED_TRACE(testing::Message() << "seed " << seed << ", format " << format);
      const std::string& file = scene.files[format];
      GeometrySettings leftOut;
      leftOut.gasPoint = scene.gasPoint;
      for (const GeometrySettings& settings : {leftOut, GeometrySettings{Domain::Enclosed}}) {
        SCOPED_TRACE(settings.gasPoint ? "frame left out" : "frame kept");
        Geometry geometry;
        EXPECT_NO_THROW(geometry = geometryOf(file, settings));
        expectParts(geometry, scene, format == 0 ? gridStep : 1e-7 * scene.size);
        // Among loose lines, each cut is drawn twice, and that is reported as a repair.
        if (format < 2) {
          EXPECT_EQ(geometry.repairs, "");
        }
        if (scene.joinsLayers) {
          EXPECT_THAT(geometry.warnings,
                      Contains(AllOf(HasSubstr("1/0"), HasSubstr("2/0"), HasSubstr("Layers"))));
        } else {
          EXPECT_THAT(geometry.warnings, IsEmpty());
        }
      }
      EXPECT_THAT(geometryOf(file, {}).warnings, Contains(HasSubstr("GasPoint")));
    }
  }
}

TEST(DrawnParts, HaveTheLoadsThatTheyHaveWholeAndAlone) {
  constexpr double tolerance = 1e-3;
  const auto forces = [&](const std::string& file, PropertyValues properties) {
    properties.insert({{"GridResolution", {9, 9}}, {"Tolerance", tolerance}});
    const StudyOutput output = Study().run({inputOf(parseDrawing(file))}, properties);
    EXPECT_EQ(output.totals.number("Converged"), 1);
    std::vector<double> drags = output.loads["Drag"].numbers;
    std::sort(drags.begin(), drags.end());
    drags.insert(drags.end(), {output.totals.number("Drag"), output.totals.number("Lift")});
    return drags;
  };
  for (int seed = 0; seed < seedCount(); seed += solvedEvery) {
    const Scene scene(seed, 0.05);
    const std::vector<double> alone = forces(asDxf(scene.parts, false), {});
    const auto [x, y, z] = scene.gasPoint;
    for (const int format : {0, 1 + seed / solvedEvery % 2}) {
      SCOPED_TRACE(testing::Message() << "seed " << seed << ", format " << format);
      EXPECT_THAT(forces(scene.files[format], {{"CustomGasPoint", 1}, {"GasPoint", {x, y, z}}}),
                  testing::Pointwise(testing::DoubleNear(2 * tolerance), alone));
    }
  }
}

}  // namespace
}  // namespace rarefied::test
