// Filled areas in a DXF file: their edges, and whether they add anything to its outlines.
#pragma once

#include <map>
#include <set>
#include <vector>

#include "rarefied/io/areas/linkage.h"

namespace rarefied::io {

/// The corners of a SOLID, TRACE, 3DFACE or mesh face, in order.
using FaceCorners = std::vector<Vec3>;

/// The straight edges of the area that the faces cover together.
std::vector<Path> edgesRound(const std::vector<FaceCorners>& faces);

/// Of the layers with the given edges of fills, those whose edges mostly follow no outline.
std::set<int> untracedFills(const std::map<int, Loops>& fills,
                            const std::vector<DrawnLine>& outlines);

}  // namespace rarefied::io
