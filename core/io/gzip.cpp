#include "rarefied/io/gzip.h"

#define ZLIB_CONST
#include <zlib.h>

#include <memory>
#include <new>

#include "rarefied/error.h"
#include "rarefied/io/text.h"

namespace rarefied::io {

bool isGzip(std::string_view bytes) { return startsWith(bytes, "\x1F\x8B"); }

std::string gunzip(std::string_view bytes, std::size_t mostBytes) {
  constexpr int withGzipHeader = 16;
  constexpr std::size_t chunkSize = 1 << 16;
  z_stream stream{};
  if (inflateInit2(&stream, MAX_WBITS + withGzipHeader) != Z_OK) throw std::bad_alloc();
  const std::unique_ptr<z_stream, int (*)(z_stream*)> cleanUp(&stream, inflateEnd);

  std::string unpacked;
  std::string chunk(chunkSize, '\0');
  for (std::size_t offset = 0;;) {
    const std::string_view given = bytes.substr(offset, chunkSize);
    stream.next_in = reinterpret_cast<const Bytef*>(given.data());
    stream.avail_in = static_cast<uInt>(given.size());
    stream.next_out = reinterpret_cast<Bytef*>(chunk.data());
    stream.avail_out = chunkSize;
    const int status = inflate(&stream, Z_NO_FLUSH);
    offset += given.size() - stream.avail_in;
    if (status != Z_OK && status != Z_STREAM_END) {
      throw InputError(
          support::text("Byte ", offset, ": the compressed file is damaged or truncated."));
    }
    const std::size_t count = chunkSize - stream.avail_out;
    checkLimit(static_cast<double>(unpacked.size() + count), mostBytes, "bytes once unpacked");
    unpacked.append(chunk, 0, count);
    if (status != Z_STREAM_END) continue;
    // A file may hold several compressed parts, one after another, and be padded with zeros.
    if (bytes.find_first_not_of('\0', offset) == std::string_view::npos) return unpacked;
    inflateReset(&stream);
  }
}

}  // namespace rarefied::io
