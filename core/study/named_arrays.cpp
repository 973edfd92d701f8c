#include "rarefied/study/checks.h"
#include "rarefied/study/study.h"

namespace rarefied {

std::size_t NamedArray::rows() const {
  return components > 0 ? (numbers.size() + texts.size()) / components : 0;
}

const NamedArray* NamedArrays::find(std::string_view name) const {
  for (const NamedArray& array : list) {
    if (array.name == name) return &array;
  }
  return nullptr;
}

const NamedArray& NamedArrays::operator[](std::string_view name) const {
  const NamedArray* array = find(name);
  if (array == nullptr) throw Error(support::text("There is no array \"", name, "\"."));
  return *array;
}

double NamedArrays::number(std::string_view name, std::size_t row) const {
  const NamedArray& array = (*this)[name];
  if (!array.texts.empty() || row >= array.rows())
    throw Error(support::text("The array ", name, " has no number in row ", row, "."));
  return array.numbers[row * array.components];
}

}  // namespace rarefied
