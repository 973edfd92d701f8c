// Formats that are not read, but that users try. Many hold rows of numbers, and would otherwise
// pass for a table of points.
#pragma once

#include <string_view>

namespace rarefied::io {

/// Each throws InputError, with the format's name and what to export, if it knows the content.
void refuseOtherBinaryFormats(std::string_view bytes);
void refuseOtherTextFormats(std::string_view text);

}  // namespace rarefied::io
