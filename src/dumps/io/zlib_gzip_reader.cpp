#define ZLIB_CONST
#include <libdeflate.h>
#include <zlib.h>

#include <string>

#include "dumps/io/codec_stream.hpp"
#include "dumps/io/gzip_readers.hpp"
#include "dumps/io/little_endian.hpp"

namespace mathstream::io {
namespace {

class ZlibGzipReader final : public PinnedCodec {
 public:
  ZlibGzipReader() : PinnedCodec(Direction::decompress) {
    require(inflateInit2(&stream_, MAX_WBITS + 16) == Z_OK);
    inflateValidate(&stream_, 0);
  }
  ~ZlibGzipReader() override { inflateEnd(&stream_); }

  Step run(std::string_view& in, std::span<char>& out, bool /*last*/) override {
    const std::string_view given = in;
    const std::span<char> room = out;
    const int result = run_stream(stream_, in, out, [&] { return inflate(&stream_, Z_NO_FLUSH); });
    crc_ = libdeflate_crc32(crc_, room.data(), room.size() - out.size());
    keep_end_of(given.substr(0, given.size() - in.size()));
    if (result != Z_STREAM_END) return step(false, result == Z_OK || result == Z_BUF_ERROR);
    return step(trailer_ == bytes_of(crc_, 4) + bytes_of(stream_.total_out, 4), false);
  }

 private:
  static constexpr std::size_t trailer_size = 8;

  void keep_end_of(std::string_view taken) {
    trailer_ += taken.substr(taken.size() - std::min(taken.size(), trailer_size));
    trailer_.erase(0, trailer_.size() - std::min(trailer_.size(), trailer_size));
  }

  z_stream stream_{};
  std::uint32_t crc_ = 0;
  /// The last bytes taken, which at the end are the checksum and the size.
  std::string trailer_;
};

}  // namespace

std::unique_ptr<Codec> make_zlib_gzip_reader() { return std::make_unique<ZlibGzipReader>(); }

}  // namespace mathstream::io
