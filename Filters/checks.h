// Range checks on properties. ParaView's domains only advise, so a script can set any value.
#pragma once

#include <cmath>
#include <locale>
#include <sstream>
#include <string>

#include "rarefied/error.h"

namespace rarefied::plugin {

/// The parts written one after another, with numbers to four digits in any locale.
template <class... Parts>
std::string text(const Parts&... parts) {
  std::ostringstream stream;
  stream.imbue(std::locale::classic());
  stream.precision(4);
  (stream << ... << parts);
  return stream.str();
}

inline double require(bool holds, const std::string& name, double value, const std::string& rule) {
  if (!holds)
    throw InputError(text(name, " is out of range: it is ", value, " and must be ", rule, "."));
  return value;
}

inline double requireFinite(const std::string& name, double value) {
  return require(std::isfinite(value), name, value, "a finite number");
}

inline double requirePositive(const std::string& name, double value) {
  return require(value > 0 && std::isfinite(value), name, value, "above 0");
}

inline double requireWithin(const std::string& name, double value, double low, double high) {
  return require(value >= low && value <= high, name, value, text("from ", low, " to ", high));
}

}  // namespace rarefied::plugin
