// Text as the readers need it: decoded to UTF-8, cut into lines, and read free of the locale.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "rarefied/support/text.h"

namespace rarefied::io {

/// Removes byte-order marks and turns UTF-16 and UTF-32, marked or not, into UTF-8. Other bytes
/// stay as they are: numbers are ASCII in every code page. The result may point into `storage`.
std::string_view decodeText(std::string_view bytes, std::string& storage);

/// A name in valid UTF-8 with no control characters; from `codePage` if it is not UTF-8 already.
std::string decodeName(std::string_view bytes, const std::string& codePage = "CP1252");

inline bool isAscii(char c) { return static_cast<unsigned char>(c) < 0x80; }

bool isUtf8(std::string_view bytes);

/// From an encoding that has this name in iconv. What cannot be converted becomes '?'.
std::string toUtf8(std::string_view bytes, const std::string& encoding);

/// The lines of a text, whichever of LF, CR LF and CR ends them.
class Lines {
public:
  explicit Lines(std::string_view text) : rest_(text) {}
  bool next(std::string_view& line);
  /// Of the line last given, from 1.
  std::size_t number() const { return number_; }

private:
  std::string_view rest_;
  std::size_t number_ = 0;
};

inline bool isSpace(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }
inline bool isDigit(char c) { return c >= '0' && c <= '9'; }
inline bool isLetter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }
inline bool startsWith(std::string_view text, std::string_view start) {
  return text.substr(0, start.size()) == start;
}
inline bool contains(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

std::string_view trim(std::string_view text);
std::string lowerCase(std::string_view text);
/// The runs between any of `separators`.
std::vector<std::string_view> split(std::string_view text, std::string_view separators = " \t\r\n");

using support::takeNumber;
/// The finite number that is the whole of `text`. Fortran's 1.5D3 and a decimal comma count.
std::optional<double> toNumber(std::string_view text);

/// The size of "mm", "in" and the like in metres, or 0.
double metersPer(std::string_view unit);

/// For messages: a short, printable excerpt in quotation marks.
std::string excerpt(std::string_view text);
/// For messages: excerpts of the first few names.
std::string listed(const std::vector<std::string>& names);
/// For messages: six significant digits.
std::string printed(double value);
/// Throws InputError.
[[noreturn]] void failAtLine(std::size_t line, const std::string& cause);
/// Throws LimitError if `count` of `what` is more than `limit`.
void checkLimit(double count, std::size_t limit, const char* what);

}  // namespace rarefied::io
