#include "rarefied/study/remarks.h"

#include <map>
#include <set>

#include "rarefied/results/stillness.h"
#include "rarefied/results/validity.h"
#include "rarefied/setup/condition_table.h"
#include "rarefied/study/checks.h"

namespace rarefied::study {
namespace {

/// The solids that have a moving wall, but add nothing to the damping.
struct UndampedMotion {
  std::set<int> partly;     ///< bodies of which some edge moves and another stays
  std::set<int> deforming;  ///< other bodies that do not move rigidly
  bool enclosure = false;
};

UndampedMotion undampedMotionOf(const results::Results& flow) {
  std::map<std::pair<int, int>, bool> pieceMoves;  // by solid and piece
  std::set<int> moving;
  for (const results::WallValue& value : flow.wallValues()) {
    if (value.wall.type != BoundaryType::Wall) continue;
    pieceMoves[{value.solid, value.sample.place.piece}] |= value.wall.velocity != 0.0;
    if (value.wall.velocity != 0.0) moving.insert(value.solid);
  }
  std::set<int> staying;
  for (const auto& [piece, moves] : pieceMoves) {
    if (!moves) staying.insert(piece.first);
  }
  const std::vector<results::Motion> motions = results::motionsOf(flow);
  UndampedMotion found;
  for (const int solid : moving) {
    if (flow.solids().isEnclosure(solid)) {
      found.enclosure = true;
    } else if (!motions[solid].rigid) {
      (staying.count(solid) > 0 ? found.partly : found.deforming).insert(solid);
    }
  }
  return found;
}

std::string bodiesCalled(const std::set<int>& bodies) {
  return text("body ", *bodies.begin(),
              bodies.size() > 1 ? text(" and of ", bodies.size() - 1, " more") : "");
}

}  // namespace

std::vector<std::string> conditionWarnings(const StepResult& result, const Properties& properties) {
  std::vector<std::string> list = setup::blankConditionWarnings(properties.Conditions);
  const std::set<int> partly = undampedMotionOf(*result.solved->amplitude).partly;
  if (partly.empty()) return list;
  const int first = *partly.begin();
  list.push_back(text("Only a part of ", bodiesCalled(partly),
                      " moves. Damping and QualityFactor are those of bodies that move as a whole, "
                      "so they leave it out. To move all of it, ",
                      result.flow->solids().isCutBody(first)
                          ? "give each of its edges the same motion."
                          : text("press Pick Bodies, or set Where to \"body ", first, "\".")));
  return list;
}

std::vector<std::string> remarksOn(const StepResult& result) {
  const results::Results& flow = *result.solved->amplitude;
  std::vector<std::string> lines;
  if (flow.atRest()) {
    lines.emplace_back(
        "Flow: none. The gas is at rest. A flow takes a stream, a moving wall, two different "
        "pressures, or heat that varies along a wall.");
  } else if (results::isStill(flow)) {
    lines.emplace_back(
        "Flow: none above the error of the solve. Speed shows that error, and there are no "
        "streamlines. A tighter tolerance may find a weak flow.");
  }
  if (flow.problem().gas.equations == Equations::Kinetic && !flow.atRest()) {
    lines.emplace_back(
        "Error in velocity: near walls it may be 10 times the estimate, which covers the loads.");
  }
  const UndampedMotion undamped = undampedMotionOf(flow);
  const results::Resonance& resonance = result.solved->resonance;
  if (!undamped.deforming.empty()) {
    lines.push_back(text("No damping: the wall of ", bodiesCalled(undamped.deforming),
                         " does not move rigidly, so Damping leaves it out."));
  }
  if (undamped.enclosure && !resonance.translation && !resonance.rotation) {
    lines.emplace_back(
        "No damping: the enclosure's wall moves, but Damping is that of bodies that move as a "
        "whole. The force on the enclosure is in Loads.");
  }
  return lines;
}

bool isWithinModel(const StepResult& result) {
  const results::Results& flow = *result.solved->amplitude;
  return result.physics.condensation.empty() &&
         results::modelWarnings(flow, result.solved->regime).empty() &&
         (!result.physics.state ||
          linearRangeWarnings(flow.strongestForcing(), result.physics.gas.knudsen).empty());
}

}  // namespace rarefied::study
