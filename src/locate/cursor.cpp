#include "locate/cursor.hpp"

#include <algorithm>

#include "support/ascii.hpp"
#include "support/bytes.hpp"

namespace mathstream::locate {

using scan::Tag;

std::optional<Tag> Cursor::next(const Text& text, std::string_view name) {
  const std::string_view bytes = text.bytes();
  while (at_ <= text.end() && (terminator_.empty() || find_terminator(text))) {
    const std::size_t from = text.index(at_);
    const std::size_t begin = name.empty() ? text.tags.find_markup(from)
                                           : text.tags.kernels().find_tag(bytes, from, name);
    at_ = text.offset + begin;
    if (begin == bytes.size()) break;

    // Whether the search stops at a `<` depends on the bytes after it, so they must be there.
    if (!name.empty() && !text.last && begin + name.size() + 1 >= bytes.size()) break;
    const Tag tag = text.tags.up_to(begin + reach()).read(begin);
    if (tag.type == Tag::Type::unfinished) {
      if (!text.last && bytes.size() - begin < reach()) break;
      grow_wary();
    }
    if (tag.type != Tag::Type::opaque && tag.type != Tag::Type::text) return tag;
    pass(text, tag);
    terminator_ = tag.terminator;
  }
  return std::nullopt;
}

std::optional<std::uint64_t> Cursor::pass_end_tag(const Text& text, std::string_view name) {
  if (at_ > text.end() || is_hidden()) return std::nullopt;
  const std::string_view bytes = text.bytes();
  const std::size_t begin = text.tags.kernels().find_tag(bytes, text.index(at_), name);
  at_ = text.offset + begin;
  const std::size_t end = begin + name.size() + 3;
  if (end > bytes.size() || bytes[begin + 1] != '/' || bytes[end - 1] != '>' ||
      !same_bytes({bytes.data() + begin + 2, name.size()}, name)) {
    return std::nullopt;
  }
  return at_ = text.offset + end;
}

[[gnu::noinline]] bool Cursor::find_terminator(const Text& text) {
  const std::string_view bytes = text.bytes();
  const char first = terminator_.front();
  for (std::size_t at = text.index(at_);; ++at) {
    at = text.tags.kernels().find_either(bytes, at, first, first);
    if (at + terminator_.size() > bytes.size()) {
      at_ = text.last ? text.end() : text.offset + at;
      return false;
    }
    if (equals_ignoring_case(bytes.substr(at, terminator_.size()), terminator_)) {
      at_ = text.offset + at + terminator_.size();
      terminator_.clear();
      return true;
    }
  }
}

}  // namespace mathstream::locate
