// The functions that hold, read and make data, with good arguments and with bad ones.
#include <cmath>
#include <thread>

#include "core/capi/support.h"

namespace rarefied::capi_test {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;

TEST(Data, GivesBackWhatWasSetAndReplacesByName) {
  const Data data = emptyData();
  put(data, "a", "x", {1, 2, 3, 4}, 2);
  put(data, "b", "x", {5});
  const std::array words{"µm", ""};
  ASSERT_THAT(rf_data_set_texts(data, "a", "words", words.data(), 2), Succeeds());
  put(data, "b", "x", {6, 7});
  ASSERT_THAT(rf_data_set_numbers(data, "b", "none", nullptr, 0, 3), Succeeds());

  std::size_t count = 0;
  rf_array array{};
  ASSERT_THAT(rf_data_count(data, &count), Succeeds());
  EXPECT_EQ(count, 4U);
  ASSERT_THAT(rf_data_at(data, 0, &array), Succeeds());
  EXPECT_STREQ(array.table, "a");
  EXPECT_STREQ(array.name, "x");
  EXPECT_THAT((std::array{array.rows, array.components}), ElementsAre(2, 2));
  EXPECT_EQ(array.texts, nullptr);
  EXPECT_THAT(numbers(data, "b", "x"), ElementsAre(6, 7));
  EXPECT_THAT(numbers(data, "b", "none"), IsEmpty());
  EXPECT_THAT(texts(data, "a", "words"), ElementsAre("µm", ""));
}

TEST(Data, TakesAViewOfItselfAsANewValue) {
  const Data data = emptyData();
  put(data, "a", "x", {1, 2, 3});
  rf_array view{};
  ASSERT_THAT(rf_data_at(data, 0, &view), Succeeds());
  ASSERT_THAT(rf_data_set_numbers(data, view.table, view.name, view.numbers + 1, 2, 1), Succeeds());
  EXPECT_THAT(numbers(data, "a", "x"), ElementsAre(2, 3));
}

TEST(Data, RefusesNullArguments) {
  const Data data = emptyData();
  const double one = 1;
  const std::array<const char*, 2> words{"a", nullptr};
  rf_array array{};
  std::size_t count = 1;
  EXPECT_THAT(rf_data_create(nullptr), refusesNull("result"));
  rf_data_destroy(nullptr);
  EXPECT_THAT(rf_data_set_numbers(nullptr, "a", "x", &one, 1, 1), refusesNull("data"));
  EXPECT_THAT(rf_data_set_numbers(data, nullptr, "x", &one, 1, 1), refusesNull("table"));
  EXPECT_THAT(rf_data_set_numbers(data, "a", nullptr, &one, 1, 1), refusesNull("name"));
  EXPECT_THAT(rf_data_set_numbers(data, "a", "x", nullptr, 1, 1), refusesNull("numbers"));
  EXPECT_THAT(rf_data_set_texts(nullptr, "a", "x", words.data(), 1), refusesNull("data"));
  EXPECT_THAT(rf_data_set_texts(data, nullptr, "x", words.data(), 1), refusesNull("table"));
  EXPECT_THAT(rf_data_set_texts(data, "a", nullptr, words.data(), 1), refusesNull("name"));
  EXPECT_THAT(rf_data_set_texts(data, "a", "x", nullptr, 1), refusesNull("texts"));
  EXPECT_THAT(rf_data_set_texts(data, "a", "x", words.data(), 2),
              Fails(RF_BAD_CALL, "holds a null"));
  EXPECT_THAT(rf_data_find(nullptr, "a", "x", &array), refusesNull("data"));
  EXPECT_THAT(rf_data_find(data, nullptr, "x", &array), refusesNull("table"));
  EXPECT_THAT(rf_data_find(data, "a", nullptr, &array), refusesNull("name"));
  EXPECT_THAT(rf_data_find(data, "a", "x", nullptr), refusesNull("array"));
  EXPECT_THAT(rf_data_at(nullptr, 0, &array), refusesNull("data"));
  EXPECT_THAT(rf_data_at(data, 0, nullptr), refusesNull("array"));
  EXPECT_THAT(rf_data_count(data, nullptr), refusesNull("count"));
  EXPECT_THAT(rf_data_count(nullptr, &count), refusesNull("data"));
  EXPECT_EQ(count, 0U);
}

TEST(Data, RefusesSizesOutOfRangeAndReadsBeforeWrites) {
  const Data data = emptyData();
  const double one = 1;
  const char* word = "a";
  rf_array array{};
  EXPECT_THAT(rf_data_set_numbers(data, "a", "x", &one, hugeCount, 1), Fails(RF_BAD_CALL, "long"));
  EXPECT_THAT(rf_data_set_numbers(data, "a", "x", &one, 0, hugeCount), Fails(RF_BAD_CALL, "long"));
  EXPECT_THAT(rf_data_set_numbers(data, "a", "x", &one, 1U << 30U, 4), Fails(RF_BAD_CALL, "long"));
  EXPECT_THAT(rf_data_set_numbers(data, "a", "x", &one, 1, 0), Fails(RF_BAD_CALL, "one component"));
  EXPECT_THAT(rf_data_set_texts(data, "a", "x", &word, hugeCount), Fails(RF_BAD_CALL, "long"));
  EXPECT_THAT(rf_data_at(data, 0, &array), Fails(RF_BAD_CALL, "there are 0 arrays"));
  EXPECT_THAT(rf_data_at(data, hugeCount, &array), Fails(RF_BAD_CALL, "The index"));
  EXPECT_THAT(rf_data_find(data, "a", "x", &array), Fails(RF_INPUT_ERROR, "no array \"x\""));
}

TEST(LastError, BelongsToItsThreadAndEndsAtAWholeCharacter) {
  EXPECT_THAT(rf_version(), testing::ContainsRegex("^.+\\..+\\..+$"));
  std::string name = "xx";
  for (int k = 0; k < 9000; ++k) name += "√";
  rf_array array{};
  ASSERT_EQ(rf_data_find(emptyData(), "a", name.c_str(), &array), RF_INPUT_ERROR);
  std::thread([] {
    EXPECT_STREQ(rf_last_error(), "");
    rf_data_create(nullptr);
  }).join();
  EXPECT_THAT(rf_last_error(), testing::EndsWith("√"));
}

TEST(Drawing, GivesItsLayersAndTheOutlineOnThem) {
  DrawingFile drawing;
  Data layers, shown, named;
  ASSERT_THAT(rf_drawing_read(demoFile, nullptr, 0, drawing.out()), Succeeds());
  ASSERT_THAT(rf_drawing_layers(drawing, layers.out()), Succeeds());
  EXPECT_THAT(texts(layers, "layers", "Name"), testing::Contains("DEVICE"));
  const char* device = "DEVICE";
  ASSERT_THAT(rf_drawing_outline(drawing, nullptr, 0, shown.out()), Succeeds());
  ASSERT_THAT(rf_drawing_outline(drawing, &device, 1, named.out()), Succeeds());
  const std::vector<double> onDevice = numbers(named, "cells", "Layer");
  EXPECT_THAT(onDevice, testing::Each(onDevice.at(0)));
  EXPECT_EQ(texts(named, "drawing", "LayerNames").at(onDevice[0]), device);
  EXPECT_GT(numbers(shown, "cells", "Layer").size(), onDevice.size());
  EXPECT_THAT(numbers(shown, "drawing", "MetersPerUnit"), ElementsAre(1e-6));
  EXPECT_EQ(rf_looks_like_drawing(demoFile), 1);
}

TEST(Drawing, RefusesBadArguments) {
  DrawingFile drawing;
  Data data;
  EXPECT_THAT(rf_drawing_read(nullptr, nullptr, 0, drawing.out()), refusesNull("path"));
  EXPECT_THAT(rf_drawing_read(demoFile, nullptr, 0, nullptr), refusesNull("result"));
  for (const int widths : {-1, 3, 256})
    EXPECT_THAT(rf_drawing_read(demoFile, "", widths, drawing.out()),
                Fails(RF_INPUT_ERROR, "Line"));
  EXPECT_THAT(rf_drawing_read("no such file", "", 0, drawing.out()), Fails(RF_INPUT_ERROR, "open"));
  // The handle of a failed read is null, so that a caller who goes on is refused.
  EXPECT_THAT(rf_drawing_layers(drawing, data.out()), refusesNull("drawing"));
  EXPECT_THAT(rf_drawing_outline(drawing, nullptr, 0, data.out()), refusesNull("drawing"));

  ASSERT_THAT(rf_drawing_read(demoFile, nullptr, 0, drawing.out()), Succeeds());
  const std::array<const char*, 2> names{"DEVISE", nullptr};
  EXPECT_THAT(rf_drawing_layers(drawing, nullptr), refusesNull("result"));
  EXPECT_THAT(rf_drawing_outline(drawing, nullptr, 0, nullptr), refusesNull("result"));
  EXPECT_THAT(rf_drawing_outline(drawing, nullptr, 1, data.out()), refusesNull("layers"));
  const auto outlineOn = [&](std::size_t count) {
    return rf_drawing_outline(drawing, names.data(), count, data.out());
  };
  EXPECT_THAT(outlineOn(0), Fails(RF_INPUT_ERROR, "No layer"));
  EXPECT_THAT(outlineOn(1), Fails(RF_INPUT_ERROR, "no layer \"DEVISE\""));
  EXPECT_THAT(outlineOn(2), Fails(RF_BAD_CALL, "holds a null"));
  EXPECT_THAT(outlineOn(hugeCount), Fails(RF_BAD_CALL, "too long"));
  for (const char* path : std::array<const char*, 3>{nullptr, "", SOURCE_DIR})
    EXPECT_EQ(rf_looks_like_drawing(path), 0);
}

TEST(Body, TakesItsPropertiesByName) {
  const Data properties = emptyData();
  put(properties, "properties", "Shape", {3});
  put(properties, "properties", "Width", {4});
  put(properties, "properties", "Center", {1, 0, 7});
  Data body;
  ASSERT_THAT(rf_body_outline(properties, body.out()), Succeeds());
  const std::vector<double> points = numbers(body, "points", "Points");
  ASSERT_EQ(points.size(), 12U);
  for (std::size_t k = 0; k < points.size(); k += 3) {
    EXPECT_THAT((std::array{std::abs(points[k] - 1), std::abs(points[k + 1]), points[k + 2]}),
                ElementsAre(2, 0.5, 7));
  }
  EXPECT_THAT(numbers(body, "segments", "Ends"), ElementsAre(0, 1, 1, 2, 2, 3, 3, 0));
}

TEST(Body, NamesAPropertyThatItCannotUse) {
  EXPECT_THAT(rf_body_outline(nullptr, nullptr), refusesNull("result"));
  const std::vector<std::pair<const char*, std::vector<double>>> faults{
      {"Shape", {6}},      {"Shape", {0.5}}, {"Resolution", {1e30}}, {"Resolution", {NAN}},
      {"Radius", {-1}},    {"Radius", {}},   {"Center", {1, 2}},     {"Designation", {12}},
      {"Rotation", {NAN}}, {"Diameter", {1}}};
  for (const auto& [name, values] : faults) {
    const Data properties = emptyData();
    put(properties, "properties", name, values);
    Data body;
    EXPECT_THAT(rf_body_outline(properties, body.out()), Fails(RF_INPUT_ERROR, name));
  }
}

TEST(Places, AreThoseThatAMessageNames) {
  Data places;
  ASSERT_THAT(rf_places_in("The loop is open at (1, 2.5, 0).", places.out()), Succeeds());
  EXPECT_THAT(numbers(places, "places", "Points"), ElementsAre(1, 2.5, 0));
  for (const char* message : {"", "at (", "at (1e999, nan, 0)"}) {
    ASSERT_THAT(rf_places_in(message, places.out()), Succeeds());
    EXPECT_THAT(numbers(places, "places", "Points"), IsEmpty());
  }
  EXPECT_THAT(rf_places_in(nullptr, places.out()), refusesNull("message"));
  EXPECT_THAT(rf_places_in("", nullptr), refusesNull("result"));
}

}  // namespace
}  // namespace rarefied::capi_test
