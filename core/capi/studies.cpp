// The functions of the C interface that set up a study, run it, and give its results as tables.
#include <algorithm>
#include <atomic>

#include "rarefied/capi/call.h"
#include "rarefied/capi/outline_tables.h"
#include "rarefied/geometry/outlines/places.h"
#include "rarefied/study/settings.h"
#include "rarefied/support/checks.h"

using namespace rarefied;
using namespace rarefied::capi;

struct rf_study {
  Study study;
  std::vector<InputPart> input;
  PropertyValues properties;
  rf_monitor monitor = nullptr;
  void* context = nullptr;
  bool solved = false;  ///< whether the last call to solve succeeded
  std::atomic<bool> busy = false;
};

namespace {

/// Holds a study for one call, against other threads and against calls from its own monitor.
class HeldStudy {
public:
  explicit HeldStudy(rf_study* study) : study_(given(study, "study")) {
    if (study_->busy.exchange(true)) throw BadCall("The study is in use by another call.");
  }
  HeldStudy(const HeldStudy&) = delete;
  HeldStudy& operator=(const HeldStudy&) = delete;
  ~HeldStudy() { study_->busy = false; }

  rf_study* operator->() const { return study_; }

  Study& solved() const {
    if (!study_->solved) throw BadCall("The study has no solution. Solve it first.");
    return study_->study;
  }

  void setProperty(const char* name, PropertyValue value) const {
    static const study::Properties defaults;
    defaults.reader.check(given(name, "name"), value);
    study_->properties[name] = std::move(value);
  }

  /// Once the caller's monitor has asked to stop, it is not called again.
  StudyMonitor monitor() {
    if (study_->monitor == nullptr) return {};
    return {[this](double fraction) {
              const rf_progress progress{study_->context, fraction, status_.c_str()};
              stopped_ = stopped_ || study_->monitor(&progress) == 0;
              return !stopped_;
            },
            [this](const std::string& status) { status_ = status; }};
  }

private:
  rf_study* study_;
  std::string status_;
  bool stopped_ = false;
};

void addPointTable(rf_data& data, const char* table, PointArrays points, bool masked) {
  data.addPoints(table, points.points);
  data.addAll(table, std::move(points.arrays));
  if (masked) data.add(table, columnOf("vtkValidPointMask", points.inGas));
}

std::unique_ptr<rf_data> tablesOfRun(StudyOutput output) {
  auto data = std::make_unique<rf_data>();
  data->addAll("totals", std::move(output.totals));
  addPointTable(*data, "grid", std::move(output.grid), true);
  data->add("grid cells", columnOf("Hidden", output.hiddenCells));
  addPointTable(*data, "walls", std::move(output.walls), false);
  data->add("lines", columnOf("Ends", output.wallEnds));
  data->addAll("loads", std::move(output.loads));
  addPointTable(*data, "sources", std::move(output.sources), false);
  data->addAll("openings", std::move(output.openings));
  data->add("run", columnOf("GridExtent", output.gridExtent));
  data->add("run", {"Notes", 1, {}, std::move(output.notes)});
  data->add("run", {"Summary", 1, {}, {std::move(output.summary)}});
  for (const auto& [name, range] : output.suitedRanges)
    data->add("suited ranges", {name, 1, range.numbers});
  return data;
}

std::unique_ptr<rf_data> tablesOfSweep(SweepTable sweep) {
  auto data = std::make_unique<rf_data>();
  NamedArrays marks = chartMarks(sweep);
  data->addAll("sweep", std::move(sweep.table));
  data->addAll("marks", std::move(marks));
  data->add("chart", {"Chart", 1, {}, std::move(sweep.chart)});
  return data;
}

}  // namespace

rf_status rf_study_create(rf_study** study) {
  return make(study, [] { return std::make_unique<rf_study>(); });
}

rf_status rf_study_destroy(rf_study* study) {
  return attempt([&] {
    if (study == nullptr) return;
    { const HeldStudy idle(study); }
    delete study;
  });
}

rf_status rf_study_set_input(rf_study* study, const rf_data* const* outlines, size_t count) {
  return attempt([&] {
    const HeldStudy held(study);
    held->input.clear();  // so that a solve after a failure does not take the last input for this
    checkList(outlines, count, 1, "outlines");
    std::vector<study::InputMesh> meshes;
    for (std::size_t k = 0; k < count; ++k)
      meshes.push_back(meshOf(*given(outlines[k], "outlines")));
    held->input = study::partsOf(std::move(meshes));
  });
}

rf_status rf_study_set_numbers(rf_study* study, const char* name, const double* numbers,
                               size_t count) {
  return attempt([&] {
    checkList(numbers, count, 1, "numbers");
    HeldStudy(study).setProperty(name, std::vector<double>(numbers, numbers + count));
  });
}

rf_status rf_study_set_texts(rf_study* study, const char* name, const char* const* texts,
                             size_t count) {
  return attempt([&] { HeldStudy(study).setProperty(name, copyTexts(texts, count, "texts")); });
}

rf_status rf_study_reset(rf_study* study) {
  return attempt([&] { HeldStudy(study)->properties.clear(); });
}

rf_status rf_study_set_monitor(rf_study* study, rf_monitor monitor, void* context) {
  return attempt([&] {
    const HeldStudy held(study);
    held->monitor = monitor;
    held->context = context;
  });
}

rf_status rf_study_plan(rf_study* study, rf_data** plan) {
  return make(plan, [&] {
    const HeldStudy held(study);
    auto data = std::make_unique<rf_data>();
    data->add("plan", columnOf("SweptValues", sweptValues(held->properties)));
    data->add("plan",
              columnOf("GridResolution",
                       study::gridSettings(study::Properties(held->properties)).resolution));
    return data;
  });
}

rf_status rf_study_solve(rf_study* study, const double* swept_value, const int* grid_extent,
                         rf_data** output) {
  return make(output, [&] {
    HeldStudy held(study);
    held->solved = false;
    if (held->input.empty()) throw BadCall("The study has no input. Set it first.");
    StudyRequest request;
    if (swept_value != nullptr)
      request.sweptValue = support::requireFinite("The swept value", *swept_value);
    if (grid_extent != nullptr) std::copy_n(grid_extent, 4, request.gridExtent.emplace().begin());
    auto data =
        tablesOfRun(held->study.run(held->input, held->properties, request, held.monitor()));
    held->solved = true;
    return data;
  });
}

rf_status rf_study_sample(rf_study* study, const double* points, size_t count, rf_data** samples) {
  return make(samples, [&] {
    const HeldStudy held(study);
    checkList(points, count, 3, "points");
    std::vector<Vector3> places(count);
    for (std::size_t row = 0; row < count; ++row)
      std::copy_n(points + 3 * row, 3, places[row].begin());
    auto data = std::make_unique<rf_data>();
    addPointTable(*data, "samples", held.solved().sample(std::move(places)), true);
    return data;
  });
}

rf_status rf_study_streamlines(rf_study* study, int lines_across, rf_data** lines) {
  return make(lines, [&] {
    Streamlines traced = HeldStudy(study).solved().streamlines(lines_across);
    auto data = std::make_unique<rf_data>();
    addPointTable(*data, "samples", std::move(traced.samples), true);
    data->add("lines", columnOf("Ends", traced.ends));
    return data;
  });
}

rf_status rf_study_seeds(rf_study* study, int lines_across, rf_data** seeds) {
  return make(seeds, [&] {
    const StreamlineSeeds found = HeldStudy(study).solved().streamlineSeeds(lines_across);
    auto data = std::make_unique<rf_data>();
    data->addPoints("seeds", found.points);
    data->add("lines", {"LongestLine", 1, {found.longestLine}});
    return data;
  });
}

rf_status rf_study_sweep(rf_study* study, rf_data** sweep) {
  return make(sweep, [&] {
    HeldStudy held(study);
    return tablesOfSweep(held.solved().sweep(held.monitor()));
  });
}

rf_status rf_study_totals_at(rf_study* study, double swept_value, rf_data** totals) {
  return make(totals, [&] {
    HeldStudy held(study);
    auto data = std::make_unique<rf_data>();
    data->addAll("totals", held.solved().totalsAt(swept_value, held.monitor()));
    return data;
  });
}

rf_status rf_study_shrink(rf_study* study) {
  return attempt([&] { HeldStudy(study)->study.shrink(); });
}

rf_status rf_study_work(rf_study* study, rf_data** work) {
  return make(work, [&] {
    const auto [geometries, solves, factorisations, grids] = HeldStudy(study)->study.workCounts();
    auto data = std::make_unique<rf_data>();
    for (const auto& [name, count] : {std::pair{"Geometries", geometries},
                                      {"Solves", solves},
                                      {"Factorisations", factorisations},
                                      {"Grids", grids}})
      data->add("work", {name, 1, {static_cast<double>(count)}});
    return data;
  });
}

rf_status rf_tabulate(const rf_data* const* steps, const double* times, size_t count,
                      rf_data** sweep) {
  return make(sweep, [&] {
    checkList(steps, count, 1, "steps");
    std::vector<NamedArrays> totals;
    for (std::size_t k = 0; k < count; ++k) {
      totals.push_back(given(steps[k], "steps")->copyOf("totals"));
      if (totals.back().list.empty()) throw InputError("Each step must have a table \"totals\".");
    }
    return tablesOfSweep(tabulate(totals, {times, times + (times != nullptr ? count : 0)}));
  });
}

rf_status rf_places_in(const char* message, rf_data** places) {
  return make(places, [&] {
    auto data = std::make_unique<rf_data>();
    data->addPoints("places", detail::placesIn(given(message, "message")));
    return data;
  });
}
