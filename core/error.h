// The errors that the core throws. Each message names the cause and, where there is one, the place.
#pragma once

#include <stdexcept>

namespace rarefied {

class Error : public std::runtime_error {
public:
  using std::runtime_error::runtime_error;
};

/// A file, outline or value that cannot be used as it is.
class InputError : public Error {
public:
  using Error::Error;
};

/// Work past a stated limit on memory or size, refused before it allocates.
class LimitError : public Error {
public:
  using Error::Error;
};

/// A progress callback asked to stop.
class Aborted : public Error {
public:
  Aborted() : Error("The solve was aborted.") {}
};

}  // namespace rarefied
