#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>

#include "dumps/io/files.hpp"
#include "dumps/io/streams.hpp"
#include "dumps/source/archive.hpp"

namespace mathstream::source {

struct ZipEntry {
  Member member;
  /// Of its local header.
  std::uint64_t offset = 0;
  std::uint64_t stored_size = 0;
  std::uint64_t size = 0;
  std::uint32_t crc = 0;
  std::uint16_t method = 0;
  bool encrypted = false;
};

/// A stretch of a file.
class FileRange final : public io::Input {
 public:
  FileRange(const io::FileInput& file, std::uint64_t offset, std::uint64_t size)
      : file_(&file), offset_(offset), left_(size) {}

  std::size_t read(std::span<char> into) override {
    const std::size_t size =
        file_->read_at(offset_, into.first(std::min<std::uint64_t>(into.size(), left_)));
    offset_ += size;
    left_ -= size;
    return size;
  }

 private:
  const io::FileInput* file_;
  std::uint64_t offset_;
  std::uint64_t left_;
};

/// Reads a zip's central directory an entry at a time. libarchive holds all of it in memory, and
/// cannot go on after a member that does not inflate.
class ZipDirectory {
 public:
  /// Where the directory lies, if the archive's end says so.
  static std::optional<FileRange> find(const io::FileInput& file);

  ZipDirectory(FileRange range, std::size_t level) : range_(std::move(range)), level_(level) {}
  ZipDirectory(const ZipDirectory&) = delete;
  ZipDirectory& operator=(const ZipDirectory&) = delete;
  ~ZipDirectory() = default;

  /// The next regular file.
  std::optional<ZipEntry> next();

 private:
  bool has(std::size_t size);

  FileRange range_;
  io::Peekable input_{range_};
  std::size_t level_;
};

/// The stored data of `entry`. `level` is the member's.
FileRange data_of(const ZipEntry& entry, const io::FileInput& file, std::size_t level);

}  // namespace mathstream::source
