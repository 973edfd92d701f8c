#include "rarefied/capi/call.h"

#include <algorithm>
#include <array>
#include <climits>
#include <new>
#include <string_view>

#include "rarefied/study/failure.h"
#include "rarefied/support/text.h"

namespace rarefied::capi {
namespace {

/// A plain buffer, so that a failure is noted without allocating, and a thread has no destructor to
/// run after the library is unloaded.
thread_local std::array<char, 8192> lastError{};

rf_status note(rf_status status, std::string_view message) {
  std::size_t size = std::min(message.size(), lastError.size() - 1);
  const auto continuesCharacter = [](char byte) { return (byte & 0xC0) == 0x80; };  // in UTF-8
  while (size > 0 && size < message.size() && continuesCharacter(message[size])) --size;
  lastError[message.copy(lastError.data(), size)] = '\0';
  return status;
}

}  // namespace

rf_status noteFailure() noexcept {
  try {
    throw;
  } catch (const InputError& failure) {
    return note(RF_INPUT_ERROR, failure.what());
  } catch (const LimitError& failure) {
    return note(RF_LIMIT_ERROR, failure.what());
  } catch (const std::bad_alloc& failure) {
    return note(RF_LIMIT_ERROR, study::messageOf(failure));
  } catch (const Aborted& failure) {
    return note(RF_ABORTED, failure.what());
  } catch (const BadCall& failure) {
    return note(RF_BAD_CALL, failure.what());
  } catch (const std::exception& failure) {
    return note(RF_FAILURE, failure.what());
  } catch (...) {
    return note(RF_FAILURE, "The library failed for an unknown reason.");
  }
}

void checkList(const void* values, std::size_t rows, std::size_t components, const char* argument) {
  if (components == 0) throw BadCall("An array must have at least one component.");
  if (components > INT_MAX || rows > INT_MAX / components) {
    throw BadCall(support::text("The argument ", argument, " is too long: it may hold at most ",
                                INT_MAX, " values."));
  }
  if (rows > 0) given(values, argument);
}

std::vector<std::string> copyTexts(const char* const* texts, std::size_t count,
                                   const char* argument) {
  checkList(texts, count, 1, argument);
  if (std::count(texts, texts + count, nullptr) > 0)
    throw BadCall(support::text("The argument ", argument, " holds a null pointer."));
  return {texts, texts + count};
}

}  // namespace rarefied::capi

const char* rf_version() { return RAREFIEDFLOW_VERSION; }

const char* rf_last_error() { return rarefied::capi::lastError.data(); }
