#define ZLIB_CONST
#include <isa-l/igzip_lib.h>
#include <zlib.h>

#include "dumps/io/codec_stream.hpp"
#include "dumps/io/gzip_readers.hpp"

namespace mathstream::io {
namespace {

/// The header is left to zlib, since ISA-L 2.30 refuses one with a checksum that comes in pieces.
class IsalGzipReader final : public PinnedCodec {
 public:
  IsalGzipReader() : PinnedCodec(Direction::decompress) {
    require(inflateInit2(&header_, MAX_WBITS + 16) == Z_OK);
    isal_inflate_init(&state_);
    state_.crc_flag = ISAL_GZIP_NO_HDR_VER;
  }
  ~IsalGzipReader() override { inflateEnd(&header_); }

  Step run(std::string_view& in, std::span<char>& out, bool /*last*/) override {
    if (!has_header_) {
      const int result = run_stream(header_, in, out, [&] { return inflate(&header_, Z_BLOCK); });
      constexpr int at_block = 128;
      has_header_ = (header_.data_type & at_block) != 0;
      if (!has_header_) return step(false, result == Z_OK || result == Z_BUF_ERROR);
    }
    if (!has_failed_)
      has_failed_ =
          run_stream(state_, in, out, [&] { return isal_inflate(&state_); }) != ISAL_DECOMP_OK;
    return has_failed_ ? give_rest(out) : step(state_.block_state == ISAL_BLOCK_FINISH, true);
  }

 private:
  /// What ISA-L had inflated before the fault, and found no room for.
  Step give_rest(std::span<char>& out) {
    const auto left = static_cast<std::size_t>(state_.tmp_out_valid - state_.tmp_out_processed);
    const std::size_t size = std::min(left, out.size());
    std::copy_n(state_.tmp_out_buffer + state_.tmp_out_processed, size, out.begin());
    state_.tmp_out_processed += static_cast<std::int32_t>(size);
    out = out.subspan(size);
    return step(false, size < left);
  }

  z_stream header_{};
  bool has_header_ = false;
  bool has_failed_ = false;
  inflate_state state_;
};

}  // namespace

std::unique_ptr<Codec> make_isal_gzip_reader() { return std::make_unique<IsalGzipReader>(); }

}  // namespace mathstream::io
