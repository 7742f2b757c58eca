#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "locate/section.hpp"
#include "locate/text.hpp"
#include "mathstream/options.hpp"

namespace mathstream::locate {

/// A `math` or `OMOBJ` that is only text to its document: written with references, as in a Stack
/// Exchange dump, or put in a CDATA section, as in a feed.
class EscapedFormula {
 public:
  /// What surrounds one.
  struct Host {
    /// How a tag may open there: with a reference to `<`, and with that itself.
    bool has_references;
    bool has_brackets;
    std::string_view terminator;
  };
  static constexpr Host in_text{true, false, "<"};
  /// The text that is given must end with the value.
  static constexpr Host in_attribute{true, true, {}};
  static Host in(const Section& section) { return {false, true, section.terminator()}; }

  /// Whether one starts `rest`. Prose may name the element, and MediaWiki puts TeX in it, so an
  /// element of the notation has to follow.
  static Verdict starts(std::string_view rest, bool last, const Host& host);

  /// One does start at `begin`. It is cut off at `longest` bytes.
  EscapedFormula(const Text& text, std::uint64_t begin, const Host& host, std::size_t longest);

  [[nodiscard]] std::uint64_t begin() const { return begin_; }
  [[nodiscard]] Format format() const;
  [[nodiscard]] const Host& host() const { return host_; }
  /// The offset past it, or nothing if the text runs out first.
  std::optional<std::uint64_t> find_end(const Text& text);

 private:
  /// Takes the tag that may start `rest`, and gives its size if it closes the formula.
  std::size_t take_tag(std::string_view rest);

  Host host_;
  std::string name_;
  std::uint64_t begin_;
  std::uint64_t limit_;
  std::uint64_t at_;
  std::size_t depth_ = 1;
  /// Where another formula started, which is where this one ends if it is never closed.
  std::optional<std::uint64_t> next_formula_;
};

}  // namespace mathstream::locate
