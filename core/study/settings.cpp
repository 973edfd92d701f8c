#include "rarefied/study/settings.h"

#include <algorithm>

#include "rarefied/setup/condition_table.h"
#include "rarefied/study/checks.h"

namespace rarefied::study {

GeometrySettings geometrySettings(const Properties& p, const std::vector<std::string>& layerNames) {
  GeometrySettings settings;
  settings.domain = static_cast<Domain>(p.Domain);
  if (p.ReferenceLength != 0) {
    settings.referenceLength = requirePositive("ReferenceLength", p.ReferenceLength);
  }
  if (p.CustomCenter) settings.center = finiteVector("Center", p.Center);
  settings.featureAngle = requireWithin("FeatureAngle", p.FeatureAngle, 0, 180);
  settings.joinTolerance = requireWithin("JoinTolerance", p.JoinTolerance, 0, 1);
  if (p.CustomGasPoint) settings.gasPoint = finiteVector("GasPoint", p.GasPoint);
  if (p.LineThickness != 0)
    settings.lineThickness = requirePositive("LineThickness", p.LineThickness);
  settings.fills = setup::tableFills(p.Conditions, layerNames);
  settings.layerNames = layerNames;
  return settings;
}

SolveOptions solveOptions(const Properties& p) {
  SolveOptions options;
  options.tolerance = p.Model == Properties::KINETIC
                          ? requireWithin("KineticTolerance", p.KineticTolerance, 1e-6, 0.5)
                          : requireWithin("Tolerance", p.Tolerance, 1e-16, 0.5);
  requireWithin("MemoryLimit", requirePositive("MemoryLimit", p.MemoryLimit), 0, 1e6);
  options.memoryLimit = static_cast<std::size_t>(std::ldexp(p.MemoryLimit, 30));
  options.timeLimit = require(p.TimeLimit >= 0, "TimeLimit", p.TimeLimit, "0 or more");
  options.subdomains = true;
  return options;
}

ConcentricCircles concentricCircles(const Properties& p) {
  return {p.WallNodes,
          p.OuterNodes,
          p.InnerSources,
          p.OuterSources,
          {p.InnerSourceCenter[0], p.InnerSourceCenter[1]},
          p.InnerSourceRadius,
          p.OuterSourceRadius};
}

GridSettings gridSettings(const Properties& p, const Frame* frame) {
  GridSettings settings;
  settings.type = static_cast<GridType>(p.GridType);
  settings.resolution = p.GridResolution;
  if (!isEnclosed(p)) settings.outerRadius = requirePositive("OuterRadius", p.OuterRadius);
  if (frame != nullptr && p.CustomGridBounds && settings.type != GridType::OGrid) {
    for (const double bound : p.GridBounds) requireFinite("GridBounds", bound);
    settings.bounds = boundsInPlane(*frame, p.GridBounds);
  }
  checkGridSettings(settings);
  return settings;
}

}  // namespace rarefied::study
