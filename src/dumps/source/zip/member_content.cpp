#include "dumps/source/zip/member_content.hpp"

#include <libdeflate.h>

#include <optional>
#include <string>

#include "dumps/io/compression.hpp"
#include "dumps/io/errors.hpp"
#include "dumps/io/little_endian.hpp"
#include "dumps/io/spool.hpp"
#include "support/ascii.hpp"

namespace mathstream::source::zip {
namespace {

/// For the rarer methods. libarchive is given a zip of this member alone, and needs the sizes in
/// its header, so the data is read to its end first.
class UnpackedByLibrary final : public io::Input {
 public:
  UnpackedByLibrary(const Entry& entry, io::Input& stored, std::size_t level) {
    using io::bytes_of;
    io::Spool data;
    io::read_rest(stored, [&data](std::string_view block) { data.write(block); });
    // Of the flags, only that for LZMA's end marker is kept. The name is one letter.
    zip_.write(concat(local_signature, bytes_of(63, 2), bytes_of(entry.flags & 2U, 2),
                      bytes_of(entry.method, 2), bytes_of(0, 4), bytes_of(entry.crc, 4),
                      bytes_of(UINT64_MAX, 8), bytes_of(1, 2), bytes_of(20, 2), "m", bytes_of(1, 2),
                      bytes_of(16, 2), bytes_of(entry.size, 8), bytes_of(data.size(), 8)));
    data.drain([this](std::string_view block) { zip_.write(block); });
    zip_.write(concat(end_signature, std::string(end_size - 4, '\0')));
    input_.emplace(range_.emplace(zip_, 0, zip_.size()));
    archive_ = open_with_library(*input_, nullptr, identify::kind_of(identify::Id::zip), level);
    archive_->next();
  }

  std::size_t read(std::span<char> into) override { return archive_->read(into); }

 private:
  io::Spool zip_;
  std::optional<io::Range> range_;
  std::optional<io::Peekable> input_;
  std::unique_ptr<Archive> archive_;
};

/// Null for data that is stored as it is.
std::unique_ptr<io::Input> unpack(const Entry& entry, io::Peekable& stored, std::size_t level) {
  const auto with = [&](io::Compression compression) {
    return std::make_unique<io::Decompressor>(stored, compression, level);
  };
  if (entry.is_encrypted()) throw io::InputError(level, "the member is encrypted");
  if (entry.method == 0 || !stored.has(1)) return nullptr;
  switch (entry.method) {
    case 8: return with(io::Compression::deflate);
    case 12: return with(io::Compression::bzip2);
    case 93: return with(io::Compression::zstd);
    case 95: return with(io::Compression::xz);
    case 14:  // LZMA
    case 98:  // PPMd
      return std::make_unique<UnpackedByLibrary>(entry, stored, level);
    default:
      throw io::InputError(level, concat("zip compression method ", std::to_string(entry.method),
                                         " is not supported"));
  }
}

}  // namespace

MemberContent::MemberContent(const Entry& entry, io::Input& stored, std::size_t level)
    : entry_(&entry), level_(level), stored_(stored), unpacked_(unpack(entry, stored_, level)) {}

std::size_t MemberContent::read(std::span<char> into) {
  const std::size_t size = unpacked_ ? unpacked_->read(into) : stored_.read(into);
  crc_ = libdeflate_crc32(crc_, into.data(), size);
  size_ += size;
  if (size > 0) return size;
  io::skip_rest(stored_);
  if (crc_ != entry_->crc || size_ != entry_->size)
    throw io::InputError(level_, "the member does not match its checksum");
  return 0;
}

}  // namespace mathstream::source::zip
