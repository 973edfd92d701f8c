#include "rarefied/io/gds/hierarchy.h"

#include <algorithm>
#include <optional>
#include <set>

#include "rarefied/error.h"
#include "rarefied/io/expanded_size.h"
#include "rarefied/io/gds/records.h"
#include "rarefied/io/text.h"

namespace rarefied::io {
namespace {

using Names = std::vector<std::string>;

class Surveyor {
public:
  Surveyor(const GdsLibrary& library, const ReadLimits& limits)
      : library_(library), limits_(limits) {}

  ExpandedSize measure(const std::string& name, double depth = 0) {
    const GdsCell& cell = library_.cells.at(name);
    const auto [entry, isNew] = expansions_.try_emplace(&cell);
    if (!isNew) return entry->second.value_or(ExpandedSize());
    checkLimit(depth, limits_.depth, "levels of nested cells");
    ExpandedSize total;
    total.entities += static_cast<double>(cell.shapes.size());
    for (const GdsShape& shape : cell.shapes)
      total.points += static_cast<double>(shape.points.size());
    for (const GdsReference& reference : cell.references) {
      if (library_.cells.count(reference.cell) == 0) {
        missing_.try_emplace(name, name, &reference);
        continue;
      }
      checkForCycle(reference, name);
      total.include(measure(reference.cell, depth + 1), 1.0 * reference.columns * reference.rows);
      if (!isWhole(reference.cell)) missing_.try_emplace(name, missing_.at(reference.cell));
    }
    entry->second = total;
    return total;
  }

  /// Whether all that a measured cell places, at any depth, is defined.
  bool isWhole(const std::string& name) const { return missing_.count(name) == 0; }

  const std::string& missingFrom(const std::string& name) const {
    return missing_.at(name).second->cell;
  }

  void requireWhole(const std::string& name) const {
    if (isWhole(name)) return;
    const auto& [parent, reference] = missing_.at(name);
    refuse(parent, *reference, ", which is not defined. Save the layout with all its cells.");
  }

private:
  [[noreturn]] static void refuse(const std::string& parent, const GdsReference& reference,
                                  const char* cause) {
    failAtByte(reference.offset,
               "the cell " + excerpt(parent) + " places " + excerpt(reference.cell) + cause);
  }

  void checkForCycle(const GdsReference& reference, const std::string& parent) const {
    const auto known = expansions_.find(&library_.cells.at(reference.cell));
    if (known != expansions_.end() && !known->second)
      refuse(parent, reference, ", which leads back to it in a cycle.");
  }

  const GdsLibrary& library_;
  ReadLimits limits_;
  std::map<const GdsCell*, std::optional<ExpandedSize>>
      expansions_;  ///< empty while being measured
  /// For each cell that is not whole: the first reference to an undefined cell, and its parent.
  std::map<std::string, std::pair<std::string, const GdsReference*>> missing_;
};

Names unplacedCells(const GdsLibrary& library) {
  std::set<std::string_view> placed;
  for (const auto& entry : library.cells) {
    for (const GdsReference& reference : entry.second.references) placed.insert(reference.cell);
  }
  Names names;
  for (const auto& entry : library.cells) {
    if (placed.count(entry.first) == 0) names.push_back(entry.first);
  }
  return names;
}

std::string fullestTopCell(const GdsLibrary& library, Surveyor& surveyor, Sketch& sketch) {
  // Every cell is measured, since one in a cycle is placed by another and would go unseen.
  for (const auto& entry : library.cells) surveyor.measure(entry.first);
  Names tops = unplacedCells(library);
  const auto points = [&](const std::string& name) { return surveyor.measure(name).points; };
  std::stable_sort(tops.begin(), tops.end(),
                   [&](const auto& a, const auto& b) { return points(a) > points(b); });
  // One that places undefined cells may be the layout that the user means, so it is listed too.
  const auto isEmpty = [&](const std::string& name) {
    return points(name) == 0 && surveyor.isWhole(name);
  };
  tops.erase(std::remove_if(tops.begin(), tops.end(), isEmpty), tops.end());
  if (tops.empty()) throw InputError("The file holds no boundary, box or path.");
  if (tops.size() > 1) {
    const auto broken = std::find_if(tops.begin(), tops.end(),
                                     [&](const auto& name) { return !surveyor.isWhole(name); });
    const std::string lack = broken == tops.end() ? ""
                                                  : " " + excerpt(*broken) + " needs the cell " +
                                                        excerpt(surveyor.missingFrom(*broken)) +
                                                        ", which is not defined.";
    sketch.note("The file has " + std::to_string(tops.size()) + " top cells, and " +
                excerpt(tops[0]) + " was read. Set TopCell to choose from " + listed(tops) + "." +
                lack);
  }
  return tops[0];
}

}  // namespace

const GdsCell& chooseTopCell(const GdsLibrary& library, Sketch& sketch) {
  Surveyor surveyor(library, sketch.limits());
  std::string name(trim(sketch.options().topCell));
  if (name.empty()) name = fullestTopCell(library, surveyor, sketch);
  if (library.cells.count(name) == 0) {
    Names names = unplacedCells(library);
    const std::set<std::string> tops(names.begin(), names.end());
    for (const auto& entry : library.cells) {
      if (tops.count(entry.first) == 0) names.push_back(entry.first);
    }
    throw InputError("The file has no cell " + excerpt(name) +
                     ". Leave TopCell empty, or choose from " + listed(names) + ".");
  }
  try {
    surveyor.measure(name).check(sketch.limits(), "cells");
  } catch (const LimitError& error) {
    throw LimitError(std::string(error.what()) + " Or set TopCell to a cell smaller than " +
                     excerpt(name) + ".");
  }
  surveyor.requireWhole(name);
  return library.cells.at(name);
}

}  // namespace rarefied::io
