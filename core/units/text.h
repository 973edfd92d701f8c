// Numbers in messages about units.
#pragma once

#include <cmath>
#include <locale>
#include <sstream>
#include <string>

#include "rarefied/error.h"

namespace rarefied::units {

/// Four digits, whatever the locale.
inline std::string text(double value) {
  std::ostringstream stream;
  stream.imbue(std::locale::classic());
  stream.precision(4);
  stream << value;
  return stream.str();
}

inline void requirePositive(double value, const std::string& name, const std::string& unit) {
  if (!(value > 0 && std::isfinite(value))) {
    throw InputError("The " + name + " must be positive and finite, but is " + text(value) + " " +
                     unit + ".");
  }
}

}  // namespace rarefied::units
