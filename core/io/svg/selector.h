// CSS selectors: which elements a style rule applies to.
#pragma once

#include <functional>
#include <optional>
#include <pugixml.hpp>
#include <string>
#include <string_view>
#include <vector>

namespace rarefied::io {

/// An element's name without the prefix of its namespace.
std::string_view localName(const pugi::xml_node& node);

/// Counts the steps of matching, which can grow much faster than the file.
class MatchingEffort {
public:
  /// Throws LimitError after some seconds' worth.
  void spend(std::size_t steps);

private:
  double steps_ = 0;
};

class Selector {
public:
  /// Types, classes, ids, attributes, the four combinators, :not, :is and the pseudo-classes of
  /// position. Nothing for any other selector.
  static std::optional<Selector> parse(std::string_view text, int depth = 0);

  bool matches(const pugi::xml_node& node, MatchingEffort& effort) const;
  /// Higher wins: ids count before classes, and those before types.
  int specificity() const { return specificity_; }
  /// "#id", ".class" or a type that every match has, or else "*".
  const std::string& key() const { return key_; }

private:
  using Test = std::function<bool(const pugi::xml_node&, MatchingEffort&)>;
  /// The tests of one element, and how it lies to the element of the step before.
  struct Step {
    char combinator = ' ';
    std::vector<Test> tests;
  };

  bool takeTest(std::string_view& text, int depth);
  bool takePseudoClass(std::string_view& text, int depth);
  bool matchesUpTo(std::size_t step, const pugi::xml_node& node, MatchingEffort& effort) const;

  std::vector<Step> steps_;
  int specificity_ = 0;
  std::string key_;
};

}  // namespace rarefied::io
