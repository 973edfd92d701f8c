// From a result to a study's outputs.
#pragma once

#include <array>

#include "rarefied/results/gas_region.h"
#include "rarefied/study/result.h"

namespace rarefied::study {

/// Evaluates only those nodes of the grid that lie in `extent`.
void fillGrid(const StepResult& result, std::array<int, 4> extent, StudyOutput& output);
void fillWalls(const StepResult& result, StudyOutput& output);
PointArrays sourcesOf(const StepResult& result);
PointArrays samplesOf(const StepResult& result, const results::GasRegion& gas,
                      std::vector<Vector3> points);
StreamlineSeeds seedsOf(const StepResult& result, int linesAcross);
Streamlines streamlinesOf(const StepResult& result, const results::GasRegion& gas, int linesAcross);

NamedArrays loadsOf(const StepResult& result);
NamedArrays openingsOf(const StepResult& result);
/// The loads on all bodies, the state of the solve and the flows through the openings.
NamedArrays totalsOf(const StepResult& result);

/// Those totals for a person to read, as lines of "name: value". `remarks` are more such lines.
std::string summaryOf(const NamedArrays& totals, const NamedArrays& openings,
                      const std::vector<std::string>& remarks);
PropertyValues suitedRangesOf(const StepResult& result);

}  // namespace rarefied::study
