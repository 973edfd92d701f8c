// The curves that are rebuilt from points.
#include "core/geometry/support.h"
#include "rarefied/geometry/crossings.h"
#include "rarefied/geometry/segment_tree.h"
#include "rarefied/geometry/spline.h"
#include "rarefied/setup/conditions.h"
#include "rarefied/solver/solver.h"

namespace rarefied::test {
namespace {

Wall wallOf(const Polyline& polyline) { return build({polyline}).walls.at(0); }

double offCircle(Point p) { return std::abs(p) - 1; }

/// With points added along each side, as a slice through triangles has.
Polyline subdivided(const Polyline& polyline, Random& random) {
  Polyline result;
  for (int k = 0; k + 1 < sizeOf(polyline.points); ++k) {
    const Segment side{polyline.points[k], polyline.points[k + 1]};
    result.points.push_back(side.from);
    for (double t = std::pow(10.0, random(-4, 0)); t < 1; t += random(0.2, 1))
      result.points.push_back(side.at(t));
  }
  return closed(result.points);
}

Polyline rounded(Polyline polyline, double unit) {
  for (Point& p : polyline.points)
    p = unit * Point(std::round(p.real() / unit), std::round(p.imag() / unit));
  return polyline;
}

/// The contour of a black-and-white image: the middles of the pixel edges that a curve crosses.
Polyline pixelated(const std::function<Point(double)>& curve, double pixel) {
  std::vector<Point> cells;
  for (const Point p : rounded(sampled(curve, 200000), pixel).points) {
    if (cells.empty() || p != cells.back()) cells.push_back(p);
  }
  std::vector<Point> points;
  for (std::size_t k = 1; k < cells.size(); ++k) {
    const Point middle = 0.5 * (cells[k - 1] + cells[k]);
    if (!points.empty() && points.back() == middle) {
      points.pop_back();
    } else {
      points.push_back(middle);
    }
  }
  return closed(points);
}

TEST(Circle, IsOneExactArc) {
  for (const int count : {13, 24, 48, 49, 1000, 20000}) {
    const Wall wall = wallOf(disc(0, 1, count));
    EXPECT_EQ(lettersOf(wall), "A") << count;
    EXPECT_LT(largestOn(wall, offCircle), 1e-14) << count;
  }
  EXPECT_EQ(lettersOf(wallOf(disc(0, 1, 12))), "LLLLLLLLLLLL");
  EXPECT_EQ(lettersOf(wallOf(shapes::circle(1, 3))), "A");
}

TEST(Circle, SurvivesSlicingAndRounding) {
  for (unsigned seed = 0; seed < 40; ++seed) {
    Random random(seed);
    const Point center(random(-9, 9), random(-9, 9));
    const Polyline uneven =
        sampled([&](double a) { return center + std::polar(1.0, a + random(-0.05, 0.05)); }, 48);
    const Wall sliced =
        buildGeometry(inSinglePrecision(toOutline({subdivided(uneven, random)})), asDrawn())
            .walls[0];
    EXPECT_EQ(lettersOf(sliced), "A") << seed;
    EXPECT_LT(largestOn(sliced, [&](Point p) { return offCircle(p - center); }), 1e-6) << seed;
    EXPECT_EQ(lettersOf(wallOf(rounded(uneven, 1e-4))), "A") << seed;
  }
}

TEST(Circle, FromMarkedArcsIsStillOneArc) {
  Polyline circle = shapes::circle(1, 48);
  for (const int k : {5, 17, 40}) circle.kinds[k] = PointKind::Corner;
  EXPECT_EQ(lettersOf(wallOf(circle)), "A");
}

TEST(Semicircle, IsAnArcAndALine) {
  Random random(1);
  for (const int count : {7, 24, 500, 20000}) {
    for (const Polyline& shape :
         {shapes::semicircle(1, count), unmarked(shapes::semicircle(1, count))}) {
      const Wall wall = wallOf(shape);
      EXPECT_EQ(lettersOf(wall), "AL") << count;
      EXPECT_NEAR(signedArea(wall), pi / 2, 1e-13) << count;
    }
  }
  EXPECT_EQ(lettersOf(wallOf(subdivided(shapes::semicircle(1, 24), random))), "AL");
}

TEST(RoundedBox, IsLinesAndTangentArcs) {
  Random random(1);
  for (const int steps : {4, 5, 8, 30, 3000}) {
    for (const double radius : {0.02, 0.3, 0.9}) {
      SCOPED_TRACE(testing::Message() << steps << " steps, radius " << radius);
      const Polyline shape = shapes::placed(roundedBox(2, 1, radius, steps), 0, 20);
      const double area = 8 - (4 - pi) * radius * radius;
      const Wall exact = wallOf(shape);
      EXPECT_EQ(lettersOf(exact), "AAAALLLL");
      EXPECT_EQ(kinksOf(exact), 0);
      EXPECT_NEAR(signedArea(exact), area, 1e-12);
      if (steps > 100) continue;
      const Wall sliced =
          buildGeometry(inSinglePrecision(toOutline({subdivided(shape, random)})), asDrawn())
              .walls[0];
      EXPECT_EQ(lettersOf(sliced), "AAAALLLL");
      EXPECT_EQ(kinksOf(sliced), 0);
      EXPECT_NEAR(signedArea(sliced), area, 1e-5);
    }
  }
}

TEST(RoundedBox, WithEllipticCornersDoesNotBulge) {
  for (const int steps : {6, 12, 40}) {
    Polyline shape = roundedBox(2, 1, 0.3, steps);
    for (Point& p : shape.points) p = {1.5 * p.real(), p.imag()};
    const Wall wall = wallOf(shape);
    EXPECT_EQ(lettersOf(wall), "LLLLSSSS") << steps;
    EXPECT_EQ(kinksOf(wall), 0) << steps;
    EXPECT_NEAR(largestOn(wall, [](Point p) { return p.imag(); }), 1, 1e-12) << steps;
  }
}

TEST(Kinks, BetweenLongEdgesStay) {
  Random random(1);
  const Polyline roof = closed({0, 2, {2, 1}, {1, 1 + std::tan(5 * pi / 180)}, {0, 1}});
  EXPECT_EQ(lettersOf(wallOf(roof)), "LLLLL");
  EXPECT_EQ(lettersOf(wallOf(subdivided(roof, random))), "LLLLL");
  Polyline peaked = roundedBox(2, 1, 0.3, 8);
  peaked.points.insert(peaked.points.begin() + 9, Point(0, 1.15));
  EXPECT_EQ(lettersOf(wallOf(peaked)), "AAAALLLLL");
  EXPECT_EQ(kinksOf(wallOf(peaked)), 3);
}

TEST(Kinks, InsideASampledCurveStay) {
  const Wall wall =
      wallOf(sampled([](double a) { return std::polar(1 - 0.1 * std::abs(std::sin(a)), a); }, 120));
  EXPECT_EQ(lettersOf(wall), "SS");
  EXPECT_EQ(kinksOf(wall), 2);
}

TEST(Polygons, RandomOnesStayPolygons) {
  for (unsigned seed = 0; seed < 500; ++seed) {
    Random random(seed);
    const int count = 3 + random.below(30);
    const Polyline shape = randomPolygon(random, count);
    const std::vector<Point> corners(shape.points.begin(), shape.points.end() - 1);
    const auto gentle = [&](int k) { return std::abs(turnAt(corners, k)) < pi / 6; };
    bool curved = false;  // three gentle turns in a row may rightly be read as a curve
    for (int k = 0; k < count; ++k)
      curved = curved || (gentle(k) && gentle(k + 1) && gentle(k + 2));
    if (curved) continue;
    EXPECT_EQ(lettersOf(wallOf(shape)), std::string(count, 'L')) << seed;
  }
}

TEST(Polygons, MarksAndTheFeatureAngleDecide) {
  GeometrySettings exact = asDrawn();
  exact.featureAngle = 0;
  EXPECT_EQ(lettersOf(build({shapes::circle(1, 32)}, exact).walls[0]), std::string(32, 'L'));
  EXPECT_EQ(lettersOf(build({shapes::rectangle(2, 1, 7)}, exact).walls[0]), "LLLL");
  EXPECT_EQ(lettersOf(wallOf(shapes::regularPolygon(32, 1, 3))), std::string(32, 'L'));
  Polyline split = shapes::rectangle(2, 1, 3);
  split.kinds.assign(split.points.size(), PointKind::Corner);
  EXPECT_EQ(lettersOf(wallOf(split)), "LLLL");
}

TEST(SmoothCurves, EllipsesAreReproduced) {
  for (const int count : {100, 200, 5000}) {
    for (const double minor : {0.9, 0.5, 0.2}) {
      const Wall wall = wallOf(unmarked(shapes::ellipse(1, minor, count)));
      EXPECT_EQ(lettersOf(wall), "S");
      EXPECT_TRUE(isSeamless(wall));
      EXPECT_LT(largestOn(wall,
                          [&](Point p) {
                            return minor * offCircle({p.real(), p.imag() / minor});
                          }),
                1e-8)
          << count << " " << minor;
      EXPECT_LE(dynamic_cast<const Spline&>(*wall.pieces[0].curve).knots().size(), 260U);
    }
  }
}

TEST(SmoothCurves, BlobsAreReproduced) {
  for (unsigned seed = 0; seed < 100; ++seed) {
    Random random(seed);
    const auto blob = randomBlob(random);
    const auto offBlob = [&](Point p) { return std::abs(p - blob(std::arg(p))); };
    const auto expectSmooth = [&](const Polyline& shape, double error) {
      const Wall wall = wallOf(shape);
      EXPECT_EQ(lettersOf(wall), "S") << "seed " << seed << ", points " << shape.points.size();
      EXPECT_LT(largestOn(wall, offBlob), error)
          << "seed " << seed << ", points " << shape.points.size();
    };
    expectSmooth(sampled(blob, 64), 2e-6);
    expectSmooth(sampled(blob, 100), 5e-8);
    expectSmooth(sampled(blob, 128), 1e-8);
    expectSmooth(sampled(blob, 200), 2e-9);
    expectSmooth(sampled([&](double a) { return blob(a + random(-0.01, 0.01)); }, 201), 1e-5);
    if (seed < 10) expectSmooth(sampled(blob, 30000), 1e-7);
  }
}

TEST(SmoothCurves, NoiseIsSmoothedAway) {
  for (unsigned seed = 0; seed < 30; ++seed) {
    for (const double unit : {1e-6, 1e-4}) {
      SCOPED_TRACE(testing::Message() << "seed " << seed << ", unit " << unit);
      Random random(seed);
      const auto blob = randomBlob(random);
      const Wall wall = wallOf(rounded(sampled(blob, 1000), unit));
      ASSERT_EQ(lettersOf(wall), "S");
      EXPECT_LT(largestOn(wall, [&](Point p) { return std::abs(p - blob(std::arg(p))); }),
                4 * unit);
      EXPECT_LT(dynamic_cast<const Spline&>(*wall.pieces[0].curve).knots().size(), 150U);
    }
  }
}

TEST(SmoothCurves, PixelStaircasesAreSmoothed) {
  for (unsigned seed = 0; seed < 8; ++seed) {
    Random random(seed);
    const auto blob = randomBlob(random);
    const double pixel = 1.0 / (16U << (seed % 4));
    const Geometry geometry = build({pixelated(blob, pixel)});
    EXPECT_THAT(geometry.repairs, testing::HasSubstr("staircase")) << seed;
    EXPECT_LE(geometry.walls[0].pieces.size(), 3U) << seed;
    EXPECT_LT(
        largestOn(geometry.walls[0], [&](Point p) { return std::abs(p - blob(std::arg(p))); }),
        pixel)
        << seed;
  }
}

TEST(Airfoils, AreOneSplineWithTheRightArea) {
  // The integral of the thickness polynomial, for a chord of 2.
  const double area =
      4 * 1.2 * (0.2969 * 2 / 3 - 0.1260 / 2 - 0.3516 / 3 + 0.2843 / 4 - 0.1036 / 5);
  const Polyline airfoil = shapes::nacaAirfoil("0012");
  EXPECT_NEAR(signedArea(wallOf(airfoil)), area, 1e-8);
  for (const Polyline& shape : {airfoil, unmarked(airfoil), rounded(airfoil, 2e-5),
                                unmarked(shapes::nacaAirfoil("4415"))}) {
    EXPECT_EQ(lettersOf(wallOf(shape)), "S");
    EXPECT_EQ(kinksOf(wallOf(shape)), 1);
  }
}

/// Quarter circles that meet in four cusps.
Polyline star() {
  std::vector<Point> points;
  for (const Complex turn : {Complex(1, 0), Complex(0, 1), Complex(-1, 0), Complex(0, -1)}) {
    for (int k = 0; k < 36; ++k)
      points.push_back(turn * (Point(1, 1) + std::polar(1.0, -pi / 2 - pi * k / 72)));
  }
  return closed(points);
}

/// Half of the space between two tangent circles, and a fillet's spandrel.
std::vector<Polyline> horns(int outerSteps = 72) {
  std::vector<Point> horn;
  std::vector<Point> spandrel{0};
  for (int k = 0; k <= outerSteps; ++k) horn.push_back(std::polar(1.0, pi * k / outerSteps));
  for (int k = 72; k > 0; --k) horn.push_back(0.4 + std::polar(0.6, pi * k / 72));
  for (int k = 0; k <= 36; ++k)
    spandrel.push_back(Point(1, 1) + std::polar(1.0, -pi / 2 - pi * k / 72));
  return {closed(horn), closed(spandrel)};
}

TEST(Cusps, OfSolidOpenToOneDegreeAndSolve) {
  const std::vector<Polyline> shapes{star(), horns()[0], horns()[1],
                                     rounded(shapes::placed(star(), 0, 10), 1e-5), horns(31)[0]};
  const std::array<double, 5> areas{4 - pi, 0.32 * pi, 1 - pi / 4, 4 - pi, 0.32 * pi};
  for (std::size_t s = 0; s < shapes.size(); ++s) {
    const Geometry geometry = build({shapes[s]});
    const Wall& wall = geometry.walls[0];
    EXPECT_EQ(geometry.repairs, "") << s;
    EXPECT_NEAR(signedArea(wall), areas[s], 5e-5) << s;
    double sharpest = 0;
    for (int p = 0; p < sizeOf(wall.pieces); ++p)
      sharpest = std::max(sharpest, kinkBefore(wall, p));
    EXPECT_NEAR(sharpest * 180 / pi, 179, 1e-3) << s;
    EXPECT_TRUE(solve(applyConditions(geometry), {1e-5}).converged) << s;
  }
  EXPECT_EQ(lettersOf(build({star()}, asDrawn(Domain::Enclosed)).walls[0]), "AAAA")
      << "cusps of gas stay";
}

TEST(Crossings, RebuiltCurvesFallBackToThePolygon) {
  // The polygons are apart, but the circles that they sample overlap.
  const Polyline coarse = shapes::placed(disc(0, 1, 16), 0, 180.0 / 16);
  const Geometry geometry = build({coarse, shapes::placed(coarse, 1.98)});
  EXPECT_THAT(geometry.repairs, testing::HasSubstr("straight"));
  for (const Wall& wall : geometry.walls) EXPECT_EQ(lettersOf(wall), "AL");
  EXPECT_TRUE(findCrossings(geometry.walls, 1e-6).empty());
  EXPECT_EQ(build({coarse, shapes::placed(coarse, 2.0001)}).repairs, "");
}

TEST(Crossings, NeverSurviveInSmoothedPolygons) {
  for (unsigned seed = 0; seed < 200; ++seed) {
    Random random(seed);
    Polyline shape = randomPolygon(random, 5 + random.below(30));
    shape.kinds.assign(shape.points.size(), PointKind::Smooth);
    std::vector<Segment> lines;
    for (const Chord& chord : flatten(build({shape}).walls, 0.02)) lines.push_back(chord.line);
    SegmentTree(lines).contacts(
        0, [](int, int) { return true; },
        [&](int, int, Point place) { ADD_FAILURE() << "seed " << seed << " at " << place; });
  }
}

TEST(Splines, DerivativesAndPortionsAgree) {
  const Wall wall = wallOf(shapes::ellipse(2, 1, 40));
  const auto& spline = dynamic_cast<const Spline&>(*wall.pieces[0].curve);
  const Spline portion = spline.portion(0.71, 1.23);
  for (const double t : {0.01, 0.3, 0.56, 0.99}) {
    const double h = 1e-6;
    EXPECT_LT(std::abs((spline.at(t + h) - spline.at(t - h)) / (2 * h) - spline.derivative(t)),
              1e-7);
    EXPECT_LT(std::abs((spline.derivative(t + h) - spline.derivative(t - h)) / (2 * h) -
                       spline.secondDerivative(t)),
              1e-6);
    EXPECT_LT(std::abs(portion.at(t) - spline.at(std::fmod(0.71 + 0.52 * t, 1))), 1e-13);
  }
}

TEST(Shapes, RefuseBadSizes) {
  EXPECT_THROW(shapes::circle(0), InputError);
  EXPECT_THROW(shapes::ellipse(1, NAN), InputError);
  EXPECT_THROW(shapes::semicircle(1, 1), InputError);
  EXPECT_THROW(shapes::regularPolygon(2), InputError);
  EXPECT_THROW(shapes::rectangle(1, 1, shapes::maxResolution), InputError);
  EXPECT_THROW(shapes::nacaAirfoil("24x2"), InputError);
  EXPECT_THROW(shapes::placed(shapes::circle(), INFINITY), InputError);
}

TEST(Splines, InterpolateSamplesWhoseSpacingJumps) {
  SplineSamples samples{{0}, {1}, true};
  const auto add = [&](double t) {
    samples.parameters.push_back(t);
    samples.values.push_back(std::polar(1.0, 2 * pi * t));
  };
  for (int i = 1; i <= 200; ++i) {
    add(i / 200.0);
    for (int k = 1; i == 50 && k <= 6; ++k) add((i + k / 250.0) / 200);
  }
  const std::optional<Spline> spline = fitSpline(samples, samples.parameters, 7);
  if (!spline) FAIL() << "There is no spline.";
  for (std::size_t i = 0; i < samples.values.size(); ++i)
    EXPECT_LE(std::abs(spline->at(samples.parameters[i]) - samples.values[i]), 1e-13) << i;
}

}  // namespace
}  // namespace rarefied::test
