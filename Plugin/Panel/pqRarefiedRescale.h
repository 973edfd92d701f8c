// Fits the colours of a flow to each new solution.
#pragma once

class pqPipelineSource;

/// By default ParaView only ever widens a colour map, so a weaker flow would show in one colour.
/// A map whose range the user has locked, or whose rule of rescaling they have chosen, is left
/// alone.
void rescaleAfterEachSolve(pqPipelineSource* flow);
