// What a front end tells its user of a failure.
#pragma once

#include <exception>
#include <new>

namespace rarefied::study {

inline const char* messageOf(const std::exception& failure) {
  if (dynamic_cast<const std::bad_alloc*>(&failure) == nullptr) return failure.what();
  return "The machine ran out of memory. Lower MemoryLimit or GridResolution.";
}

}  // namespace rarefied::study
