// How traces and patterns answer to the error of a divided pass.
#pragma once

#include "rarefied/mfs/subdomains/outcome.h"

namespace rarefied::mfs {

/// Lengthens the traces whose last polynomials are not yet small.
void raiseDegrees(const DividedOutcome& outcome, double tolerance, Division& division);

/// Refines a pattern's panels for the worst errors among its members, and drops its fit; unless all
/// of them are sound.
void refinePattern(const DividedOutcome& outcome, double tolerance, Pattern& pattern);

/// Sets the weights of the subdomains. Two that share a neck divide its mismatch between them, and
/// the one in which an error does less harm should take the larger part.
void reweigh(const DividedOutcome& outcome, Division& division);

}  // namespace rarefied::mfs
