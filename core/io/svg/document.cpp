#include "rarefied/io/svg/document.h"

#include <algorithm>
#include <cstring>

#include "rarefied/error.h"
#include "rarefied/io/svg/shapes.h"
#include "rarefied/io/text.h"

namespace rarefied::io {
namespace {

/// The encoding that the XML declaration names, for a file that is not UTF-8.
std::string declaredEncoding(std::string_view text) {
  const std::vector<std::string_view> words =
      split(text.substr(0, std::min<std::size_t>(text.find('>'), 200)), " \t\r\n=\"'?");
  const auto key = std::find(words.begin(), words.end(), "encoding");
  if (key == words.end() || key + 1 == words.end()) return "CP1252";
  const std::string name = lowerCase(key[1]);
  return startsWith(name, "utf") || contains(name, "/") ? "CP1252" : name;
}

}  // namespace

SvgDocument::SvgDocument(std::string_view text, const ReadLimits& limits)
    : text_(text), limits_(limits) {
  if (!isUtf8(text)) text_ = converted_ = toUtf8(text, declaredEncoding(text));
  // An element has one or two tags.
  const auto tags = std::count(text_.begin(), text_.end(), '<');
  checkLimit(static_cast<double>(tags) / 2, limits.entities, "entities");
  const pugi::xml_parse_result result = document_.load_buffer(
      text_.data(), text_.size(), pugi::parse_default | pugi::parse_doctype | pugi::parse_pi,
      pugi::encoding_utf8);
  if (!result) {
    failAtLine(lineAt(result.offset),
               "the XML is malformed or truncated (" + lowerCase(result.description()) + ").");
  }
  root_ = document_.document_element();
  if (localName(root_) != "svg") fail(root_, "an SVG file starts with <svg>");
  for (const pugi::xml_node& node : document_.children()) {
    if (node.type() == pugi::node_doctype) styles_.addEntities(node.value());
    if (localName(node) == "xml-stylesheet") styles_.add("@import " + std::string(node.value()));
  }
  index(root_, 0);
  // Each clipping path is outlined once, however many shapes it clips.
  UseSize total = measure(root_, 0);
  for (const pugi::xml_node& clip : clipPaths_) include(measure(clip, 0), total);
}

std::string_view SvgDocument::referenceOf(const pugi::xml_node& use) {
  for (const pugi::xml_attribute& attribute : use.attributes()) {
    const std::string_view name = attribute.name();
    if (name.substr(name.find(':') + 1) == "href") return trim(attribute.value());
  }
  return {};
}

pugi::xml_node SvgDocument::targetOf(const pugi::xml_node& use) const {
  return elementAt(referenceOf(use));
}

pugi::xml_node SvgDocument::elementAt(std::string_view address) const {
  const auto found = startsWith(address, "#") ? ids_.find(address.substr(1)) : ids_.end();
  return found != ids_.end() ? found->second : pugi::xml_node();
}

bool SvgDocument::isGroup(const pugi::xml_node& node) {
  const std::string_view name = localName(node);
  return name == "g" || name == "svg" || name == "a" || name == "switch" || name == "symbol";
}

void SvgDocument::fail(const pugi::xml_node& node, const std::string& cause) const {
  failAtLine(lineAt(node.offset_debug()), "in " + excerpt(node.name()) + ", " + cause + ".");
}

void SvgDocument::index(const pugi::xml_node& node, std::size_t depth) {
  checkLimit(static_cast<double>(depth), limits_.depth, "levels of nested elements");
  if (const pugi::xml_attribute id = node.attribute("id")) ids_.emplace(id.value(), node);
  hasUse_ = hasUse_ || localName(node) == "use";
  if (localName(node) == "clipPath") clipPaths_.push_back(node);
  animated_ = animated_ || localName(node) == "set" || startsWith(localName(node), "animate");
  const std::string_view media = node.attribute("media").value();
  const bool isStyle = localName(node) == "style" && media != "print";
  for (const pugi::xml_node& child : node.children()) {
    if (child.type() == pugi::node_element) index(child, depth + 1);
    if (isStyle) styles_.add(child.value());
  }
}

/// Refuses cycles and excess in time that is linear in the file, before anything is drawn.
SvgDocument::UseSize SvgDocument::measure(const pugi::xml_node& node, double depth) {
  checkLimit(depth, limits_.depth, "levels of nested elements");
  const bool isShared = !node.attribute("id").empty();
  if (isShared) {
    const auto [known, isNew] = expansions_.try_emplace(node);
    if (!isNew && !known->second) fail(node, "\"use\" leads back to this element, in a cycle");
    if (!isNew) return *known->second;
  }
  UseSize total;
  total.bytes = static_cast<double>(std::strlen(node.name()));
  for (const pugi::xml_attribute& attribute : node.attributes()) {
    total.bytes += static_cast<double>(std::strlen(attribute.value()) + 4);
  }
  if (hasUse_ && isShape(node)) total.points = leastPoints(node);
  if (localName(node) == "use" && !targetOf(node).empty())
    include(measure(targetOf(node), depth + 1), total);
  if (isGroup(node) || localName(node) == "clipPath") {
    for (const pugi::xml_node& child : node.children()) include(measure(child, depth + 1), total);
  }
  if (isShared) expansions_[node] = total;
  return total;
}

void SvgDocument::include(const UseSize& part, UseSize& total) const {
  total = {total.elements + part.elements, total.bytes + part.bytes, total.points + part.points,
           std::max(total.depth, part.depth + 1)};
  checkLimit(total.depth, limits_.depth, "levels of nested elements");
  checkLimit(total.elements, limits_.entities, "entities once \"use\" is expanded");
  checkLimit(total.bytes, limits_.bytes, "bytes once \"use\" is expanded");
  checkLimit(total.points, limits_.points, "points once \"use\" is expanded");
}

double SvgDocument::leastPoints(const pugi::xml_node& shape) const {
  double count = 0;
  try {
    for (const Path& path : shapeOf(shape, {})) count += path.leastPoints();
  } catch (const InputError& error) {
    fail(shape, error.what());
  }
  return count;
}

std::size_t SvgDocument::lineAt(std::ptrdiff_t offset) const {
  Lines lines(text_.substr(0, static_cast<std::size_t>(std::max<std::ptrdiff_t>(offset, 0)) + 1));
  for (std::string_view line; lines.next(line);) {
  }
  return std::max<std::size_t>(lines.number(), 1);
}

}  // namespace rarefied::io
