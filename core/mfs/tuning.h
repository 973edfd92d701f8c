// Those constants of the adaptive method that are fitted together on random shapes.
//
// They set the cost of a solve. Its accuracy comes from refinement, and rests only on
// `estimateMargin`. tests/benchmarks/tuning.cpp fits them: it varies each on seeded random shapes,
// and reports the work, and the worst ratio of true error to estimate.
#pragma once

namespace rarefied::mfs {

struct Tuning {
  /// The estimate over the weighted residual. It keeps the estimate above the error in loads, and
  /// in velocity beyond a tenth of a body's size from it.
  double estimateMargin = 2;

  // The first layout. A density is the number of poles along one local length scale.

  /// The error of a ring of poles falls exponentially with its density: it is about
  /// ringError exp(-ringDecay density).
  double ringError = 12;
  double ringDecay = 13;
  /// The error of smeared poles falls as a power: their density is chainDensity at a tolerance of
  /// 1e-4, and goes as the tolerance to the power -chainRate.
  double chainDensity = 2.6;
  double chainRate = 0.15;
  /// Near a joint the residual counts for less, by its distance to this power.
  double jointRelief = 0.7;
  /// The panel at a corner leaves an error of about tipError (length / size)^(1 / tipRate).
  double tipError = 0.025;
  double tipRate = 0.6;
  /// The longest panel, in local length scales.
  double longestPanel = 2.5;
  /// The local length scale near a joint, over the distance from it.
  double jointGrading = 1.5;
  /// How far chains lie toward the medial axis: short of it, so that facing chains stay apart.
  double chainDepth = 0.7;

  // Refinement.

  /// A pass aims at this share of the tolerance, so that one more pass is seldom needed.
  double aim = 0.6;
  /// The order of convergence that is expected on shortening a corner's panel, on adding smeared
  /// poles, and (as the decay for each unit of density) on adding poles to a ring.
  double tipOrder = 1.5;
  double chainOrder = 6;
  double ringOrder = 7;
  /// Refinement ends after this many passes, or after `mostStalls` in a row that gain little.
  int mostPasses = 20;
  int mostStalls = 4;

  // The weight of the Tikhonov term, over the tolerance. It is also the accuracy of the
  // compression, so the largest that does no harm is the cheapest.

  double tikhonov = 3e-3;
  /// Circles that stand apart need no large strengths, and so bear a larger weight.
  double tikhonovOfCircles = 0.04;
};

}  // namespace rarefied::mfs
