#define ZLIB_CONST
#include <brotli/decode.h>
#include <bzlib.h>
#include <lzma.h>
#include <zlib.h>
#include <zstd.h>

#include "dumps/io/codec_stream.hpp"
#include "dumps/io/gzip_readers.hpp"

namespace mathstream::io {
namespace {

class Zlib final : public PinnedCodec {
 public:
  /// zlib tells its three framings by the size of the `window`.
  Zlib(Direction direction, int window) : PinnedCodec(direction) {
    require(Z_OK == (compresses()
                         ? deflateInit2(&stream_, Z_DEFAULT_COMPRESSION, Z_DEFLATED, window, 8, 0)
                         : inflateInit2(&stream_, window)));
  }
  ~Zlib() override { compresses() ? deflateEnd(&stream_) : inflateEnd(&stream_); }

  Step run(std::string_view& in, std::span<char>& out, bool last) override {
    const int result = run_stream(stream_, in, out, [&] {
      return compresses() ? deflate(&stream_, last ? Z_FINISH : Z_NO_FLUSH)
                          : inflate(&stream_, Z_NO_FLUSH);
    });
    return step(result == Z_STREAM_END, result == Z_OK || result == Z_BUF_ERROR);
  }

 private:
  z_stream stream_{};
};

class Bzip2 final : public PinnedCodec {
 public:
  explicit Bzip2(Direction direction) : PinnedCodec(direction) {
    require(BZ_OK == (compresses() ? BZ2_bzCompressInit(&stream_, 9, 0, 0)
                                   : BZ2_bzDecompressInit(&stream_, 0, 0)));
  }
  ~Bzip2() override { compresses() ? BZ2_bzCompressEnd(&stream_) : BZ2_bzDecompressEnd(&stream_); }

  Step run(std::string_view& in, std::span<char>& out, bool last) override {
    const int result = run_stream(stream_, in, out, [&] {
      return compresses() ? BZ2_bzCompress(&stream_, last ? BZ_FINISH : BZ_RUN)
                          : BZ2_bzDecompress(&stream_);
    });
    return step(result == BZ_STREAM_END, result >= BZ_OK);
  }

 private:
  bz_stream stream_{};
};

class Xz final : public PinnedCodec {
 public:
  explicit Xz(Direction direction) : PinnedCodec(direction) {
    // Higher presets take ten times as long for a tenth less.
    constexpr unsigned preset = 3;
    require(LZMA_OK == (compresses() ? lzma_easy_encoder(&stream_, preset, LZMA_CHECK_CRC64)
                                     : lzma_stream_decoder(&stream_, most_memory, 0)));
  }
  /// For the format that came before xz.
  Xz() : PinnedCodec(Direction::decompress) {
    require(LZMA_OK == lzma_alone_decoder(&stream_, most_memory));
  }
  ~Xz() override { lzma_end(&stream_); }

  Step run(std::string_view& in, std::span<char>& out, bool last) override {
    const lzma_ret result = run_stream(stream_, in, out, [&] {
      return lzma_code(&stream_, compresses() && last ? LZMA_FINISH : LZMA_RUN);
    });
    return step(result == LZMA_STREAM_END, result == LZMA_OK || result == LZMA_BUF_ERROR);
  }

 private:
  /// A damaged header may ask for any dictionary, and xz makes none over 1.5 GiB.
  static constexpr std::uint64_t most_memory = std::uint64_t{1600} << 20U;

  lzma_stream stream_{};
};

class Zstd final : public PinnedCodec {
 public:
  explicit Zstd(Direction direction)
      : PinnedCodec(direction),
        compressor_(compresses() ? ZSTD_createCCtx() : nullptr),
        decompressor_(compresses() ? nullptr : ZSTD_createDCtx()) {
    require(compressor_ != nullptr || decompressor_ != nullptr);
    if (compresses()) {
      ZSTD_CCtx_setParameter(compressor_, ZSTD_c_checksumFlag, 1);
    } else {
      // Large dumps are often made with --long=31.
      ZSTD_DCtx_setParameter(decompressor_, ZSTD_d_windowLogMax, 31);
    }
  }
  ~Zstd() override {
    ZSTD_freeCCtx(compressor_);
    ZSTD_freeDCtx(decompressor_);
  }

  Step run(std::string_view& in, std::span<char>& out, bool last) override {
    ZSTD_inBuffer from{in.data(), in.size(), 0};
    ZSTD_outBuffer to{out.data(), out.size(), 0};
    const std::size_t result =
        compresses()
            ? ZSTD_compressStream2(compressor_, &to, &from, last ? ZSTD_e_end : ZSTD_e_continue)
            : ZSTD_decompressStream(decompressor_, &to, &from);
    in.remove_prefix(from.pos);
    out = out.subspan(to.pos);
    return step(result == 0 && (last || !compresses()), ZSTD_isError(result) == 0);
  }

 private:
  ZSTD_CCtx* compressor_;
  ZSTD_DCtx* decompressor_;
};

class Brotli final : public PinnedCodec {
 public:
  Brotli() : PinnedCodec(Direction::decompress) { require(state_ != nullptr); }
  ~Brotli() override { BrotliDecoderDestroyInstance(state_); }

  Step run(std::string_view& in, std::span<char>& out, bool /*last*/) override {
    std::size_t given = in.size();
    std::size_t room = out.size();
    const auto* from = reinterpret_cast<const std::uint8_t*>(in.data());
    auto* to = reinterpret_cast<std::uint8_t*>(out.data());
    const BrotliDecoderResult result =
        BrotliDecoderDecompressStream(state_, &given, &from, &room, &to, nullptr);
    in.remove_prefix(in.size() - given);
    out = out.last(room);
    return step(result == BROTLI_DECODER_RESULT_SUCCESS, result != BROTLI_DECODER_RESULT_ERROR);
  }

 private:
  BrotliDecoderState* state_ = BrotliDecoderCreateInstance(nullptr, nullptr, nullptr);
};

}  // namespace

std::unique_ptr<Codec> make_codec(Compression compression, Direction direction) {
  switch (compression) {
    case Compression::gzip:
      if (direction == Direction::compress)
        return std::make_unique<Zlib>(direction, MAX_WBITS + 16);
      if (std::unique_ptr<Codec> reader = make_isal_gzip_reader()) return reader;
      return make_zlib_gzip_reader();
    case Compression::zlib: return std::make_unique<Zlib>(direction, MAX_WBITS);
    case Compression::deflate: return std::make_unique<Zlib>(direction, -MAX_WBITS);
    case Compression::bzip2: return std::make_unique<Bzip2>(direction);
    case Compression::xz: return std::make_unique<Xz>(direction);
    case Compression::lzma: return std::make_unique<Xz>();
    case Compression::zstd: return std::make_unique<Zstd>(direction);
    case Compression::brotli: return std::make_unique<Brotli>();
    case Compression::none: break;
  }
  return nullptr;
}

}  // namespace mathstream::io
