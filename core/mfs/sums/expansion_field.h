// An expansion as a field.
#pragma once

#include "rarefied/model/expansion.h"
#include "rarefied/solver/field.h"

namespace rarefied::mfs {

class ExpansionField final : public engine::Field {
public:
  /// `error` is the absolute error allowed in a sample; 0 asks for all that rounding permits.
  ExpansionField(Expansion expansion, double error)
      : expansion_(std::move(expansion)), error_(error) {}

  std::vector<FlowState> sample(const std::vector<Point>& points) const override;
  /// The largest miss among the three conditions.
  double residual(const FlowState& flow, const WallState& wall, Point normal) const override;
  std::vector<engine::Source> sources() const override;

private:
  Expansion expansion_;
  double error_;
};

}  // namespace rarefied::mfs
