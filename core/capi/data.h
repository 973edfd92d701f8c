// Named tables of named arrays, in which the C interface takes outlines and gives results.
#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "rarefied/capi/rarefiedflow.h"
#include "rarefied/study/study.h"

struct rf_data {
  struct Entry {
    std::string table;
    rarefied::NamedArray array;
    std::vector<const char*> texts;  ///< those of the array, as C reads them
  };

  /// Replaces the table's array of the same name, if it has one.
  void add(const std::string& table, rarefied::NamedArray array);
  void addAll(const std::string& table, rarefied::NamedArrays arrays);
  /// Adds the array Points.
  void addPoints(const std::string& table, const std::vector<rarefied::Vector3>& points);
  /// Null if there is no such array.
  const Entry* find(std::string_view table, std::string_view name) const;
  rarefied::NamedArrays copyOf(std::string_view table) const;

  std::vector<std::unique_ptr<Entry>> entries;
};

namespace rarefied::capi {

/// An array with one number in each row.
template <class Numbers>
NamedArray columnOf(const char* name, const Numbers& numbers) {
  return {name, 1, {numbers.begin(), numbers.end()}};
}

}  // namespace rarefied::capi
