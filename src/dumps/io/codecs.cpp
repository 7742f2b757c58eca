#define ZLIB_CONST
#include <brotli/decode.h>
#include <bzlib.h>
#include <lzma.h>
#include <zlib.h>
#include <zstd.h>

#include <algorithm>
#include <new>
#include <type_traits>

#include "dumps/io/codec.hpp"

namespace mathstream::io {
namespace {

/// zlib, bzip2 and liblzma share the shape of their stream.
template <typename Stream, typename Call>
auto run_stream(Stream& stream, std::string_view& in, std::span<char>& out, Call call) {
  constexpr std::size_t most = std::size_t{1} << 30U;
  const auto given = static_cast<unsigned>(std::min(in.size(), most));
  const auto room = static_cast<unsigned>(std::min(out.size(), most));
  stream.next_in = reinterpret_cast<decltype(stream.next_in)>(const_cast<char*>(in.data()));
  stream.avail_in = given;
  stream.next_out = reinterpret_cast<decltype(stream.next_out)>(out.data());
  stream.avail_out = room;
  const auto result = call();
  in.remove_prefix(given - stream.avail_in);
  out = out.subspan(room - stream.avail_out);
  return result;
}

/// A stream points to itself, so it cannot be copied.
class PinnedCodec : public Codec {
 public:
  explicit PinnedCodec(Direction direction) : compresses_(direction == Direction::compress) {}
  PinnedCodec(const PinnedCodec&) = delete;
  PinnedCodec& operator=(const PinnedCodec&) = delete;
  ~PinnedCodec() override = default;

 protected:
  [[nodiscard]] bool compresses() const { return compresses_; }
  static void require(bool started) {
    if (!started) throw std::bad_alloc();
  }
  static Step step(bool ended, bool going) {
    if (ended) return Step::ended;
    return going ? Step::going : Step::failed;
  }

 private:
  bool compresses_;
};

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
    case Compression::gzip: return std::make_unique<Zlib>(direction, MAX_WBITS + 16);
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
