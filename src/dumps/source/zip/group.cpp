#include "dumps/source/zip/group.hpp"

#include <libdeflate.h>

#include <new>
#include <span>
#include <string>
#include <utility>

#include "dumps/io/errors.hpp"
#include "dumps/source/zip/directory.hpp"
#include "dumps/source/zip/member_content.hpp"
#include "mathstream/converter.hpp"
#include "support/ascii.hpp"
#include "support/utf8.hpp"

namespace mathstream::source::zip {
namespace {

// libdeflate needs a member whole, so larger ones are streamed.
constexpr std::uint64_t largest_inflated_whole = std::uint64_t{8} << 20U;
// Markup between these sizes is inflated by the thread that converts it, which then has it in its
// cache. For less, inflating the start a second time costs more than that gains. More would be
// nearly all the slices under way, and the other threads would have to wait for it.
constexpr std::uint64_t least_postponed = std::uint64_t{64} << 10U;
constexpr std::uint64_t largest_postponed = std::uint64_t{2} << 20U;
// Damaged data may inflate to more than its size, and a little more is kept.
constexpr std::size_t most_excess = std::size_t{64} << 10U;
// Enough to tell the kind and the encoding of markup.
constexpr std::size_t start_size = 1024;

class Inflater {
 public:
  Inflater() {
    if (!state_) throw std::bad_alloc();
  }

  /// False unless the member is sound, and of the size of `into`.
  bool inflate(const Entry& entry, std::string_view stored, std::span<char> into) {
    return libdeflate_deflate_decompress(state_.get(), stored.data(), stored.size(), into.data(),
                                         into.size(), nullptr) == LIBDEFLATE_SUCCESS &&
           libdeflate_crc32(0, into.data(), into.size()) == entry.crc;
  }

 private:
  std::unique_ptr<libdeflate_decompressor, decltype(&libdeflate_free_decompressor)> state_{
      libdeflate_alloc_decompressor(), libdeflate_free_decompressor};
};

bool can_inflate_whole(const Entry& entry) {
  return entry.method == 8 && !entry.is_encrypted() && entry.size <= largest_inflated_whole &&
         entry.stored_size <= largest_inflated_whole;
}

/// Fills `start`. Records and other encodings than ASCII's kin are looked at further, or recoded,
/// before they are cut into slices.
bool starts_with_markup(const Entry& entry, std::string_view stored, std::span<char> start) {
  io::MemoryInput input(stored);
  if (MemberContent(entry, input, 0).read(start) < start.size()) return false;
  std::string_view text(start.data(), start.size());
  if (text.starts_with(utf8::byte_order_mark)) text.remove_prefix(utf8::byte_order_mark.size());
  return trim(text).starts_with('<') && text.find('\0') == npos;
}

Group::Place commit(Buffer& contents, std::size_t size) {
  contents.commit(size);
  return {contents.size() - size, size};
}

/// A member with a wrong size is to be streamed, so that none of it is lost.
bool may_postpone(const Entry& entry, const io::Seekable& file) {
  return entry.size >= least_postponed && entry.size <= largest_postponed &&
         entry.stored_size < entry.size && is_size_confirmed(entry, file);
}

void make_ready(Group::Item& item, const io::Seekable& file, std::string_view stored,
                Buffer& contents, Inflater& inflater) {
  const Entry& entry = item.entry;
  if (may_postpone(entry, file) && starts_with_markup(entry, stored, contents.room(start_size))) {
    item.inflated = commit(contents, start_size);
    stored.copy(contents.room(stored.size()).data(), stored.size());
    item.stored = commit(contents, stored.size());
  } else if (inflater.inflate(entry, stored, contents.room(entry.size))) {
    item.inflated = commit(contents, entry.size);
    item.is_whole = true;
  }
}

/// As a stream, which gives what comes before any damage and then names that.
std::size_t inflate_doubtful(const Entry& entry, std::string_view stored, std::span<char> into) {
  io::MemoryInput input(stored);
  MemberContent content(entry, input, 0);
  std::string bytes;
  try {
    io::read_rest(content, [&](std::string_view block) {
      bytes += block.substr(0, into.size() + most_excess - bytes.size());
    });
  } catch (const io::InputError& error) {
    throw DamagedBytes(error.what(), std::move(bytes));
  }
  return bytes.copy(into.data(), into.size());
}

}  // namespace

std::uint64_t size_in_group(const Entry& entry) {
  return can_inflate_whole(entry) ? entry.size : 0;
}

void make_ready(Group& group, const io::Seekable& file) {
  Inflater inflater;
  Buffer stored;
  for (Group::Item& item : group.items) {
    if (!can_inflate_whole(item.entry)) continue;
    const std::span<char> room = stored.room(item.entry.stored_size);
    try {
      make_ready(item, file, {room.data(), data_of(item.entry, file, 0).read(room)},
                 *group.contents, inflater);
    } catch (const io::InputError&) {
      continue;
    }
  }
}

io::Postponed postpone_inflating(const Group& group, const Group::Item& item) {
  return {.size = item.entry.size - item.inflated.size,
          .fill =
              [entry = item.entry, stored = group.bytes_at(item.stored),
               owner = group.contents](std::span<char> into) {
                return Inflater().inflate(entry, stored, into)
                           ? into.size()
                           : inflate_doubtful(entry, stored, into);
              },
          .fills_from_start = true};
}

}  // namespace mathstream::source::zip
