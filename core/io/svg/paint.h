// What an SVG paint shows on white paper.
#pragma once

#include <cstdint>
#include <string_view>

#include "rarefied/io/svg/document.h"

namespace rarefied::io {

enum class Paint : std::uint8_t {
  Default,  ///< not stated
  None,     ///< also any colour that is fully transparent
  White,
  Ink,
  Current,  ///< that of the property `color`
};

/// From a colour in any notation of CSS, or the address of a gradient or pattern.
Paint paintOf(std::string_view text, const SvgDocument& document);

/// How dark a colour is. Only those in hexadecimal notation, and "black", are told apart.
enum class Shade : std::uint8_t { Black, NearlyBlack, Other };
Shade shadeOf(std::string_view colour);

/// Whether an opacity, as a number or a percentage, is below 1.
bool isTranslucent(std::string_view opacity);

/// Whether an opacity, as a number or a percentage, is 0.
bool isClear(std::string_view opacity);

}  // namespace rarefied::io
