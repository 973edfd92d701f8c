// Why a result that the user may expect is missing, and whether the results can be trusted.
#pragma once

#include "rarefied/study/result.h"

namespace rarefied::study {

/// Warnings of conditions that most likely do less than was meant: one that is left blank, and one
/// that moves only a part of a body.
std::vector<std::string> conditionWarnings(const StepResult& result, const Properties& properties);

/// Lines of "name: value" for the summary, on what is missing through no fault of the user's, and
/// on what the error estimate does not cover.
std::vector<std::string> remarksOn(const StepResult& result);

/// Whether the flow is within the range of its model, so that no warning of that range holds.
bool isWithinModel(const StepResult& result);

}  // namespace rarefied::study
