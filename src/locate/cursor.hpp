#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "scan/tags.hpp"

namespace mathstream::locate {

/// The part of a source that is in memory.
struct Text {
  scan::TagReader tags;
  /// The offset in the source of its first byte.
  std::uint64_t offset = 0;
  /// Nothing follows it.
  bool last = false;

  [[nodiscard]] std::string_view bytes() const { return tags.text(); }
  [[nodiscard]] std::uint64_t end() const { return offset + bytes().size(); }
  [[nodiscard]] std::size_t index(std::uint64_t at) const { return at - offset; }
  /// The same text, blind from `limit` on.
  [[nodiscard]] Text up_to(std::uint64_t limit) const {
    if (limit >= end()) return *this;
    return {tags.up_to(index(limit)), offset, false};
  }
};

/// Steps from tag to tag through text that arrives in pieces, passing over comments and CDATA
/// sections. What it finds does not depend on the pieces.
class Cursor {
 public:
  /// A longer tag is taken for text, so that a stray quote cannot make it hold the whole input.
  static constexpr std::size_t longest_tag = std::size_t{1} << 20U;

  explicit Cursor(std::uint64_t at = 0) : at_(at) {}

  /// Everything before this has been dealt with.
  [[nodiscard]] std::uint64_t at() const { return at_; }

  /// The next tag, DOCTYPE or instruction, or nothing if the text runs out first; an unfinished tag
  /// if it is too long or the source ends in it. The cursor stops at the tag's `<`. With
  /// `name`, tags whose name does not begin so may be missed, and the search is much faster.
  std::optional<scan::Tag> next(const Text& text, std::string_view name = {});

  /// Searches as next() does, and if it finds just `</name>` gives the offset past that.
  std::optional<std::uint64_t> pass_end_tag(const Text& text, std::string_view name);
  /// Whether the source has ended in a comment or the like.
  [[nodiscard]] bool is_hidden() const { return !terminator_.empty(); }
  /// How far to look for the end of what starts here. After one tag that proved too long, those
  /// within it get less room, or a run of them would take quadratic time.
  [[nodiscard]] std::size_t reach() const { return at_ < wary_until_ ? 4096 : longest_tag; }
  void grow_wary() { wary_until_ = std::max(wary_until_, at_ + reach()); }

  void move_to(std::uint64_t at) { at_ = at; }
  void pass(const Text& text, const scan::Tag& tag) { at_ = text.offset + tag.end; }
  /// Passes everything up to and including `terminator`, in any letter case.
  void pass_through(std::string_view terminator) { terminator_ = terminator; }

 private:
  bool find_terminator(const Text& text);

  std::uint64_t at_;
  std::uint64_t wary_until_ = 0;
  std::string terminator_;
};

}  // namespace mathstream::locate
