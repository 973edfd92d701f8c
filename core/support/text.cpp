#include "rarefied/support/text.h"

#include <fast_float/fast_float.h>

#include <array>
#include <charconv>
#include <cmath>

namespace rarefied::support {

std::string withDigits(double value, int digits) {
  std::array<char, 64> buffer{};
  char* end = buffer.data() + buffer.size();
  return {buffer.data(),
          std::to_chars(buffer.data(), end, value, std::chars_format::general, digits).ptr};
}

// GCC 11's own from_chars is slow, and that of older versions of libc++ reads no doubles.
std::optional<double> takeNumber(std::string_view& text) {
  if (text.empty()) return std::nullopt;
  const char* start = text.data() + (text[0] == '+' && text.substr(0, 2) != "+-" ? 1 : 0);
  double value = 0;
  const auto [end, error] = fast_float::from_chars(start, text.data() + text.size(), value);
  if (error != std::errc() || !std::isfinite(value)) return std::nullopt;
  text.remove_prefix(static_cast<std::size_t>(end - text.data()));
  return value;
}

}  // namespace rarefied::support
