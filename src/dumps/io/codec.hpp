#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string_view>

namespace mathstream::io {

enum class Compression : std::uint8_t { none, gzip, bzip2, xz, zstd, deflate };

/// One compressed stream being written or read, with the codec's own library.
class Codec {
 public:
  enum class Step : std::uint8_t { going, ended, failed };

  virtual ~Codec() = default;
  /// Takes what it can off `in`, and fills the front of `out`, which it takes off too. For a
  /// compressor, `last` asks for the end of the stream.
  virtual Step run(std::string_view& in, std::span<char>& out, bool last) = 0;
};

/// Each gives a decompressor or a compressor.
enum class Direction : bool { decompress, compress };
std::unique_ptr<Codec> make_zlib_codec(Direction direction, bool raw);
std::unique_ptr<Codec> make_bzip2_codec(Direction direction);
std::unique_ptr<Codec> make_xz_codec(Direction direction);
std::unique_ptr<Codec> make_zstd_codec(Direction direction);

}  // namespace mathstream::io
