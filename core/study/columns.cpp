#include "rarefied/study/columns.h"

#include <algorithm>

#include "rarefied/study/checks.h"

namespace rarefied::study {

Column ColumnMaker::operator()(const std::string& name, ResultUnit unit, int components) const {
  owner_->list.push_back(
      {name, components, std::vector<double>(rows_ * components), {}, si_ ? unit.si : unit.scale});
  return Column(owner_->list.back().numbers.data());
}

FlowColumns::FlowColumns(const ColumnMaker& column, const StepResult& result)
    : frame_(result.frame),
      scales_(result.physics.scales),
      velocity_(column("Velocity", unit::velocity, 3)),
      speed_(column("Speed", unit::velocity)),
      pressure_(column("Pressure", unit::pressure)),
      stress_(column("Stress", unit::pressure, 6)),
      temperature_(column("Temperature", unit::temperature)),
      heatFlux_(column("HeatFlux", unit::heatFlux, 3)),
      density_(column("Density", unit::density)),
      vorticity_(column("Vorticity", unit::vorticity)),
      streamFunction_(column("StreamFunction", unit::streamFunction)) {
  constexpr std::array<std::array<int, 2>, 6> indices{
      {{0, 0}, {1, 1}, {2, 2}, {0, 1}, {1, 2}, {0, 2}}};
  const Vector3& x = frame_.xAxis;
  const Vector3& y = frame_.yAxis;
  for (std::size_t k = 0; k < indices.size(); ++k) {
    const auto [i, j] = indices[k];
    normalStress_[k] = scales_.pressure * (x[i] * x[j] - y[i] * y[j]);
    shearStress_[k] = scales_.pressure * (x[i] * y[j] + y[i] * x[j]);
    depthStress_[k] = scales_.pressure * (frame_.normal[i] * frame_.normal[j] - y[i] * y[j]);
  }
}

void FlowColumns::set(std::size_t row, const FlowState& flow) const {
  velocity_.set(row, frame_.vectorToSpace(scales_.velocity * flow.velocity));
  speed_.set(row, scales_.velocity * std::sqrt(dot(flow.velocity, flow.velocity)));
  pressure_.set(row, scales_.pressure * flow.pressure);
  std::array<double, 6> stress{};
  for (std::size_t k = 0; k < stress.size(); ++k) {
    stress[k] = flow.stressXX * normalStress_[k] + flow.stressXY * shearStress_[k] +
                flow.stressZZ * depthStress_[k];
  }
  stress_.set(row, stress);
  temperature_.set(row, scales_.temperature * flow.temperature);
  heatFlux_.set(row, frame_.vectorToSpace(scales_.heatFlux * flow.heatFlux));
  density_.set(row, scales_.density * flow.density());
  vorticity_.set(row, scales_.vorticity * flow.vorticity);
  streamFunction_.set(row, scales_.streamFunction * flow.streamFunction);
}

void addTexts(NamedArrays& owner, const char* name, std::vector<std::string> texts) {
  if (!texts.empty()) owner.list.push_back({name, 1, {}, std::move(texts)});
}

void requireFiniteArrays(const NamedArrays& arrays) {
  for (const NamedArray& array : arrays.list) {
    if (!std::all_of(array.numbers.begin(), array.numbers.end(),
                     [](double value) { return std::isfinite(value); })) {
      throw InputError(text("The result ", array.name,
                            " is not finite. Check the properties for extreme values."));
    }
  }
}

}  // namespace rarefied::study
