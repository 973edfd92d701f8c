// Text encodings, on every system but Windows.
#ifndef _WIN32

#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>

#include "rarefied/io/text.h"

namespace rarefied::io {
namespace {

/// Returns whether every byte was converted.
bool convert(std::string_view bytes, const char* from, const char* to, std::string& result) {
  iconv_t converter = iconv_open(to, from);
  if (reinterpret_cast<std::intptr_t>(converter) == -1) {
    for (const char c : bytes) result += isAscii(c) ? c : '?';
    return false;
  }
  const std::size_t unit = startsWith(from, "UTF-32") ? 4 : startsWith(from, "UTF-16") ? 2 : 1;
  char* in = const_cast<char*>(bytes.data());  // iconv does not write to it
  std::size_t left = bytes.size();
  bool clean = true;
  std::array<char, 4096> buffer{};
  for (bool flushed = false; !flushed;) {
    char* out = buffer.data();
    std::size_t room = buffer.size();
    flushed = left == 0;
    const std::size_t status = iconv(converter, flushed ? nullptr : &in, &left, &out, &room);
    const bool invalid = status == static_cast<std::size_t>(-1) && errno != E2BIG;
    result.append(buffer.data(), out);
    if (invalid) {
      const std::size_t skipped = std::min(unit, left);
      in += skipped;
      left -= skipped;
      result += '?';
      clean = false;
    }
  }
  iconv_close(converter);
  return clean;
}

}  // namespace

bool isUtf8(std::string_view bytes) {
  std::string wide;
  return std::all_of(bytes.begin(), bytes.end(), isAscii) ||
         convert(bytes, "UTF-8", "UTF-16LE", wide);
}

std::string toUtf8(std::string_view bytes, const std::string& encoding) {
  std::string result;
  convert(bytes, encoding.c_str(), "UTF-8", result);
  return result;
}

}  // namespace rarefied::io

#endif
