#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

#include "dumps/io/streams.hpp"
#include "dumps/source/zip/entry.hpp"

namespace mathstream::source::zip {

/// Reads a zip's central directory an entry at a time. libarchive holds all of it in memory, and
/// cannot go on after a member that does not inflate.
class Directory {
 public:
  struct Place {
    std::uint64_t offset = 0;
    std::uint64_t size = 0;
    /// Bytes before the archive, such as a program that unpacks it, which its offsets leave out.
    std::uint64_t prefix = 0;
  };

  /// Where the directory lies, if the archive's end says so.
  static std::optional<Place> find(const io::Seekable& file, std::size_t level);

  Directory(const io::Seekable& file, Place place, std::size_t level)
      : range_(file, place.offset, place.size), prefix_(place.prefix), level_(level) {}
  Directory(const Directory&) = delete;
  Directory& operator=(const Directory&) = delete;
  ~Directory() = default;

  /// The next regular file.
  std::optional<Entry> next();

 private:
  io::Range range_;
  io::Peekable input_{range_};
  std::uint64_t prefix_;
  std::size_t level_;
};

/// The stored data of `entry`. `level` is the member's.
io::Range data_of(const Entry& entry, const io::Seekable& file, std::size_t level);
/// Whether its header, or the descriptor after its data, has the size that the directory gives.
bool is_size_confirmed(const Entry& entry, const io::Seekable& file);

}  // namespace mathstream::source::zip
