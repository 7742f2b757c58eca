// The field offsets are those of PKWARE's APPNOTE, sections 4.3 and 4.5.
#include "dumps/source/zip_directory.hpp"

#include <algorithm>
#include <array>
#include <chrono>
#include <string>

#include "dumps/io/errors.hpp"
#include "support/ascii.hpp"

namespace mathstream::source {
namespace {

constexpr std::uint64_t see_zip64 = 0xFFFF'FFFF;

/// A little-endian number; 0 where `bytes` is too short.
std::uint64_t number(std::string_view bytes, std::size_t at, std::size_t size) {
  std::uint64_t value = 0;
  if (at + size > bytes.size()) return value;
  while (size-- > 0) value = value << 8U | static_cast<unsigned char>(bytes[at + size]);
  return value;
}

std::string bytes_at(const io::FileInput& file, std::uint64_t offset, std::size_t size) {
  std::string bytes(size, '\0');
  bytes.resize(file.read_at(offset, bytes));
  return bytes;
}

std::int64_t from_dos_time(std::uint64_t stamp) {
  using namespace std::chrono;
  const auto bits = [stamp](unsigned shift, unsigned width) {
    return static_cast<unsigned>(stamp >> shift & ((1U << width) - 1));
  };
  const sys_days date = year(1980 + static_cast<int>(bits(25, 7))) /
                        month(std::clamp(bits(21, 4), 1U, 12U)) / day(bits(16, 5));
  return (date + hours(bits(11, 5)) + minutes(bits(5, 6)) + seconds(2 * bits(0, 5)))
      .time_since_epoch()
      .count();
}

void read_zip64_sizes(std::string_view extra, ZipEntry& entry) {
  while (extra.size() >= 4) {
    const std::string_view field = extra.substr(4, number(extra, 2, 2));
    if (number(extra, 0, 2) == 1) {
      std::size_t at = 0;
      for (std::uint64_t* value : {&entry.size, &entry.stored_size, &entry.offset}) {
        if (*value == see_zip64) *value = number(field, std::exchange(at, at + 8), 8);
      }
    }
    extra.remove_prefix(4 + field.size());
  }
}

}  // namespace

std::optional<FileRange> ZipDirectory::find(const io::FileInput& file) {
  constexpr std::size_t end_size = 22;
  constexpr std::size_t locator_size = 20;
  const auto file_size = static_cast<std::uint64_t>(file.status().st_size);
  const std::size_t tail_size =
      std::min<std::uint64_t>(file_size, locator_size + end_size + 0xFFFF);
  const std::string tail = bytes_at(file, file_size - tail_size, tail_size);
  const std::size_t end = tail.rfind("PK\x05\x06");
  if (end == npos || end + end_size > tail.size()) return std::nullopt;

  std::uint64_t size = number(tail, end + 12, 4);
  std::uint64_t offset = number(tail, end + 16, 4);
  std::uint64_t directory_end = file_size - tail_size + end;
  if (end >= locator_size && tail.compare(end - locator_size, 4, "PK\x06\x07") == 0) {
    directory_end = number(tail, end - locator_size + 8, 8);
    const std::string end64 = bytes_at(file, directory_end, 56);
    size = number(end64, 40, 8);
    offset = number(end64, 48, 8);
  }
  // Info-ZIP writes this to a pipe, with no Zip64 record to go with it.
  if (offset == see_zip64 && size <= directory_end) offset = directory_end - size;
  // Otherwise the end is that of a zip inside this one, which has been cut short.
  if (offset > directory_end || size != directory_end - offset) return std::nullopt;
  return FileRange(file, offset, size);
}

bool ZipDirectory::has(std::size_t size) {
  constexpr std::size_t block_size = std::size_t{64} << 10U;
  while (input_.peeked().size() < size) {
    if (!input_.peek_more(block_size)) return false;
  }
  return true;
}

std::optional<ZipEntry> ZipDirectory::next() {
  constexpr std::size_t fixed_size = 46;
  while (has(1)) {
    const bool sound = has(fixed_size) && input_.peeked().starts_with("PK\x01\x02");
    const std::size_t name_size = number(input_.peeked(), 28, 2);
    const std::size_t extra_size = number(input_.peeked(), 30, 2);
    const std::size_t size = fixed_size + name_size + extra_size + number(input_.peeked(), 32, 2);
    if (!sound || !has(size))
      throw io::InputError(level_, "the zip archive's directory is corrupt");
    const std::string_view header = input_.peeked().substr(0, size);
    input_.skip(size);

    ZipEntry entry{.member = {std::string(header.substr(fixed_size, name_size)),
                              from_dos_time(number(header, 12, 4))},
                   .offset = number(header, 42, 4),
                   .stored_size = number(header, 20, 4),
                   .size = number(header, 24, 4),
                   .crc = static_cast<std::uint32_t>(number(header, 16, 4)),
                   .method = static_cast<std::uint16_t>(number(header, 10, 2)),
                   .encrypted = (number(header, 8, 2) & 1U) != 0};
    read_zip64_sizes(header.substr(fixed_size + name_size, extra_size), entry);
    std::ranges::replace(entry.member.name, '\\', '/');
    const bool from_unix = number(header, 5, 1) == 3;
    const bool is_link = from_unix && S_ISLNK(number(header, 40, 2));
    if (!is_link && !entry.member.name.ends_with('/')) return entry;
  }
  return std::nullopt;
}

FileRange data_of(const ZipEntry& entry, const io::FileInput& file, std::size_t level) {
  constexpr std::size_t fixed_size = 30;
  const std::string header = bytes_at(file, entry.offset, fixed_size);
  if (!header.starts_with("PK\x03\x04"))
    throw io::InputError(level, "the member's header is damaged");
  return {file, entry.offset + fixed_size + number(header, 26, 2) + number(header, 28, 2),
          entry.stored_size};
}

}  // namespace mathstream::source
