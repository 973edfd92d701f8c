// What every function of the C interface does: check its arguments, and let no exception out.
#pragma once

#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "rarefied/capi/rarefiedflow.h"
#include "rarefied/error.h"

namespace rarefied::capi {

/// A fault of the calling program, as opposed to one of its user's input.
class BadCall : public Error {
public:
  using Error::Error;
};

/// Keeps the message of the exception in flight for rf_last_error, and returns its status.
rf_status noteFailure() noexcept;

template <class Work>
rf_status attempt(const Work& work) noexcept {
  try {
    work();
    return RF_OK;
  } catch (...) {
    return noteFailure();
  }
}

/// Returns the pointer. Throws BadCall if it is null.
template <class Value>
Value* given(Value* pointer, const char* argument) {
  if (pointer == nullptr) throw BadCall(std::string("The argument ") + argument + " is null.");
  return pointer;
}

/// Runs work that returns a unique_ptr, and hands that over to the caller.
template <class Handle, class Work>
rf_status make(Handle** handle, const Work& work) noexcept {
  return attempt([&] {
    *given(handle, "that receives the result") = nullptr;
    *handle = work().release();
  });
}

/// Throws BadCall for a null list that is not empty, and for a length that no list can have, as a
/// negative number gives when it is passed as a size.
void checkList(const void* values, std::size_t rows, std::size_t components, const char* argument);

std::vector<std::string> copyTexts(const char* const* texts, std::size_t count,
                                   const char* argument);

}  // namespace rarefied::capi
