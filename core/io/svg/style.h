// The CSS properties that decide whether and where an SVG shape is seen.
#pragma once

#include <map>
#include <pugixml.hpp>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "rarefied/io/svg/selector.h"

namespace rarefied::io {

struct StyleDeclaration {
  std::string property, value;
  bool important = false;
};

/// What is said of one element, without what it inherits.
class Style {
public:
  Style(const pugi::xml_node& node, std::vector<StyleDeclaration> declarations)
      : node_(node), declarations_(std::move(declarations)) {}

  /// From CSS alone; or empty.
  std::string_view declared(std::string_view property) const;
  /// From CSS, else the attribute of that name. Empty if there is none, or it says to inherit.
  std::string_view value(const char* property) const;
  /// The same in lower case.
  std::string keyword(const char* property) const;

private:
  pugi::xml_node node_;
  std::vector<StyleDeclaration> declarations_;  ///< the last one wins
};

class StyleSheet {
public:
  /// Adds the rules of a style element.
  void add(std::string_view css, int depth = 0);
  /// Takes the plain entities of a document type, in which Illustrator keeps its styles.
  void addEntities(std::string_view doctype);
  /// The first rule that matters and was not understood, or nothing.
  const std::string& skipped() const { return skipped_; }

  Style of(const pugi::xml_node& node) const;
  /// For other work that every styled element may repeat. Throws LimitError.
  void spend(std::size_t steps) const { effort_.spend(steps); }

private:
  struct Rule {
    Selector selector;
    std::size_t block;  ///< in `blocks_`, so also its order
  };

  void addRule(std::string_view selectors, std::string_view body);
  void addAtRule(std::string_view prelude, std::string_view body, int depth);
  void skip(std::string_view what) const;
  std::vector<const Rule*> rulesFor(const pugi::xml_node& node) const;
  std::vector<StyleDeclaration> cascade(const pugi::xml_node& node) const;
  std::string withVariable(const pugi::xml_node& node, std::string value) const;

  std::map<std::string, std::vector<Rule>, std::less<>> rules_;  ///< by the key of the selector
  std::vector<std::vector<StyleDeclaration>> blocks_;
  std::map<std::string, std::string, std::less<>> entities_;  ///< by "&name;"
  double settings_ = 0;
  mutable std::string skipped_;
  mutable MatchingEffort effort_;
};

}  // namespace rarefied::io
