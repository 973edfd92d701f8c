#include "rarefied/io/svg/unsupported.h"

#include "rarefied/io/text.h"

namespace rarefied::io {
namespace {

bool isSet(std::string_view value) { return !value.empty() && lowerCase(value) != "none"; }

void noteProperty(const char* property, Sketch& sketch) {
  sketch.note("The CSS property " + excerpt(property) +
              " was ignored, so a shape may be out of place. Save as plain SVG.");
}

/// SVG 2 lets CSS move and size shapes. Inkscape leaves such values beside equal attributes.
void noteCssGeometry(const pugi::xml_node& node, const Style& style, Sketch& sketch) {
  for (const char* property : {"translate", "rotate", "scale", "animation", "animation-name"}) {
    if (isSet(style.declared(property))) noteProperty(property, sketch);
  }
  if (!isShape(node)) return;
  for (const char* property : {"d", "x", "y", "cx", "cy", "r", "rx", "ry", "width", "height"}) {
    const std::string_view value = style.declared(property);
    if (isSet(value) && value != node.attribute(property).value()) noteProperty(property, sketch);
  }
}

}  // namespace

void noteUnsupported(const pugi::xml_node& node, const Style& style, const SvgContext& context,
                     Sketch& sketch) {
  if (localName(node) == "image") return sketch.note("Images were left out.");
  if (isSet(style.value("mask")))
    sketch.note("Masks were ignored: the whole of each shape was read.");
  if (isSet(style.value("filter")))
    sketch.note("Filters were ignored: each shape was read as it is before them.");
  if (context.hasMarkers && isShape(node))
    sketch.note("Markers, such as arrowheads, were left out.");
  noteCssGeometry(node, style, sketch);
}

void noteSkippedStyles(const SvgDocument& document, Sketch& sketch) {
  if (const std::string& rule = document.styles().skipped(); !rule.empty()) {
    sketch.note("Styles such as " + excerpt(rule) +
                " are not supported and were ignored; hidden shapes may show.");
  }
  if (document.isAnimated()) sketch.note("Animations were ignored.");
}

bool isUsableClip(const pugi::xml_node& node) {
  return localName(node) == "clipPath" && node.child("text").empty();
}

void noteIgnoredClip(std::string_view address, Sketch& sketch) {
  sketch.note("The clipping path " + excerpt(address) +
              " is not a clipPath of shapes in this file, and was ignored.");
}

}  // namespace rarefied::io
