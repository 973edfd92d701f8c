// An SVG file as a tree, with its ids and styles, and checked against the limits.
#pragma once

#include <map>
#include <optional>
#include <pugixml.hpp>
#include <string>
#include <string_view>
#include <vector>

#include "rarefied/io/drawing.h"
#include "rarefied/io/svg/style.h"

namespace rarefied::io {

class SvgDocument {
public:
  /// Fetches nothing, and expands no entity but in a style. `text` must outlive the document.
  SvgDocument(std::string_view text, const ReadLimits& limits);

  pugi::xml_node root() const { return root_; }
  const StyleSheet& styles() const { return styles_; }
  bool isAnimated() const { return animated_; }

  /// What a `use` element's href says.
  static std::string_view referenceOf(const pugi::xml_node& use);
  /// The element that it names, or none if that is not in this file.
  pugi::xml_node targetOf(const pugi::xml_node& use) const;
  /// The element at an address such as "#name", or none.
  pugi::xml_node elementAt(std::string_view address) const;
  /// Whether the element's children are drawn when it is.
  static bool isGroup(const pugi::xml_node& node);

  /// Throws InputError with the element's line.
  [[noreturn]] void fail(const pugi::xml_node& node, const std::string& cause) const;

private:
  /// What an element expands to. Doubles, because nested `use` overflows any integer.
  struct UseSize {
    double elements = 1, bytes = 0, points = 0, depth = 0;
  };

  void index(const pugi::xml_node& node, std::size_t depth);
  UseSize measure(const pugi::xml_node& node, double depth);
  void include(const UseSize& part, UseSize& total) const;
  double leastPoints(const pugi::xml_node& shape) const;
  std::size_t lineAt(std::ptrdiff_t offset) const;

  std::string converted_;
  std::string_view text_;
  ReadLimits limits_;
  pugi::xml_document document_;
  pugi::xml_node root_;
  bool hasUse_ = false, animated_ = false;
  std::vector<pugi::xml_node> clipPaths_;
  StyleSheet styles_;
  std::map<std::string_view, pugi::xml_node> ids_;
  std::map<pugi::xml_node, std::optional<UseSize>> expansions_;  ///< empty while being measured
};

}  // namespace rarefied::io
