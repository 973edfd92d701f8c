// What Debian's static libraries and headers call, and an old Linux system lacks.
#include <stddef.h>
#include <stdint.h>
#include <string.h>
#include <sys/random.h>

// Since glibc 2.32. Zero says that there may be several threads, which is always safe.
char __libc_single_threaded = 0;

// Since glibc 2.33. Before that, its headers turned stat into __xstat, and so on, with a first
// argument that is the version of the struct.
#define OLD_STAT(name, oldName, File)                \
  int oldName(int version, File file, void* status); \
  int name(File file, void* status) { return oldName(1, file, status); }
OLD_STAT(stat, __xstat, const char*)
OLD_STAT(stat64, __xstat64, const char*)
OLD_STAT(lstat, __lxstat, const char*)
OLD_STAT(lstat64, __lxstat64, const char*)
OLD_STAT(fstat, __fxstat, int)
OLD_STAT(fstat64, __fxstat64, int)

// Since glibc 2.36. It serves std::random_device, and has no way to report a failure.
uint32_t arc4random(void) {
  uint32_t value = 0;
  if (getentropy(&value, sizeof value) != 0) __builtin_abort();
  return value;
}

// Since glibc 2.38, whose headers call these in place of the plain functions. They differ only in
// that they also read binary numbers such as 0b101.
#define PLAIN_INTEGER_READER(Type, name)             \
  Type name(const char* text, char** end, int base); \
  Type __isoc23_##name(const char* text, char** end, int base) { return name(text, end, base); }
PLAIN_INTEGER_READER(long, strtol)
PLAIN_INTEGER_READER(long long, strtoll)
PLAIN_INTEGER_READER(unsigned long, strtoul)
PLAIN_INTEGER_READER(unsigned long long, strtoull)

// Fortran's operator // for strings, which is all that our LAPACK routines use of libgfortran. A
// result that is longer than the two strings is padded with blanks.
void _gfortran_concat_string(size_t size, char* result, size_t firstSize, const char* first,
                             size_t secondSize, const char* second) {
  memset(result, ' ', size);
  memcpy(result, first, firstSize < size ? firstSize : size);
  if (firstSize >= size) return;
  const size_t left = size - firstSize;
  memcpy(result + firstSize, second, secondSize < left ? secondSize : left);
}
