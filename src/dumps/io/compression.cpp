#include "dumps/io/compression.hpp"

#include <algorithm>
#include <array>

#include "dumps/io/errors.hpp"
#include "support/ascii.hpp"
#include "support/file_names.hpp"

namespace mathstream::io {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t block_size = std::size_t{128} << 10U;
constexpr std::size_t longest_magic = 10;
// In the order of `Compression`.
constexpr std::array names{""sv, "gzip"sv, "bzip2"sv, "xz"sv, "zstd"sv, "deflate"sv};

std::unique_ptr<Codec> make_codec(Compression compression, Direction direction) {
  switch (compression) {
    case Compression::gzip: return make_zlib_codec(direction, false);
    case Compression::deflate: return make_zlib_codec(direction, true);
    case Compression::bzip2: return make_bzip2_codec(direction);
    case Compression::xz: return make_xz_codec(direction);
    case Compression::zstd: return make_zstd_codec(direction);
    case Compression::none: break;
  }
  return nullptr;
}

}  // namespace

Compression compression_of_content(std::string_view head) {
  if (head.starts_with("\x1F\x8B")) return Compression::gzip;
  if (head.starts_with("\xFD\x37zXZ")) return Compression::xz;
  if (head.size() >= 4 && head.starts_with("BZh") && is_digit(head[3])) {
    const std::string_view block = head.substr(4, 6);
    if ("1AY&SY"sv.starts_with(block) || "\x17rE8P\x90"sv.starts_with(block))
      return Compression::bzip2;
  }
  const bool skippable =
      head.size() >= 4 && (head[0] & 0xF0) == 0x50 && head.substr(1, 3) == "\x2A\x4D\x18";
  return skippable || head.starts_with("\x28\xB5\x2F\xFD") ? Compression::zstd : Compression::none;
}

Compression compression_of_name(std::string_view path) {
  const std::string extension = extension_of(path);
  if (is_one_of(extension, {".gz", ".tgz"})) return Compression::gzip;
  if (is_one_of(extension, {".bz2", ".tbz2"})) return Compression::bzip2;
  if (is_one_of(extension, {".xz", ".txz"})) return Compression::xz;
  return is_one_of(extension, {".zst", ".tzst"}) ? Compression::zstd : Compression::none;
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
    if (compression_of_content(compressed_->peeked()) != compression_)
      fail("is followed by other data");
  }
  codec_ = make_codec(compression_, Direction::decompress);
  return true;
}

void Decompressor::fail(std::string_view how) const {
  throw InputError(level_,
                   concat("the ", names[static_cast<std::size_t>(compression_)], " stream ", how));
}

Compressor::Compressor(Output& output, Compression compression)
    : output_(&output), codec_(make_codec(compression, Direction::compress)) {}

void Compressor::write(std::string_view bytes) {
  if (!codec_) return output_->write(bytes);
  while (!bytes.empty()) run(bytes, false);
}

void Compressor::finish() {
  std::string_view nothing;
  while (codec_ && run(nothing, true) != Codec::Step::ended) {
  }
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
