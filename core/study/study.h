// The whole product as one call. An outline and named properties go in, and named arrays, tables,
// notes and a summary come out. The names are those of the manual's reference page.
#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <initializer_list>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "rarefied/geometry/outline.h"
#include "rarefied/io/drawing.h"

namespace rarefied {

/// An array of numbers, or else of texts, with `components` values in each row.
struct NamedArray {
  std::string name;
  int components = 1;
  std::vector<double> numbers{};  ///< row after row
  std::vector<std::string> texts{};
  /// The SI unit of a result in SI, such as "N/m", and otherwise its scale, such as "p L". It is
  /// empty for a pure number, and is not read from an input array.
  std::string unit{};

  std::size_t rows() const;
};

/// Arrays in a fixed order, found by their names.
struct NamedArrays {
  std::vector<NamedArray> list{};

  /// Null if there is no array of that name.
  const NamedArray* find(std::string_view name) const;
  /// Throws Error if there is no array of that name.
  const NamedArray& operator[](std::string_view name) const;
  /// The first component of one row of an array. Throws Error if there is no such number.
  double number(std::string_view name, std::size_t row = 0) const;
};

/// An outline with the data on it. An input may have several parts, each with its own arrays.
struct InputPart {
  Outline outline;
  /// The input arrays, such as WallTemperature, with a row for each point or for each segment.
  /// An array with any other name is an error.
  NamedArrays onPoints{}, onSegments{};
  /// The names of the outline's layers. The layers of different parts are matched by name.
  std::vector<std::string> layerNames{};
  std::optional<double> metersPerUnit{};
  /// What its reader left out or assumed. These come first among the notes of a run.
  std::vector<std::string> notes{};
};

/// The layers that a drawing shows, with their names, its length unit and its notes.
InputPart inputOf(const Drawing& drawing);

/// A number, several numbers, the name of a choice, or several texts. A switch is 0 or 1.
/// The constructors are implicit, so that values can be written as plain literals.
struct PropertyValue {
  PropertyValue() = default;
  PropertyValue(double number) : numbers{number} {}
  PropertyValue(int number) : numbers{static_cast<double>(number)} {}
  PropertyValue(std::initializer_list<double> values) : numbers(values) {}
  PropertyValue(std::vector<double> values) : numbers(std::move(values)) {}
  PropertyValue(const char* choice) : texts{choice} {}
  PropertyValue(std::string choice) : texts{std::move(choice)} {}
  PropertyValue(std::initializer_list<std::string> values) : texts(values) {}
  PropertyValue(std::vector<std::string> values) : texts(std::move(values)) {}

  bool operator==(const PropertyValue& other) const {
    return numbers == other.numbers && texts == other.texts;
  }

  std::vector<double> numbers;
  std::vector<std::string> texts;
};

/// A property that is left out has its default.
using PropertyValues = std::map<std::string, PropertyValue>;

/// How the caller follows the work. Both functions are called on the calling thread.
struct StudyMonitor {
  /// Gets the fraction that is done. Returning false stops the work, which throws Aborted.
  std::function<bool(double)> progress{};
  /// Gets a few words on the state of the solve, for a progress bar.
  std::function<void(const std::string&)> status{};
};

/// Which part of the results a run is to give.
struct StudyRequest {
  /// The step of a `Sweep`, by its value. If empty, it is the first step. A value outside the
  /// sweep's range gives the nearer end, as does a scene's time in ParaView.
  std::optional<double> sweptValue{};
  /// The first and last column, and then row, of the grid's nodes. If empty, it is the whole grid.
  std::optional<std::array<int, 4>> gridExtent{};
};

/// Points in the input's coordinates, and arrays with a row for each.
struct PointArrays {
  std::vector<Vector3> points;
  NamedArrays arrays;
  /// Of the grid and of samples: 1 for a point in the gas or on its boundary. At the other points
  /// every array holds zeros.
  std::vector<std::uint8_t> inGas;
};

struct StudyOutput {
  NamedArrays totals;  ///< the loads on all bodies, and the state of the solve
  PointArrays grid;    ///< its nodes, row after row
  std::array<int, 4> gridExtent{};
  std::vector<std::uint8_t> hiddenCells;  ///< 1 for each cell of the grid that is not in the gas
  PointArrays walls;
  std::vector<std::size_t> wallEnds;  ///< one past the last point of each wall's polyline
  NamedArrays loads;                  ///< a row for each body
  PointArrays sources;
  NamedArrays openings;            ///< a row for each opening
  std::vector<std::string> notes;  ///< the warnings that hold
  std::string summary;             ///< the totals for a person to read, as lines of "name: value"
  /// Values for `KnudsenRange`, `FrequencyRange` and, in SI, `PressureRange`, over which this flow
  /// should stay within the range of its model. A front end offers them when a `Sweep` is chosen.
  PropertyValues suitedRanges{};
};

struct SweepTable {
  NamedArrays table;  ///< the totals, with a row for each step
  /// How to plot the main result. For x and then for y, it holds the column's name, the axis's
  /// title, and "log" or "linear".
  std::vector<std::string> chart;
};

struct StreamlineSeeds {
  std::vector<Vector3> points;  ///< one on each streamline
  double longestLine = 0;       ///< how far to trace, both ways from each, to reach every end
};

struct Streamlines {
  PointArrays samples;            ///< along one line after another, in the direction of the flow
  std::vector<std::size_t> ends;  ///< one past the last point of each line
};

/// How many times a study has done each of its costly steps.
struct WorkCounts {
  int geometries = 0, solves = 0, factorisations = 0, grids = 0;
};

/// Keeps the geometry, solution and grid of its last run, and redoes only those that a change of
/// input or property affects. One thread at a time may use it. One that was moved from is as new.
class Study {
public:
  Study();
  Study(Study&& other) noexcept;
  Study& operator=(Study&& other) noexcept;
  Study(const Study&) = delete;
  Study& operator=(const Study&) = delete;
  ~Study();

  /// Throws InputError, LimitError or Aborted, after which it can run again. A miss of the
  /// tolerance is not an error: it is in the notes, and in the total `Converged`.
  StudyOutput run(const std::vector<InputPart>& input, const PropertyValues& properties = {},
                  const StudyRequest& request = {}, const StudyMonitor& monitor = {});

  /// Whether the last run succeeded. The next five functions build on that run, and leave it as it
  /// is. Without it they throw Error.
  bool solved() const;
  /// The fields at any points, from the solution itself and not from the grid.
  PointArrays sample(std::vector<Vector3> points);
  /// Evenly spaced streamlines that cover the moving gas. About `linesAcross` of them lie side by
  /// side across a square of the grid's area. Each ends where it would crowd another.
  Streamlines streamlines(int linesAcross = 28);
  /// Seeds from which another tracer covers the moving gas, with about `linesAcross` whole lines.
  StreamlineSeeds streamlineSeeds(int linesAcross = 28);
  /// Solves every step of the `Sweep`. With none, the table has the one row of the last run.
  SweepTable sweep(const StudyMonitor& monitor = {});
  /// The totals at one value of the `Sweep`. With `tabulate`, it lets processes share a sweep.
  /// Throws InputError if there is no sweep, or the value is outside its range.
  NamedArrays totalsAt(double sweptValue, const StudyMonitor& monitor = {});

  /// Frees the factorisation that is kept for the next run, and which is most of a study's memory.
  void shrink();

  WorkCounts workCounts() const;

private:
  struct State;
  State& state();
  std::unique_ptr<State> state_;
};

/// The values of the steps of a `Sweep`; none if it is off. Throws InputError.
std::vector<double> sweptValues(const PropertyValues& properties);

/// One table from the totals of several steps. If they are not those of a `Sweep`, its first column
/// is `Time`, from `times`.
SweepTable tabulate(const std::vector<NamedArrays>& steps, const std::vector<double>& times = {});

/// The columns with which a chart marks the doubtful points of the main result. They have its name
/// and then `Invalid` or `Unconverged`, and hold its value at such steps and NaN at the others.
/// Each is left out if there is no such step.
NamedArrays chartMarks(const SweepTable& sweep);

}  // namespace rarefied
