#include "rarefied/io/gds/records.h"

#include <cmath>

#include "rarefied/error.h"
#include "rarefied/io/text.h"

namespace rarefied::io {

void failAtByte(std::size_t offset, const std::string& cause) {
  throw InputError("Byte " + std::to_string(offset) + ": " + cause);
}

std::uint64_t GdsRecord::bits(std::size_t index, std::size_t size) const {
  if ((index + 1) * size > data.size())
    failAtByte(offset, "this record is too short for its type.");
  std::uint64_t value = 0;
  for (const char byte : data.substr(index * size, size))
    value = value << 8U | static_cast<unsigned char>(byte);
  return value;
}

int GdsRecord::word(std::size_t index) const { return static_cast<int>(bits(index, 2)); }

std::uint32_t GdsRecord::tag() const {
  return static_cast<std::uint32_t>(bits(0, data.size() == 4 ? 4 : 2));
}

std::int32_t GdsRecord::integer(std::size_t index) const {
  return static_cast<std::int32_t>(bits(index, 4));
}

/// A sign, a power of 16 in excess 64, and a fraction of 56 bits.
double GdsRecord::real(std::size_t index) const {
  const std::uint64_t value = bits(index, 8);
  const int power = static_cast<int>(value >> 56U & 0x7FU) - 64;
  const double size = std::ldexp(static_cast<double>(value << 8U >> 8U), 4 * power - 56);
  return value >> 63U != 0 ? -size : size;
}

std::string GdsRecord::text() const { return decodeName(data.substr(0, data.find('\0'))); }

GdsRecord takeGdsRecord(std::string_view bytes, std::size_t& offset) {
  constexpr std::size_t headSize = 4;
  const GdsRecord head{GdsType::Header, offset, bytes.substr(offset, headSize)};
  const std::size_t size = head.data.size() < headSize ? headSize : head.word();
  if (size > bytes.size() - offset) {
    failAtByte(offset, "the file ends before its ENDLIB record. It is truncated.");
  }
  if (size < headSize) {
    failAtByte(offset, "a record cannot be " + std::to_string(size) +
                           " bytes long. The file is damaged or truncated.");
  }
  offset += size;
  return {static_cast<GdsType>(head.data[2]), head.offset,
          bytes.substr(head.offset + headSize, size - headSize)};
}

}  // namespace rarefied::io
