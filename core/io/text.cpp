#include "rarefied/io/text.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <utility>

#include "rarefied/error.h"

namespace rarefied::io {
namespace {

using namespace std::string_view_literals;

const char* wideEncoding(std::string_view bytes) {
  if (startsWith(bytes, "\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (startsWith(bytes, "\0\0\xFE\xFF"sv)) return "UTF-32BE";
  if (startsWith(bytes, "\xFF\xFE")) return "UTF-16LE";
  if (startsWith(bytes, "\xFE\xFF")) return "UTF-16BE";
  // With no mark, the zero bytes of the ASCII characters give the width and the order.
  const std::size_t groups = std::min<std::size_t>(bytes.size() / 4, 256);
  std::array<std::size_t, 4> zeros{};
  for (std::size_t i = 0; i < 4 * groups; ++i) zeros[i % 4] += bytes[i] == '\0' ? 1 : 0;
  std::string pattern;
  for (const std::size_t count : zeros) pattern += 2 * count > groups ? '0' : 'x';
  if (pattern == "x0x0") return "UTF-16LE";
  if (pattern == "0x0x") return "UTF-16BE";
  if (pattern == "x000") return "UTF-32LE";
  if (pattern == "000x") return "UTF-32BE";
  return nullptr;
}

}  // namespace

std::string_view decodeText(std::string_view bytes, std::string& storage) {
  if (const char* encoding = wideEncoding(bytes)) {
    storage = toUtf8(bytes, encoding);
    bytes = storage;
  }
  while (startsWith(bytes, "\xEF\xBB\xBF")) bytes.remove_prefix(3);
  // DOS ended a text with Ctrl-Z, and some programs pad one with zeros.
  while (!bytes.empty() && (bytes.back() == '\x1A' || bytes.back() == '\0')) bytes.remove_suffix(1);
  return bytes;
}

std::string decodeName(std::string_view bytes, const std::string& codePage) {
  std::string name = isUtf8(bytes) ? std::string(bytes) : toUtf8(bytes, codePage);
  std::replace_if(
      name.begin(), name.end(), [](char c) { return static_cast<unsigned char>(c) < ' '; }, ' ');
  return std::string(trim(name));
}

bool Lines::next(std::string_view& line) {
  if (rest_.empty()) return false;
  std::size_t end = 0;
  while (end < rest_.size() && rest_[end] != '\n' && rest_[end] != '\r') ++end;
  line = rest_.substr(0, end);
  rest_.remove_prefix(end);
  // CR CR LF is what a second conversion to DOS line ends leaves.
  const std::size_t ending = startsWith(rest_, "\r\n") ? 2 : startsWith(rest_, "\r\r\n") ? 3 : 1;
  rest_.remove_prefix(std::min(ending, rest_.size()));
  ++number_;
  return true;
}

std::string_view trim(std::string_view text) {
  while (!text.empty() && isSpace(text.front())) text.remove_prefix(1);
  while (!text.empty() && isSpace(text.back())) text.remove_suffix(1);
  return text;
}

std::string lowerCase(std::string_view text) {
  std::string result(text);
  for (char& c : result) {
    if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
  }
  return result;
}

std::vector<std::string_view> split(std::string_view text, std::string_view separators) {
  std::vector<std::string_view> words;
  for (std::size_t start = text.find_first_not_of(separators); start != std::string_view::npos;) {
    const std::size_t end = text.find_first_of(separators, start);
    words.push_back(text.substr(start, end - start));
    start = text.find_first_not_of(separators, end);
  }
  return words;
}

std::optional<double> toNumber(std::string_view text) {
  std::string_view rest = text;
  std::optional<double> value = takeNumber(rest);
  if (value && rest.empty()) return value;
  if (text.size() > 64 || text.empty() || text.back() == ',') return std::nullopt;
  std::string plain(text);
  for (char& c : plain) c = c == ',' ? '.' : (c == 'D' || c == 'd') ? 'e' : c;
  rest = plain;
  value = takeNumber(rest);
  return rest.empty() ? value : std::nullopt;
}

double metersPer(std::string_view unit) {
  static constexpr std::array<std::pair<std::string_view, double>, 16> units{{{"m", 1},
                                                                              {"cm", 1e-2},
                                                                              {"mm", 1e-3},
                                                                              {"um", 1e-6},
                                                                              {"\xC2\xB5m", 1e-6},
                                                                              {"\xCE\xBCm", 1e-6},
                                                                              {"micron", 1e-6},
                                                                              {"microns", 1e-6},
                                                                              {"nm", 1e-9},
                                                                              {"in", 0.0254},
                                                                              {"inch", 0.0254},
                                                                              {"inches", 0.0254},
                                                                              {"ft", 0.3048},
                                                                              {"pt", 0.0254 / 72},
                                                                              {"pc", 0.0254 / 6},
                                                                              {"q", 0.25e-3}}};
  const std::string name = lowerCase(unit);
  for (const auto& [symbol, meters] : units) {
    if (name == symbol) return meters;
  }
  return 0;
}

std::string excerpt(std::string_view text) {
  std::size_t length = std::min<std::size_t>(text.size(), 60);
  while (length > 56 && length < text.size() && !isAscii(text[length])) --length;
  return '"' + decodeName(text.substr(0, length)) + (length < text.size() ? "...\"" : "\"");
}

std::string listed(const std::vector<std::string>& names) {
  constexpr std::size_t most = 10;
  std::string list;
  for (std::size_t i = 0; i < std::min(names.size(), most); ++i)
    list += (i > 0 ? ", " : "") + excerpt(names[i]);
  return names.size() > most ? list + " and more" : list;
}

std::string printed(double value) { return support::withDigits(value, 6); }

void failAtLine(std::size_t line, const std::string& cause) {
  throw InputError("Line " + std::to_string(line) + ": " + cause);
}

void checkLimit(double count, std::size_t limit, const char* what) {
  if (count <= static_cast<double>(limit)) return;
  throw LimitError("The drawing is past the limit of " + std::to_string(limit) + " " + what +
                   ". Export only the outline.");
}

}  // namespace rarefied::io
