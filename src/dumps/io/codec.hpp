#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string_view>

namespace mathstream::io {

enum class Compression : std::uint8_t { none, gzip, bzip2, xz, zstd, deflate, zlib, lzma, brotli };

/// One compressed stream being written or read, with the codec's own library.
class Codec {
 public:
  enum class Step : std::uint8_t { going, ended, failed };

  virtual ~Codec() = default;
  /// Takes what it can off `in`, and fills the front of `out`, which it takes off too. For a
  /// compressor, `last` asks for the end of the stream.
  virtual Step run(std::string_view& in, std::span<char>& out, bool last) = 0;
};

enum class Direction : bool { decompress, compress };

/// Null for `Compression::none`. lzma and Brotli are only decompressed.
std::unique_ptr<Codec> make_codec(Compression compression, Direction direction);

}  // namespace mathstream::io
