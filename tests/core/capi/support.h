// What the tests of the C interface share: handles that destroy themselves, and short ways to read.
#pragma once

#include <gmock/gmock.h>

#include <array>
#include <memory>
#include <string>
#include <vector>

#include "rarefied/capi/rarefiedflow.h"

namespace rarefied::capi_test {

/// Converts to the handle, and `out()` is where a function puts a new one.
template <class Object, auto Destroy>
class Owned {
public:
  Owned() = default;
  Owned(Owned&& other) noexcept { std::swap(object_, other.object_); }
  Owned(const Owned&) = delete;
  Owned& operator=(const Owned&) = delete;
  ~Owned() { Destroy(object_); }

  operator Object*() const { return object_; }
  Object** out() {
    Destroy(object_);
    return &object_;
  }

private:
  Object* object_ = nullptr;
};

inline void destroyData(rf_data* data) { rf_data_destroy(data); }
inline void destroyDrawing(rf_drawing* drawing) { rf_drawing_destroy(drawing); }
inline void destroyStudy(rf_study* study) { EXPECT_EQ(rf_study_destroy(study), RF_OK); }
using Data = Owned<rf_data, destroyData>;
using DrawingFile = Owned<rf_drawing, destroyDrawing>;
using OwnedStudy = Owned<rf_study, destroyStudy>;

inline constexpr const char* demoFile = SOURCE_DIR "/examples/outlines/demo.dxf";
/// What a negative count becomes.
inline constexpr std::size_t hugeCount = static_cast<std::size_t>(-1);

MATCHER(Succeeds, "") {
  *result_listener << rf_last_error();
  return arg == RF_OK;
}

MATCHER_P2(Fails, status, words, "") {
  *result_listener << "with the message: " << rf_last_error();
  return arg == status && std::string(rf_last_error()).find(words) != std::string::npos;
}

inline auto refusesNull(const std::string& argument) {
  return Fails(RF_BAD_CALL, argument + " is null");
}

inline std::vector<double> numbers(const rf_data* data, const char* table, const char* name) {
  rf_array array{};
  EXPECT_THAT(rf_data_find(data, table, name, &array), Succeeds());
  return {array.numbers, array.numbers + array.rows * array.components};
}

inline std::vector<std::string> texts(const rf_data* data, const char* table, const char* name) {
  rf_array array{};
  EXPECT_THAT(rf_data_find(data, table, name, &array), Succeeds());
  return {array.texts, array.texts + array.rows};
}

inline void put(rf_data* data, const char* table, const char* name,
                const std::vector<double>& values, std::size_t components = 1) {
  EXPECT_THAT(
      rf_data_set_numbers(data, table, name, values.data(), values.size() / components, components),
      Succeeds());
}

inline Data emptyData() {
  Data data;
  EXPECT_THAT(rf_data_create(data.out()), Succeeds());
  return data;
}

inline void set(rf_study* study, const char* name, const std::vector<double>& values) {
  EXPECT_THAT(rf_study_set_numbers(study, name, values.data(), values.size()), Succeeds());
}

inline void choose(rf_study* study, const char* name, const char* choice) {
  EXPECT_THAT(rf_study_set_texts(study, name, &choice, 1), Succeeds());
}

inline rf_status setInput(rf_study* study, const rf_data* outline) {
  return rf_study_set_input(study, &outline, 1);
}

/// The unit circle with a small grid, not yet solved.
inline OwnedStudy cylinder() {
  Data circle;
  OwnedStudy study;
  EXPECT_THAT(rf_body_outline(nullptr, circle.out()), Succeeds());
  EXPECT_THAT(rf_study_create(study.out()), Succeeds());
  EXPECT_THAT(setInput(study, circle), Succeeds());
  set(study, "GridResolution", {17, 17});
  return study;
}

inline Data solve(rf_study* study) {
  Data output;
  EXPECT_THAT(rf_study_solve(study, nullptr, nullptr, output.out()), Succeeds());
  return output;
}

inline double dragOf(rf_study* study) { return numbers(solve(study), "totals", "Drag").at(0); }

}  // namespace rarefied::capi_test
