// What every step from loops to regions needs to know, and where it reports.
#pragma once

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "rarefied/geometry/geometry.h"
#include "rarefied/geometry/loop.h"
#include "rarefied/geometry/regions/voids.h"

namespace rarefied::regions {

/// Lengths and places are those of the plane.
struct Context {
  Tolerances tolerances;
  Frame frame;
  Repairs& repairs;
  double featureAngle = pi / 6;  ///< in radians
  Domain domain = Domain::External;
  std::optional<Point> gasPoint{};
  double lineThickness = 0;
  std::vector<LayerFill> fills{};
  std::vector<std::string> layerNames{};
  /// Sentences on what was left out, or may have been misunderstood.
  std::vector<std::string> warnings{};
  bool hasMerged = false;  ///< whether any shapes overlapped or abutted
  /// A place where two shapes, each as it was drawn, touch at a point.
  std::optional<Point> bareContact{};
  Voids voids{};
  /// The layers of loops and figures in which loose lines of several layers share their ends.
  std::set<int> linkedLayers{};
  bool hasLayerJoins = false;  ///< whether a warning says that layers joined separate parts

  /// For messages.
  std::string nameOf(int layer) const {
    if (layer >= 0 && layer < sizeOf(layerNames)) return '"' + layerNames[layer] + '"';
    return layer < 0 ? "(unnamed)" : std::to_string(layer);
  }
  /// What the user has said that the layer's shapes are.
  std::optional<Fill> fillOf(int layer) const {
    std::optional<Fill> fill;
    for (const LayerFill& row : fills) {
      if (row.layer.value_or(layer) == layer) fill = row.fill;
    }
    return fill;
  }

  /// Whether a shape of this layer that rests on a loop from within can show in a wall.
  bool insetsMatter(int layer) const {
    return domain == Domain::Enclosed || fillOf(layer) == Fill::Gas;
  }
};

}  // namespace rarefied::regions
