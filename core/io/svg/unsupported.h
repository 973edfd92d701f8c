// Notes on what a viewer would show differently from the shapes that are read.
#pragma once

#include <string_view>

#include "rarefied/io/sketch.h"
#include "rarefied/io/svg/context.h"

namespace rarefied::io {

/// For an element that is shown.
void noteUnsupported(const pugi::xml_node& node, const Style& style, const SvgContext& context,
                     Sketch& sketch);

/// Once every element's style has been asked for.
void noteSkippedStyles(const SvgDocument& document, Sketch& sketch);

/// Whether the element is a clipPath with no text in it.
bool isUsableClip(const pugi::xml_node& node);
void noteIgnoredClip(std::string_view address, Sketch& sketch);

}  // namespace rarefied::io
