// Text encodings on Windows, which has no iconv. Text passes through UTF-16 on its way to UTF-8.
#ifdef _WIN32

#define WIN32_LEAN_AND_MEAN
#include <windows.h>

#include <algorithm>
#include <charconv>
#include <limits>
#include <map>

#include "rarefied/io/text.h"

namespace rarefied::io {
namespace {

constexpr wchar_t replacementCharacter = 0xFFFD;

/// Windows counts bytes in an int, and one byte may become three in UTF-8.
int convertibleSize(std::string_view bytes) {
  checkLimit(static_cast<double>(bytes.size()), std::numeric_limits<int>::max() / 3,
             "bytes of text");
  return static_cast<int>(bytes.size());
}

/// The number that Windows has for an encoding, or 0 if it has none.
UINT codePageOf(std::string name) {
  name.erase(std::remove_if(name.begin(), name.end(), [](char c) { return c == '-' || c == '_'; }),
             name.end());
  static const std::map<std::string, UINT> named{
      {"big5", 950},     {"eucjp", 20932},  {"euckr", 949},       {"gb18030", 54936},
      {"gb2312", 936},   {"gbk", 936},      {"koi8r", 20866},     {"koi8u", 21866},
      {"latin1", 28591}, {"latin2", 28592}, {"macintosh", 10000}, {"shiftjis", 932},
      {"sjis", 932},     {"utf8", CP_UTF8}};
  if (const auto found = named.find(name); found != named.end()) return found->second;
  using Family = std::pair<std::string_view, UINT>;
  for (const auto& [prefix, base] :
       {Family{"cp", 0}, Family{"ibm", 0}, Family{"windows", 0}, Family{"iso8859", 28590}}) {
    if (!startsWith(name, prefix)) continue;
    UINT number = 0;
    std::from_chars(name.data() + prefix.size(), name.data() + name.size(), number);
    if (number > 0 && IsValidCodePage(base + number) != 0) return base + number;
  }
  return 0;
}

std::wstring fromCodePage(std::string_view bytes, UINT codePage) {
  std::wstring wide(bytes.size(), L'\0');
  if (codePage == 0) {
    std::transform(bytes.begin(), bytes.end(), wide.begin(),
                   [](unsigned char byte) { return byte < 0x80 ? byte : replacementCharacter; });
  } else {
    const int size = convertibleSize(bytes);
    wide.resize(MultiByteToWideChar(codePage, 0, bytes.data(), size, wide.data(), size));
  }
  return wide;
}

/// From UTF-16 or UTF-32, whose units are `width` bytes long.
std::wstring fromUnits(std::string_view bytes, std::size_t width, bool bigEndian) {
  std::wstring wide;
  for (; bytes.size() >= width; bytes.remove_prefix(width)) {
    char32_t unit = 0;
    for (std::size_t k = 0; k < width; ++k)
      unit = unit << 8U | static_cast<unsigned char>(bytes[bigEndian ? k : width - 1 - k]);
    if (unit <= 0xFFFF) {
      wide += static_cast<wchar_t>(unit);
    } else if (unit <= 0x10FFFF) {  // a surrogate pair
      wide += static_cast<wchar_t>(0xD800 + ((unit - 0x10000) >> 10U));
      wide += static_cast<wchar_t>(0xDC00 + (unit & 0x3FFU));
    } else {
      wide += replacementCharacter;
    }
  }
  if (!bytes.empty()) wide += replacementCharacter;
  return wide;
}

}  // namespace

bool isUtf8(std::string_view bytes) {
  return bytes.empty() || MultiByteToWideChar(CP_UTF8, MB_ERR_INVALID_CHARS, bytes.data(),
                                              convertibleSize(bytes), nullptr, 0) > 0;
}

std::string toUtf8(std::string_view bytes, const std::string& encoding) {
  const std::string name = lowerCase(encoding);
  const std::size_t width = startsWith(name, "utf-32") ? 4 : startsWith(name, "utf-16") ? 2 : 1;
  const int room = 3 * convertibleSize(bytes);
  std::wstring wide = width == 1 ? fromCodePage(bytes, codePageOf(name))
                                 : fromUnits(bytes, width, contains(name, "be"));
  std::replace(wide.begin(), wide.end(), replacementCharacter, L'?');
  std::string result(room, '\0');
  result.resize(WideCharToMultiByte(CP_UTF8, 0, wide.data(), static_cast<int>(wide.size()),
                                    result.data(), room, nullptr, nullptr));
  return result;
}

}  // namespace rarefied::io

#endif
