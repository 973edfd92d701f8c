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
      check(reference, name);
      total.include(measure(reference.cell, depth + 1), 1.0 * reference.columns * reference.rows);
    }
    entry->second = total;
    return total;
  }

private:
  void check(const GdsReference& reference, const std::string& parent) const {
    const auto refuse = [&](const char* cause) {
      failAtByte(reference.offset,
                 "the cell " + excerpt(parent) + " places " + excerpt(reference.cell) + cause);
    };
    const auto inner = library_.cells.find(reference.cell);
    if (inner == library_.cells.end())
      refuse(", which is not defined. Save the layout with all its cells.");
    const auto known = expansions_.find(&inner->second);
    if (known != expansions_.end() && !known->second)
      refuse(", which leads back to it in a cycle.");
  }

  const GdsLibrary& library_;
  ReadLimits limits_;
  std::map<const GdsCell*, std::optional<ExpandedSize>>
      expansions_;  ///< empty while being measured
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
  while (!tops.empty() && points(tops.back()) == 0) tops.pop_back();
  if (tops.empty()) throw InputError("The file holds no boundary, box or path.");
  if (tops.size() > 1) {
    sketch.note("The file has " + std::to_string(tops.size()) + " top cells, and " +
                excerpt(tops[0]) + " was read. Set TopCell to choose from " + listed(tops) + ".");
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
  return library.cells.at(name);
}

}  // namespace rarefied::io
