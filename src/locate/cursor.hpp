#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>

#include "locate/section.hpp"
#include "locate/text.hpp"

namespace mathstream::locate {

/// Steps from tag to tag through text that arrives in pieces, passing over comments and CDATA
/// sections. What it finds does not depend on the pieces.
class Cursor {
 public:
  /// A longer tag is taken for text, so that a stray quote cannot make it hold the whole input.
  static constexpr std::size_t longest_tag = std::size_t{1} << 20U;

  explicit Cursor(std::uint64_t at = 0, scan::Markup markup = scan::Markup::unknown)
      : at_(at), markup_(markup) {}

  void follow(scan::Markup markup) { markup_ = markup; }
  /// From now on next() also stops where an escaped formula starts, and gives a tag of text.
  void watch_for_escapes() { watches_escapes_ = true; }

  /// Everything before this has been dealt with.
  [[nodiscard]] std::uint64_t at() const { return at_; }

  /// The next tag, DOCTYPE or instruction, or nothing if the text runs out first; an unfinished tag
  /// if it is too long or the source ends in it. The cursor stops at the tag's `<`. With
  /// `name`, tags whose name does not begin so may be missed, and the search is much faster.
  std::optional<scan::Tag> next(const Text& text, std::string_view name = {});

  /// Searches as next() does, and if it finds just `</name>` moves past that and says so.
  bool pass_end_tag(const Text& text, std::string_view name);
  /// Whether the source has ended in a comment or the like.
  [[nodiscard]] bool is_hidden() const { return section_.is_open(); }
  /// The one that it is in. An element may open one.
  [[nodiscard]] Section& section() { return section_; }
  /// How far to look for the end of what starts here. After one tag that proved too long, those
  /// within it get less room, or a run of them would take quadratic time.
  [[nodiscard]] std::size_t reach() const { return at_ < wary_until_ ? 4096 : longest_tag; }
  void grow_wary() { wary_until_ = std::max(wary_until_, at_ + reach()); }

  void move_to(std::uint64_t at) { at_ = at; }
  void pass(const Text& text, const scan::Tag& tag) { at_ = text.offset + tag.end; }

 private:
  bool find_next(const Text& text, std::string_view name, scan::Tag& tag);
  Verdict find_markup(const Text& text, std::string_view name);
  Verdict leave_section(const Text& text);
  bool enter_section(const Text& text, const scan::Tag& tag);

  std::uint64_t at_;
  std::uint64_t wary_until_ = 0;
  scan::Markup markup_;
  bool watches_escapes_ = false;
  Section section_;
};

}  // namespace mathstream::locate
