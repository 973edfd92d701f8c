// A GDSII stream as a sequence of records: a length, a type, and big-endian values.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

namespace rarefied::io {

/// The records that bear on geometry, by their numbers in the format.
enum class GdsType : std::uint8_t {
  Header = 0x00,
  Units = 0x03,
  EndLibrary = 0x04,
  BeginCell = 0x05,
  CellName = 0x06,
  EndCell = 0x07,
  Boundary = 0x08,
  Path = 0x09,
  Reference = 0x0A,
  Array = 0x0B,
  Text = 0x0C,
  Layer = 0x0D,
  Datatype = 0x0E,
  Width = 0x0F,
  Points = 0x10,
  EndElement = 0x11,
  ReferenceName = 0x12,
  ColumnsAndRows = 0x13,
  TextNode = 0x14,
  Node = 0x15,
  TransformFlags = 0x1A,
  Magnification = 0x1B,
  Angle = 0x1C,
  PathType = 0x21,
  Box = 0x2D,
  BoxType = 0x2E,
  BeginExtension = 0x30,
  EndExtension = 0x31,
};

/// Throws InputError.
[[noreturn]] void failAtByte(std::size_t offset, const std::string& cause);

/// Reading a value that the record is too short to hold throws InputError with its byte.
struct GdsRecord {
  GdsType type = GdsType::Header;
  std::size_t offset = 0;
  std::string_view data;

  /// Two bytes without a sign, as layout editors read layer numbers above 32767.
  int word(std::size_t index = 0) const;
  /// A layer or a datatype: a word, or the four bytes in which some writers put one above 65535.
  std::uint32_t tag() const;
  std::int32_t integer(std::size_t index = 0) const;
  double real(std::size_t index = 0) const;
  /// In UTF-8, without its padding.
  std::string text() const;

private:
  std::uint64_t bits(std::size_t index, std::size_t size) const;
};

/// The record that starts at `offset`, which is moved past it. Throws InputError at the end of the
/// bytes, since a whole file stops at its ENDLIB record before that.
GdsRecord takeGdsRecord(std::string_view bytes, std::size_t& offset);

}  // namespace rarefied::io
