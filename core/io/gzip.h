// Files that were compressed with gzip, as large layouts often are.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace rarefied::io {

bool isGzip(std::string_view bytes);

/// Throws InputError if the data is damaged, and LimitError once it unpacks to over `mostBytes`.
std::string gunzip(std::string_view bytes, std::size_t mostBytes);

}  // namespace rarefied::io
