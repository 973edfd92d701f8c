// The functions of a study: their results, their monitor, threads, and every kind of bad call.
#include <climits>
#include <cmath>
#include <functional>
#include <random>
#include <thread>

#include "core/capi/support.h"

namespace rarefied::capi_test {
namespace {

using testing::ElementsAre;
using testing::SizeIs;

/// The closed form for the unit circle at the defaults: Kn 0.1, in an outer circle of radius 10.
constexpr double cylinderDrag = 0.875200251501, speedOnTop = 0.161206913338;

Data triangle() {
  Data outline = emptyData();
  put(outline, "points", "Points", {0, 0, 2, 0, 0, 1}, 2);
  return outline;
}

OwnedStudy sweptCylinder() {
  OwnedStudy study = cylinder();
  choose(study, "Sweep", "Knudsen Number");
  set(study, "KnudsenRange", {0.025, 0.1});
  set(study, "SweepSteps", {3});
  return study;
}

/// Every function that takes a study, with arguments that are otherwise good.
struct Call {
  const char* name;
  bool needsSolution;
  std::function<rf_status(rf_study*, rf_data**)> run;
  bool givesData = true;
};

std::vector<Call> everyCall() {
  static constexpr std::array point{0.0, 2.0, 0.0};
  static constexpr const char* model = "CCR";
  using S = rf_study*;
  using D = rf_data**;
  return {
      {"set_input", false, [](S s, D) { return setInput(s, triangle()); }, false},
      {"set_numbers", false, [](S s, D) { return rf_study_set_numbers(s, "Phase", &point[0], 1); },
       false},
      {"set_texts", false, [](S s, D) { return rf_study_set_texts(s, "Model", &model, 1); }, false},
      {"reset", false, [](S s, D) { return rf_study_reset(s); }, false},
      {"set_monitor", false, [](S s, D) { return rf_study_set_monitor(s, nullptr, nullptr); },
       false},
      {"shrink", false, [](S s, D) { return rf_study_shrink(s); }, false},
      {"plan", false, [](S s, D d) { return rf_study_plan(s, d); }},
      {"work", false, [](S s, D d) { return rf_study_work(s, d); }},
      {"solve", false, [](S s, D d) { return rf_study_solve(s, nullptr, nullptr, d); }},
      {"sample", true, [](S s, D d) { return rf_study_sample(s, point.data(), 1, d); }},
      {"streamlines", true, [](S s, D d) { return rf_study_streamlines(s, 3, d); }},
      {"seeds", true, [](S s, D d) { return rf_study_seeds(s, 3, d); }},
      {"sweep", true, [](S s, D d) { return rf_study_sweep(s, d); }},
      {"totals_at", true, [](S s, D d) { return rf_study_totals_at(s, 0.05, d); }}};
}

TEST(CStudy, MeetsTheCylindersClosedForm) {
  const OwnedStudy study = cylinder();
  set(study, "Tolerance", {1e-8});
  const Data output = solve(study);
  EXPECT_NEAR(numbers(output, "totals", "Drag").at(0), cylinderDrag, 1e-7);
  EXPECT_THAT(numbers(output, "grid", "Velocity"), SizeIs(3 * 17 * 17));
  EXPECT_THAT(numbers(output, "grid cells", "Hidden"), SizeIs(16 * 16));
  EXPECT_THAT(numbers(output, "lines", "Ends"),
              ElementsAre(numbers(output, "walls", "Speed").size()));
  EXPECT_THAT(texts(output, "run", "Summary"), ElementsAre(testing::HasSubstr("Drag: 0.875")));
  rf_array drag{};
  ASSERT_THAT(rf_data_find(output, "loads", "Drag", &drag), Succeeds());
  EXPECT_STREQ(drag.unit, "p L");

  Data samples;
  const std::array points{0.0, 1.0, 0.0, 0.0, 0.0, 0.0};
  ASSERT_THAT(rf_study_shrink(study), Succeeds());
  ASSERT_THAT(rf_study_sample(study, points.data(), 2, samples.out()), Succeeds());
  EXPECT_THAT(numbers(samples, "samples", "Speed"),
              ElementsAre(testing::DoubleNear(speedOnTop, 1e-7), 0));
  EXPECT_THAT(numbers(samples, "samples", "vtkValidPointMask"), ElementsAre(1, 0));
}

TEST(CStudy, KeepsItsFactorisationUntilItShrinks) {
  const OwnedStudy study = cylinder();
  const auto factorisationsAfter = [&](double speed) {
    set(study, "FreeStreamVelocity", {speed, 0, 0});
    EXPECT_NEAR(dragOf(study), speed * cylinderDrag, 1e-3);
    Data work;
    EXPECT_THAT(rf_study_work(study, work.out()), Succeeds());
    return numbers(work, "work", "Factorisations").at(0);
  };
  const double first = factorisationsAfter(1);
  EXPECT_EQ(factorisationsAfter(2), first);
  ASSERT_THAT(rf_study_shrink(study), Succeeds());
  EXPECT_EQ(factorisationsAfter(3), 2 * first);
  ASSERT_THAT(rf_study_reset(study), Succeeds());
  EXPECT_NEAR(dragOf(study), cylinderDrag, 1e-3);
}

TEST(CStudy, GivesTheSameSweepWholeOrInSteps) {
  const OwnedStudy study = sweptCylinder();
  Data plan, whole, joined;
  ASSERT_THAT(rf_study_plan(study, plan.out()), Succeeds());
  const std::vector<double> values = numbers(plan, "plan", "SweptValues");
  ASSERT_THAT(values, ElementsAre(0.025, testing::DoubleNear(0.05, 1e-15), 0.1));
  solve(study);
  ASSERT_THAT(rf_study_sweep(study, whole.out()), Succeeds());
  std::array<Data, 3> steps;
  for (std::size_t k = 0; k < 3; ++k)
    ASSERT_THAT(rf_study_totals_at(study, values[k], steps[k].out()), Succeeds());
  const std::array<const rf_data*, 3> handles{steps[0], steps[1], steps[2]};
  ASSERT_THAT(rf_tabulate(handles.data(), nullptr, 3, joined.out()), Succeeds());
  EXPECT_EQ(numbers(whole, "sweep", "Drag"), numbers(joined, "sweep", "Drag"));
  EXPECT_NEAR(numbers(whole, "sweep", "Drag").at(2), cylinderDrag, 1e-4);
}

TEST(CStudy, RefusesNullArguments) {
  const OwnedStudy study = sweptCylinder();
  solve(study);
  for (const Call& call : everyCall()) {
    Data data;
    EXPECT_THAT(call.run(nullptr, data.out()), refusesNull("study")) << call.name;
    if (!call.givesData) continue;
    EXPECT_THAT(call.run(study, nullptr), refusesNull("result")) << call.name;
  }
  Data data;
  const double one = 1;
  const char* nothing = nullptr;
  const rf_data* noData = nullptr;
  EXPECT_THAT(rf_study_create(nullptr), refusesNull("result"));
  EXPECT_THAT(rf_study_set_input(study, nullptr, 1), refusesNull("outlines"));
  EXPECT_THAT(rf_study_set_input(study, &noData, 1), refusesNull("outlines"));
  EXPECT_THAT(rf_study_set_numbers(study, nullptr, &one, 1), refusesNull("name"));
  EXPECT_THAT(rf_study_set_numbers(study, "Phase", nullptr, 1), refusesNull("numbers"));
  EXPECT_THAT(rf_study_set_texts(study, nullptr, nullptr, 0), refusesNull("name"));
  EXPECT_THAT(rf_study_set_texts(study, "Model", nullptr, 1), refusesNull("texts"));
  EXPECT_THAT(rf_study_set_texts(study, "Model", &nothing, 1), Fails(RF_BAD_CALL, "holds a null"));
  EXPECT_THAT(rf_study_sample(study, nullptr, 1, data.out()), refusesNull("points"));
  EXPECT_THAT(rf_tabulate(nullptr, nullptr, 1, data.out()), refusesNull("steps"));
  EXPECT_THAT(rf_tabulate(&noData, nullptr, 1, data.out()), refusesNull("steps"));
  EXPECT_THAT(rf_tabulate(nullptr, nullptr, 0, nullptr), refusesNull("result"));
}

TEST(CStudy, RefusesValuesOutOfRange) {
  const OwnedStudy study = sweptCylinder();
  Data data;
  const std::array three{1.0, 2.0, 3.0};
  const char* word = "Kinetik";
  const rf_data* noData = nullptr;
  const auto bad = [](const char* words) { return Fails(RF_INPUT_ERROR, words); };
  EXPECT_THAT(rf_study_set_numbers(study, "Knudsen", three.data(), 1), bad("no property"));
  EXPECT_THAT(rf_study_set_numbers(study, "Phase", three.data(), 3), bad("one number"));
  EXPECT_THAT(rf_study_set_numbers(study, "Conditions", three.data(), 3), bad("list of texts"));
  EXPECT_THAT(rf_study_set_texts(study, "Model", &word, 1), bad("no choice \"Kinetik\""));
  EXPECT_THAT(rf_study_set_texts(study, "Phase", &word, 1), bad("is text"));
  const auto tooLong = Fails(RF_BAD_CALL, "too long");
  EXPECT_THAT(rf_study_set_numbers(study, "Phase", three.data(), hugeCount), tooLong);
  EXPECT_THAT(rf_study_set_texts(study, "Model", &word, hugeCount), tooLong);
  EXPECT_THAT(rf_study_set_input(cylinder(), &noData, hugeCount), tooLong);
  EXPECT_THAT(rf_study_set_input(cylinder(), nullptr, 0), bad("no closed loop"));
  EXPECT_THAT(rf_tabulate(&noData, nullptr, hugeCount, data.out()), tooLong);

  const double notANumber = NAN;
  EXPECT_THAT(rf_study_solve(study, &notANumber, nullptr, data.out()), bad("swept value"));
  for (const std::array<int, 4>& extent :
       {std::array{INT_MIN, INT_MAX, INT_MIN, INT_MAX}, {INT_MAX, INT_MIN, 0, 0}, {99, 99, 0, 3}}) {
    ASSERT_THAT(rf_study_solve(study, nullptr, extent.data(), data.out()), Succeeds());
    EXPECT_THAT(numbers(data, "grid", "Points"), SizeIs(extent[0] < 0 ? 3 * 17 * 17 : 0));
  }
  EXPECT_THAT(rf_study_sample(study, three.data(), hugeCount, data.out()), tooLong);
  const std::array nowhere{notANumber, 1e308, -HUGE_VAL};
  ASSERT_THAT(rf_study_sample(study, nowhere.data(), 1, data.out()), Succeeds());
  EXPECT_THAT(numbers(data, "samples", "vtkValidPointMask"), ElementsAre(0));
  for (const auto trace : {rf_study_streamlines, rf_study_seeds}) {
    EXPECT_THAT(trace(study, INT_MIN, data.out()), bad("LinesAcross"));
    EXPECT_THAT(trace(study, INT_MAX, data.out()), Succeeds());
  }
  EXPECT_THAT(rf_study_totals_at(study, 0.2, data.out()), bad("swept value"));
  EXPECT_THAT(rf_study_totals_at(study, notANumber, data.out()), bad("swept value"));

  set(study, "SweepSteps", {-4});
  EXPECT_THAT(rf_study_plan(study, data.out()), bad("SweepSteps"));
  set(study, "SweepSteps", {2});
  set(study, "GridResolution", {1e9, 1e9});
  EXPECT_THAT(rf_study_solve(study, nullptr, nullptr, data.out()), Fails(RF_LIMIT_ERROR, "nodes"));
}

TEST(CStudy, NamesTheArrayOfAnOutlineThatDoesNotFit) {
  struct Fault {
    const char *table, *name;
    std::vector<double> values;
    std::size_t components = 1;
  };
  for (const Fault& fault : std::vector<Fault>{{"points", "Points", {0, 1, 2, 3}, 4},
                                               {"points", "RationalWeights", {1}},
                                               {"points", "WallTemperature", {1, 2}},
                                               {"points", "WallTemperature", {1, 2, 3, 4}},
                                               {"points", "Temperature", {1, 2, 3}},
                                               {"segments", "Ends", {0, 3}, 2},
                                               {"segments", "Ends", {0, -1}, 2},
                                               {"segments", "Ends", {0, NAN}, 2},
                                               {"segments", "Ends", {0, 1, 2}},
                                               {"segments", "Cell", {0, 1, 1e30}},
                                               {"segments", "Dimension", {1, 1, 4}},
                                               {"segments", "Curve", {0.5, 0, 0}},
                                               {"segments", "Layer", {0, 0, 0}},
                                               {"cells", "Layer", {0, 0}},
                                               {"cells", "Layer", {0, 0, 0, 0}},
                                               {"drawing", "LayerNames", {1}},
                                               {"drawing", "MetersPerUnit", {1, 2}},
                                               {"lines", "lines", {1}}}) {
    const OwnedStudy study = cylinder();
    const Data outline = triangle();
    put(outline, fault.table, fault.name, fault.values, fault.components);
    Data output;
    rf_status status = setInput(study, outline);
    if (status == RF_OK) status = rf_study_solve(study, nullptr, nullptr, output.out());
    EXPECT_THAT(status, Fails(RF_INPUT_ERROR, fault.name));
  }
}

TEST(CStudy, TakesOrRefusesRandomOutlinesAndTotals) {
  std::mt19937 random(20);
  const auto some = [&](std::size_t count, int below) {
    std::vector<double> values(count);
    for (double& value : values) value = static_cast<double>(random() % below);
    return values;
  };
  const OwnedStudy study = cylinder();
  int taken = 0;
  for (int trial = 0; trial < 300; ++trial) {
    const Data outline = emptyData();
    put(outline, "points", "Points", some(12, 5), 2);
    put(outline, "points", "PointKind", some(random() % 7, 3));
    put(outline, "points", "RationalWeights", some(6, 3));
    put(outline, "segments", "Ends", some(10, 6), 2);
    for (const char* name : {"Cell", "Curve", "Bezier"}) put(outline, "segments", name, some(5, 2));
    put(outline, "cells", "Layer", some(random() % 3, 3));
    const rf_status status = setInput(study, outline);
    EXPECT_TRUE(status == RF_OK || status == RF_INPUT_ERROR) << rf_last_error();
    taken += status == RF_OK ? 1 : 0;

    const std::array<Data, 2> steps{emptyData(), emptyData()};
    for (const Data& step : steps) {
      for (const char* name : {"Drag", "DragError", "Converged", "OpeningMassFlow"}) {
        const std::size_t components = 1 + random() % 2;
        put(step, "totals", name, some(components * (random() % 3), 2), components);
      }
    }
    const std::array<const rf_data*, 2> handles{steps[0], steps[1]};
    Data sweep;
    EXPECT_THAT(rf_tabulate(handles.data(), nullptr, 2, sweep.out()), Succeeds());
  }
  EXPECT_GT(taken, 30);
}

TEST(CStudy, RefusesCallsOutOfOrder) {
  OwnedStudy study;
  Data data;
  const auto expectNoSolution = [&] {
    for (const Call& call : everyCall()) {
      if (!call.needsSolution) continue;
      EXPECT_THAT(call.run(study, data.out()), Fails(RF_BAD_CALL, "Solve it first")) << call.name;
    }
  };
  ASSERT_THAT(rf_study_create(study.out()), Succeeds());
  expectNoSolution();
  EXPECT_THAT(rf_study_shrink(study), Succeeds());
  EXPECT_THAT(rf_study_solve(study, nullptr, nullptr, data.out()), Fails(RF_BAD_CALL, "no input"));

  ASSERT_THAT(setInput(study, triangle()), Succeeds());
  set(study, "GridResolution", {5, 5});
  solve(study);
  EXPECT_THAT(rf_study_totals_at(study, 0.1, data.out()), Fails(RF_INPUT_ERROR, "no Sweep"));
  // A refused input does not leave the one before it to be solved in its place.
  ASSERT_THAT(setInput(study, emptyData()), Fails(RF_INPUT_ERROR, "Points"));
  EXPECT_THAT(rf_study_solve(study, nullptr, nullptr, data.out()), Fails(RF_BAD_CALL, "no input"));
  expectNoSolution();

  ASSERT_THAT(setInput(study, triangle()), Succeeds());
  solve(study);
  set(study, "KnudsenNumber", {-1});
  EXPECT_THAT(rf_study_solve(study, nullptr, nullptr, data.out()),
              Fails(RF_INPUT_ERROR, "Knudsen"));
  expectNoSolution();
}

/// Sets a monitor that is any function, which must outlive the solve.
void follow(rf_study* study, std::function<int(const rf_progress&)>& monitor) {
  const auto call = [](const rf_progress* progress) {
    return (*static_cast<std::function<int(const rf_progress&)>*>(progress->context))(*progress);
  };
  ASSERT_THAT(rf_study_set_monitor(study, call, &monitor), Succeeds());
}

TEST(CStudy, RefusesEveryCallFromItsOwnMonitor) {
  const OwnedStudy study = cylinder();
  std::vector<double> fractions;
  std::function<int(const rf_progress&)> monitor = [&](const rf_progress& progress) {
    fractions.push_back(progress.fraction);
    Data data;
    for (const Call& call : everyCall())
      EXPECT_THAT(call.run(study, data.out()), Fails(RF_BAD_CALL, "in use")) << call.name;
    EXPECT_THAT(rf_study_destroy(study), Fails(RF_BAD_CALL, "in use"));
    return 1;
  };
  follow(study, monitor);
  EXPECT_NEAR(dragOf(study), cylinderDrag, 1e-4);
  ASSERT_GT(fractions.size(), 1U);
  EXPECT_TRUE(std::is_sorted(fractions.begin(), fractions.end()));
  EXPECT_EQ(fractions.back(), 1);
}

TEST(CStudy, StopsWhenItsMonitorAsksAndThenSolvesAgain) {
  const OwnedStudy study = cylinder();
  Data data;
  int calls = 0;
  std::function<int(const rf_progress&)> monitor = [&](const rf_progress&) {
    ++calls;
    return 0;
  };
  follow(study, monitor);
  EXPECT_THAT(rf_study_solve(study, nullptr, nullptr, data.out()), Fails(RF_ABORTED, "aborted"));
  EXPECT_EQ(calls, 1);
  ASSERT_THAT(rf_study_set_monitor(study, nullptr, nullptr), Succeeds());
  EXPECT_NEAR(dragOf(study), cylinderDrag, 1e-4);
}

TEST(CStudy, SolvesSeparateStudiesInSeparateThreads) {
  const auto drag = [](int k) {
    const OwnedStudy study = cylinder();
    choose(study, "Model", k % 2 == 0 ? "CCR" : "Kinetic");
    set(study, "KineticTolerance", {0.1});
    set(study, "KnudsenNumber", {0.1 * (1 + k)});
    return dragOf(study);
  };
  std::array<double, 4> together{};
  std::vector<std::thread> threads;
  threads.reserve(together.size());
  for (int k = 0; k < 4; ++k) threads.emplace_back([&, k] { together[k] = drag(k); });
  for (std::thread& thread : threads) thread.join();
  for (int k = 0; k < 4; ++k) EXPECT_NEAR(together[k], drag(k), 1e-9);
}

}  // namespace
}  // namespace rarefied::capi_test
