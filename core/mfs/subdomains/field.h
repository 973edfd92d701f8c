// A flow that has its own expansion in each subdomain.
#pragma once

#include "rarefied/geometry/search/nearest_wall.h"
#include "rarefied/mfs/subdomains/partition.h"
#include "rarefied/mfs/sums/expansion_field.h"

namespace rarefied::mfs {

/// Finds the subdomain of a point: the one that has the boundary nearest to it.
class Locator {
public:
  Locator(const Partition& partition, const GasDomain& domain, const Walls& walls);

  int subdomainAt(Point z) const;

private:
  /// A side starts at this place on the walls.
  using Start = std::pair<std::tuple<int, int, double>, int>;

  detail::NearestWall nearest_;  ///< the walls, then one for each neck
  int walls_;
  std::vector<Start> starts_;
  std::vector<Segment> necks_;
  std::vector<std::array<int, 2>> neighbours_;
};

class DividedField final : public engine::Field {
public:
  /// Each expansion is about its subdomain's origin. `bodies` has what each body gives to the gas,
  /// and `error` is that allowed in a sample.
  DividedField(const Partition& partition, std::shared_ptr<const Locator> locator,
               std::vector<Expansion> flows, std::vector<PointSource> bodies, double error);

  std::vector<FlowState> sample(const std::vector<Point>& points) const override;
  double residual(const FlowState& flow, const WallState& wall, Point normal) const override {
    return parts_[0].field->residual(flow, wall, normal);
  }
  /// As in an undivided flow, there is one point source for each body.
  std::vector<engine::Source> sources() const override;

private:
  struct Part {
    std::unique_ptr<ExpansionField> field;
    Point origin;
    double stream = 0;  ///< what makes the stream function continuous
  };

  void joinStreamFunctions(const Partition& partition);

  std::shared_ptr<const Locator> locator_;
  std::vector<Part> parts_;
  std::vector<PointSource> bodies_;
};

}  // namespace rarefied::mfs
