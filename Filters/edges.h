// The edges of a VTK data set that can be walls.
#pragma once

#include <vector>

#include "rarefied/study/mesh.h"

class vtkDataSet;

namespace rarefied::plugin {

/// The edges of the cells that are neither hidden nor another rank's. The list ends at the first
/// solid cell, since a study refuses those.
std::vector<study::MeshEdge> edgesOf(vtkDataSet* block);

}  // namespace rarefied::plugin
