// Writes output arrays, in the input's coordinates and the user's units.
#pragma once

#include <array>
#include <string>
#include <vector>

#include "rarefied/model/flow_state.h"
#include "rarefied/study/result.h"

namespace rarefied::study {

/// The unit of a kind of result: in SI, and as the scale that a dimensionless result is taken over.
struct ResultUnit {
  const char *si = "", *scale = "";
};

namespace unit {
inline constexpr ResultUnit velocity{"m/s", "c"}, pressure{"Pa", "p"}, temperature{"K", "T"},
    heatFlux{"W/m²", "p c"}, density{"kg/m³", "rho"}, vorticity{"1/s", "c / L"},
    streamFunction{"m²/s", "c L"}, force{"N/m", "p L"}, torque{"N m/m", "p L²"},
    heatRate{"W/m", "p c L"}, massFlow{"kg/(s m)", "rho c L"}, damping{"N s/m²", "p L / c"},
    stiffness{"N/m²", "p"}, rotationalDamping{"N s", "p L³ / c"}, rotationalStiffness{"N", "p L²"},
    mass{"kg/m", "rho L²"}, frequency{"Hz", "c / L"}, meters{"m", "L"},
    degrees{"degrees", "degrees"}, input{"input units", "input units"};
}  // namespace unit

/// Writes to the numbers of one array. It stays valid while more arrays are added beside that one.
class Column {
public:
  explicit Column(double* values) : values_(values) {}

  void set(std::size_t row, double value) const { values_[row] = value; }
  template <std::size_t Size>
  void set(std::size_t row, const std::array<double, Size>& tuple) const {
    for (std::size_t i = 0; i < Size; ++i) values_[row * Size + i] = tuple[i];
  }

private:
  double* values_;
};

/// Adds arrays of zeros that all have the same number of rows.
class ColumnMaker {
public:
  ColumnMaker(NamedArrays& owner, std::size_t rows, const StepResult& result)
      : owner_(&owner), rows_(rows), si_(result.physics.state.has_value()) {}

  Column operator()(const std::string& name, ResultUnit unit = {}, int components = 1) const;

private:
  NamedArrays* owner_;
  std::size_t rows_;
  bool si_;
};

/// The point arrays that the grid, the walls and samples share.
class FlowColumns {
public:
  FlowColumns(const ColumnMaker& column, const StepResult& result);
  void set(std::size_t row, const FlowState& flow) const;

private:
  Frame frame_;
  Scales scales_;
  /// The tensors x x - y y and x y + y x of the plane's axes, as XX YY ZZ XY YZ XZ.
  std::array<double, 6> normalStress_{}, shearStress_{};
  /// And n n - y y, of its normal.
  std::array<double, 6> depthStress_{};
  Column velocity_, speed_, pressure_, stress_, temperature_, heatFlux_, density_, vorticity_,
      streamFunction_;
};

/// Adds nothing if there are no texts.
void addTexts(NamedArrays& owner, const char* name, std::vector<std::string> texts);

/// Throws InputError if an array holds NaN or infinity, as extreme values can make it overflow.
void requireFiniteArrays(const NamedArrays& arrays);

}  // namespace rarefied::study
