// The field offsets are those of PKWARE's APPNOTE, section 4.3.
#include "dumps/source/zip/directory.hpp"

#include <algorithm>
#include <string>

#include "dumps/io/errors.hpp"
#include "dumps/io/little_endian.hpp"
#include "support/ascii.hpp"

namespace mathstream::source::zip {
namespace {

std::string bytes_at(const io::Seekable& file, std::uint64_t offset, std::size_t size) {
  std::string bytes(size, '\0');
  bytes.resize(file.read_at(offset, bytes));
  return bytes;
}

std::uint64_t size_of_header(std::string_view header) {
  return local_header_size + io::number_at(header, 26, 2) + io::number_at(header, 28, 2);
}

}  // namespace

std::optional<Directory::Place> Directory::find(const io::Seekable& file, std::size_t level) {
  using io::number_at;
  constexpr std::size_t end64_size = 56;
  const std::size_t tail_size =
      std::min<std::uint64_t>(file.size(), end64_size + locator64_size + end_size + 0xFFFF);
  const std::string tail = bytes_at(file, file.size() - tail_size, tail_size);
  std::size_t end = tail.rfind(end_signature);
  if (end == npos || end + end_size > tail.size()) return std::nullopt;
  refuse_if_split(std::string_view(tail).substr(end), level);

  std::uint64_t size = number_at(tail, end + 12, 4);
  std::uint64_t offset = number_at(tail, end + 16, 4);
  if (end >= locator64_size && tail.compare(end - locator64_size, 4, locator64_signature) == 0) {
    end = tail.rfind(end64_signature, end - std::min(end, locator64_size + end64_size));
    if (end == npos) return std::nullopt;
    size = number_at(tail, end + 40, 8);
    offset = number_at(tail, end + 48, 8);
  }
  const std::uint64_t directory_end = file.size() - tail_size + end;
  if (size > directory_end) return std::nullopt;
  const std::uint64_t start = directory_end - size;
  // Info-ZIP writes this to a pipe, with no Zip64 record to go with it.
  if (offset == see_zip64) offset = start;
  if (offset > start) return std::nullopt;
  // After a zip's own start, the end is that of another: one that follows, or lies in a cut one.
  if (offset < start && bytes_at(file, 0, 4) == local_signature) return std::nullopt;
  return Place{start, size, start - offset};
}

std::optional<Entry> Directory::next() {
  while (input_.has(1)) {
    std::optional<Entry> entry = take_central_header(input_);
    if (!entry) throw io::InputError(level_, "the zip archive's directory is corrupt");
    entry->offset += prefix_;
    if (entry->is_file) return entry;
  }
  return std::nullopt;
}

io::Range data_of(const Entry& entry, const io::Seekable& file, std::size_t level) {
  const std::string header = bytes_at(file, entry.offset, local_header_size);
  if (!header.starts_with(local_signature))
    throw io::InputError(level, "the member's header is damaged");
  return {file, entry.offset + size_of_header(header), entry.stored_size};
}

bool is_size_confirmed(const Entry& entry, const io::Seekable& file) {
  constexpr std::size_t longest_descriptor = 24;
  const std::uint64_t header_size = size_of_header(bytes_at(file, entry.offset, local_header_size));
  // The size may stand in several places, as Zip64 and the descriptor's signature have it.
  const std::string bytes =
      entry.has_descriptor()
          ? bytes_at(file, entry.offset + header_size + entry.stored_size, longest_descriptor)
          : bytes_at(file, entry.offset, header_size);
  return bytes.find(io::bytes_of(entry.size, 4)) != npos;
}

}  // namespace mathstream::source::zip
