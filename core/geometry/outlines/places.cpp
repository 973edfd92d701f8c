#include "rarefied/geometry/outlines/places.h"

#include <algorithm>
#include <optional>

#include "rarefied/support/text.h"

namespace rarefied::detail {
namespace {

bool endsInLeadingWord(std::string_view text) {
  constexpr std::array<std::string_view, 7> words{"at ",  "At ",    "near ",   "between ",
                                                  "and ", "point ", "through "};
  const std::size_t space = text.size() < 2 ? text.npos : text.rfind(' ', text.size() - 2);
  const std::string_view last = text.substr(space == text.npos ? 0 : space + 1);
  return std::find(words.begin(), words.end(), last) != words.end();
}

/// The text starts after the opening bracket.
std::optional<Vector3> vectorAt(std::string_view text) {
  Vector3 vector{};
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const std::optional<double> value = support::takeNumber(text);
    const std::string_view after = axis < 2 ? ", " : ")";
    if (!value || text.substr(0, after.size()) != after) return std::nullopt;
    vector[axis] = *value;
    text.remove_prefix(after.size());
  }
  return vector;
}

}  // namespace

std::vector<Vector3> placesIn(std::string_view message) {
  std::vector<Vector3> places;
  for (std::size_t at = message.find('('); at != message.npos; at = message.find('(', at + 1)) {
    if (!endsInLeadingWord(message.substr(0, at))) continue;
    if (const auto place = vectorAt(message.substr(at + 1))) places.push_back(*place);
  }
  return places;
}

}  // namespace rarefied::detail
