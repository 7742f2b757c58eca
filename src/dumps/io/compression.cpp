#include "dumps/io/compression.hpp"

#include <algorithm>
#include <array>

#include "dumps/io/errors.hpp"
#include "identify/signatures.hpp"
#include "support/ascii.hpp"

namespace mathstream::io {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t block_size = std::size_t{128} << 10U;
constexpr std::size_t longest_magic = 10;
// In the order of `Compression`.
constexpr std::array names{""sv,        "gzip"sv, "bzip2"sv, "xz"sv,    "zstd"sv,
                           "deflate"sv, "zlib"sv, "lzma"sv,  "Brotli"sv};

}  // namespace

Compression compression_of(const identify::Kind& kind) {
  switch (kind.id) {
    case identify::Id::gzip: return Compression::gzip;
    case identify::Id::bzip2: return Compression::bzip2;
    case identify::Id::xz: return Compression::xz;
    case identify::Id::zstd: return Compression::zstd;
    case identify::Id::zlib: return Compression::zlib;
    case identify::Id::lzma: return Compression::lzma;
    case identify::Id::brotli: return Compression::brotli;
    default: return Compression::none;
  }
}

Compression compression_of_name(std::string_view path) {
  const Compression compression = compression_of(identify::by_name(path));
  return compression <= Compression::zstd ? compression : Compression::none;
}

std::size_t Decompressor::read(std::span<char> into) {
  std::span<char> room = into;
  while (room.size() == into.size()) {
    if (corrupt_) fail("is corrupt");
    if (!codec_ && !start_stream()) return 0;
    std::string_view in = compressed_->peeked();
    const std::size_t given = in.size();
    const Codec::Step step = codec_->run(in, room, false);
    compressed_->skip(given - in.size());
    corrupt_ = step == Codec::Step::failed;
    if (step == Codec::Step::ended) codec_.reset();
    const bool starved =
        step == Codec::Step::going && room.size() == into.size() && in.size() == given;
    if (starved && !compressed_->peek_more(block_size)) fail("is cut short");
  }
  return into.size() - room.size();
}

bool Decompressor::start_stream() {
  if (std::exchange(started_, true)) {
    if (compression_ == Compression::deflate) return false;
    // Zeros may pad one stream from the next.
    do {
      const std::string_view next = compressed_->peeked();
      compressed_->skip(std::min(next.find_first_not_of('\0'), next.size()));
    } while (compressed_->peeked().size() < longest_magic && compressed_->peek_more(block_size));
    if (compressed_->peeked().empty()) return false;
    const std::string_view head = compressed_->peeked().substr(0, longest_magic);
    const bool is_another = compression_ == Compression::zlib
                                ? identify::may_be_zlib(head)
                                : compression_of(identify::by_signature(head)) == compression_;
    if (!is_another) fail("is followed by other data");
  }
  codec_ = make_codec(compression_, Direction::decompress);
  return true;
}

void Decompressor::fail(std::string_view how) const {
  throw InputError(level_,
                   concat("the ", names[static_cast<std::size_t>(compression_)], " stream ", how));
}

Compressor::Compressor(Output& output, Compression compression)
    : output_(&output),
      compression_(compression),
      codec_(make_codec(compression, Direction::compress)) {}

void Compressor::write(std::string_view bytes) {
  if (compression_ == Compression::none) return output_->write(bytes);
  if (!codec_ && !bytes.empty()) codec_ = make_codec(compression_, Direction::compress);
  while (!bytes.empty()) run(bytes, false);
}

void Compressor::end_stream() {
  std::string_view nothing;
  while (codec_ && run(nothing, true) != Codec::Step::ended) {
  }
  codec_.reset();
}

void Compressor::finish() {
  end_stream();
  output_->finish();
}

Codec::Step Compressor::run(std::string_view& bytes, bool last) {
  const std::span<char> block = buffer_.room(block_size);
  std::span<char> room = block;
  const Codec::Step step = codec_->run(bytes, room, last);
  if (step == Codec::Step::failed) throw OutputError(ENOMEM, "compressed data");
  output_->write({block.data(), block.size() - room.size()});
  return step;
}

}  // namespace mathstream::io
