#include "rarefied/support/large_buffer.h"

#ifdef _WIN32
#define WIN32_LEAN_AND_MEAN
#include <windows.h>
#else
#include <sys/mman.h>
#endif

#include <algorithm>
#include <memory>
#include <new>

namespace rarefied::support {

void adviseHugePages([[maybe_unused]] void* start, [[maybe_unused]] std::size_t bytes) {
#ifdef __linux__
  constexpr std::size_t hugePage = std::size_t{2} << 20U;
  if (std::align(hugePage, hugePage, start, bytes) != nullptr) {
    madvise(start, bytes / hugePage * hugePage, MADV_HUGEPAGE);  // only advice: it may fail
  }
#endif
}

#ifdef _WIN32

LargeBuffer::LargeBuffer(std::size_t bytes)
    : bytes_(std::max<std::size_t>(bytes, 1)),
      data_(VirtualAlloc(nullptr, bytes_, MEM_RESERVE | MEM_COMMIT, PAGE_READWRITE)) {
  if (data_ == nullptr) throw std::bad_alloc();
}

LargeBuffer::~LargeBuffer() { VirtualFree(data_, 0, MEM_RELEASE); }

#else

LargeBuffer::LargeBuffer(std::size_t bytes)
    : bytes_(std::max<std::size_t>(bytes, 1)),
      data_(mmap(nullptr, bytes_, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0)) {
  if (data_ == MAP_FAILED) throw std::bad_alloc();  // NOLINT(performance-no-int-to-ptr)
  adviseHugePages(data_, bytes_);
}

LargeBuffer::~LargeBuffer() { munmap(data_, bytes_); }

#endif

}  // namespace rarefied::support
