// Between a study's arrays and VTK's.
#pragma once

#include <string>
#include <vector>

#include "rarefied/study/study.h"

class vtkAbstractArray;
class vtkFieldData;
class vtkPointData;
class vtkPointSet;
class vtkPolyData;

namespace rarefied::plugin {

/// VTK takes over the memory of the numbers, so a large grid is not copied.
void addArrays(NamedArrays arrays, vtkFieldData* owner);
/// Adds the arrays of the grid or of samples, and their vtkValidPointMask.
void addFields(NamedArrays arrays, const std::vector<std::uint8_t>& inGas, vtkPointData* owner);
/// The points keep their double precision.
void setPoints(std::vector<Vector3> points, vtkPointSet* owner);
/// Sets the points, and makes a vertex of each.
void setVertices(std::vector<Vector3> points, vtkPolyData* owner);
/// Sets the points, and joins them in lines. `ends` has one past the last point of each line.
void setPolylines(std::vector<Vector3> points, const std::vector<std::size_t>& ends,
                  vtkPolyData* owner);

/// A copy of every array of numbers or texts that has a name.
NamedArrays arraysOf(vtkFieldData* data);
/// Empty if the array is null or holds no texts.
std::vector<std::string> textsOf(vtkAbstractArray* array);

}  // namespace rarefied::plugin
