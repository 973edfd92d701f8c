// Where two contours run together or touch, within the join tolerance.
#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "rarefied/geometry/regions/contour.h"

namespace rarefied::regions {

/// A point that the polygon of a contour must pass through, for an overlay to see what the curves
/// do. It is a vertex of the other contour, or a place where the two curves graze.
struct Touch {
  enum class Kind : std::uint8_t {
    Shared,   ///< both polygons pass through the vertex
    Refined,  ///< the vertex lies between a side and its curve, so the side follows the curve there
    Grazing,  ///< each polygon follows its curve to where they come closest
  } kind = Kind::Shared;
  int host = 0;          ///< 0 if `station` is on the first contour, and 1 if on the second
  ContourPlace station;  ///< on the host
  ContourPlace guest;    ///< on the other contour; a vertex unless the curves graze
  double gap = 0;        ///< between the two
};

/// Counts the work on pairs of sides, and throws LimitError before it would take minutes.
class Effort {
public:
  void compared();
  void crossed();

private:
  std::int64_t comparisons_ = 0, crossings_ = 0;
};

/// Appends the touches of two sides. Returns whether they have any, or cross.
bool findTouches(const Contour& first, int i, const Contour& second, int j, double resolution,
                 std::vector<Touch>& touches);

/// Calls `visit(i, j)` for the sides of the two contours that may touch, until it returns true.
bool anyNearbySides(const Contour& first, const Contour& second, double resolution, Effort& effort,
                    const std::function<bool(int, int)>& visit);

/// Whether the contours cross, touch or run together anywhere.
bool meet(const Contour& first, const Contour& second, double resolution, Effort& effort);

/// The nearest place on a contour's curves, if it is within `reach` and on a side that `accept`
/// (if given) allows.
std::optional<ContourPlace> stationNear(const Contour& contour, Point p, double reach,
                                        const std::function<bool(int)>& accept = {});

}  // namespace rarefied::regions
