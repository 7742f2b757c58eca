#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "locate/cursor.hpp"
#include "support/stack.hpp"

namespace mathstream::locate {

/// What surrounds a formula, which decides how one that is never closed ends.
enum class Root : std::uint8_t {
  wrapper,   ///< `math` or `OMOBJ`.
  embedded,  ///< Another element of the notation, inside a document.
  bare,      ///< Such an element with nothing around it.
};

/// Finds where a formula ends, without letting an unclosed one swallow those that follow.
///
/// A `math` or `OMOBJ` nearly always ends at the next end tag of its name, which the vector search
/// finds. If another starts first, or the root's name is one that nests, or the formula is long,
/// every tag is followed instead.
class FormulaEnd {
 public:
  void start(std::uint64_t begin, const scan::Tag& tag, Root root, std::size_t window,
             scan::Markup markup);

  /// Sets `end` past the formula, or gives false and `scanned()` if the text runs out first. An
  /// optional would stall the processor here, once for each formula.
  bool find(const Text& text, std::uint64_t& end);

  /// The formula has outgrown the window. It reaches at least to `scanned()`, and the text before
  /// that is not needed again.
  [[nodiscard]] bool is_long() const { return careful_ && cursor_.at() > window_end_; }
  [[nodiscard]] bool is_in_comment() const { return cursor_.is_hidden(); }
  [[nodiscard]] std::uint64_t scanned() const { return cursor_.at(); }

 private:
  struct Open {
    /// A hash of its name.
    std::uint32_t key;
    /// Other markup, and so another formula, may stand inside it.
    bool hosts_formulas;
    /// Open formulas, up to and including it.
    std::uint8_t formulas;
  };

  std::optional<std::uint64_t> find_unusual(const Text& text);
  std::optional<std::uint64_t> search(const Text& whole);
  std::optional<std::uint64_t> follow(const Text& text);
  void follow_plain_tags(const Text& text);
  std::optional<std::uint64_t> on_start(const scan::Tag& tag, const Text& text);
  std::optional<std::uint64_t> on_end(const scan::Tag& tag, const Text& text);
  [[nodiscard]] bool is_root_name(std::string_view name) const;
  [[nodiscard]] std::uint32_t key_of(std::string_view name) const;
  [[nodiscard]] bool has_doubted_too_long() const;
  [[nodiscard]] std::uint64_t cut_at(std::uint64_t here) const;

  Cursor cursor_;
  std::string name_;
  Root root_ = Root::wrapper;
  scan::Markup markup_ = scan::Markup::unknown;
  std::uint64_t begin_ = 0;
  std::uint64_t window_end_ = 0;
  bool careful_ = false;
  bool strayed_ = false;
  bool is_leaf_ = false;
  bool nested_ = false;
  /// The first sign that the formula may have ended: a stray end tag or another formula.
  std::optional<std::uint64_t> first_doubt_;
  Stack<Open> open_;
  /// Open elements beyond those that `open_` has room for.
  std::uint64_t untracked_ = 0;
};

}  // namespace mathstream::locate
