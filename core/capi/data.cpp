#include "rarefied/capi/data.h"

#include "rarefied/capi/call.h"
#include "rarefied/support/text.h"

using namespace rarefied;
using namespace rarefied::capi;

namespace {

rf_array viewOf(const rf_data::Entry& entry) {
  const NamedArray& array = entry.array;
  return {entry.table.c_str(),
          array.name.c_str(),
          array.unit.c_str(),
          array.rows(),
          static_cast<std::size_t>(array.components),
          array.numbers.empty() ? nullptr : array.numbers.data(),
          entry.texts.empty() ? nullptr : entry.texts.data()};
}

}  // namespace

void rf_data::add(const std::string& table, NamedArray array) {
  auto entry = std::make_unique<Entry>(Entry{table, std::move(array), {}});
  for (const std::string& each : entry->array.texts) entry->texts.push_back(each.c_str());
  for (std::unique_ptr<Entry>& old : entries) {
    if (old->table != table || old->array.name != entry->array.name) continue;
    old = std::move(entry);
    return;
  }
  entries.push_back(std::move(entry));
}

void rf_data::addAll(const std::string& table, NamedArrays arrays) {
  for (NamedArray& array : arrays.list) add(table, std::move(array));
}

void rf_data::addPoints(const std::string& table, const std::vector<Vector3>& points) {
  NamedArray array{"Points", 3, {}, {}, "input units"};
  array.numbers.reserve(3 * points.size());
  for (const Vector3& point : points)
    array.numbers.insert(array.numbers.end(), point.begin(), point.end());
  add(table, std::move(array));
}

const rf_data::Entry* rf_data::find(std::string_view table, std::string_view name) const {
  for (const std::unique_ptr<Entry>& entry : entries) {
    if (entry->table == table && entry->array.name == name) return entry.get();
  }
  return nullptr;
}

NamedArrays rf_data::copyOf(std::string_view table) const {
  NamedArrays arrays;
  for (const std::unique_ptr<Entry>& entry : entries) {
    if (entry->table == table) arrays.list.push_back(entry->array);
  }
  return arrays;
}

rf_status rf_data_create(rf_data** data) {
  return make(data, [] { return std::make_unique<rf_data>(); });
}

void rf_data_destroy(rf_data* data) { delete data; }

rf_status rf_data_set_numbers(rf_data* data, const char* table, const char* name,
                              const double* numbers, size_t rows, size_t components) {
  return attempt([&] {
    checkList(numbers, rows, components, "numbers");
    NamedArray array{given(name, "name"), static_cast<int>(components)};
    array.numbers.assign(numbers, numbers + rows * components);
    given(data, "data")->add(given(table, "table"), std::move(array));
  });
}

rf_status rf_data_set_texts(rf_data* data, const char* table, const char* name,
                            const char* const* texts, size_t rows) {
  return attempt([&] {
    NamedArray array{given(name, "name")};
    array.texts = copyTexts(texts, rows, "texts");
    given(data, "data")->add(given(table, "table"), std::move(array));
  });
}

rf_status rf_data_find(const rf_data* data, const char* table, const char* name, rf_array* array) {
  return attempt([&] {
    *given(array, "array") = {};
    const rf_data::Entry* entry =
        given(data, "data")->find(given(table, "table"), given(name, "name"));
    if (entry == nullptr)
      throw InputError(support::text("There is no array \"", name, "\" in \"", table, "\"."));
    *array = viewOf(*entry);
  });
}

rf_status rf_data_count(const rf_data* data, size_t* count) {
  return attempt([&] {
    *given(count, "count") = 0;
    *count = given(data, "data")->entries.size();
  });
}

rf_status rf_data_at(const rf_data* data, size_t index, rf_array* array) {
  return attempt([&] {
    *given(array, "array") = {};
    const std::size_t count = given(data, "data")->entries.size();
    if (index >= count)
      throw BadCall(support::text("The index is ", index, ", but there are ", count, " arrays."));
    *array = viewOf(*data->entries[index]);
  });
}
