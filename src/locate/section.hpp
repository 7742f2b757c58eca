#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "locate/text.hpp"

namespace mathstream::locate {

/// A stretch of a document in which no tag counts. Its ends are those of the HTML standard's
/// tokenizer (section 13.2.5), or of XML.
class Section {
 public:
  enum class Type : std::uint8_t {
    none,
    xml_comment,
    comment_start,  ///< Just after the `<!--` of HTML, where `>` and `->` close it.
    html_comment,
    bogus_comment,
    cdata,
    raw_text,
    script,
    script_in_comment,
    script_in_script,  ///< After `<!--` and `<script`, where an end tag closes only that.
    plain_text,
  };

  Section() = default;
  /// `element` is for raw text and scripts. It is in lower case, and must last.
  Section(Type type, std::uint64_t begin, std::string_view element = {}, bool holds_markup = false)
      : type_(type), holds_markup_(holds_markup), begin_(begin), element_(element) {}

  [[nodiscard]] bool is_open() const { return type_ != Type::none; }
  [[nodiscard]] std::uint64_t begin() const { return begin_; }
  /// What it holds is meant as markup, so that a formula there is an escaped one.
  [[nodiscard]] bool holds_markup() const { return holds_markup_; }
  /// Only for such a one.
  [[nodiscard]] std::string_view terminator() const {
    return type_ == Type::cdata ? "]]>" : "</script";
  }

  /// Moves `at` on to where tags count again, or as far as the text allows. If it holds markup, it
  /// stops at each `<` too, and only then returns true.
  bool skip(const Text& text, std::uint64_t& at);

 private:
  /// Gives how much of `rest` to pass.
  std::size_t step(std::string_view rest);
  std::size_t step_in_script(std::string_view rest);
  std::size_t close_at(std::string_view rest, std::string_view terminator);

  Type type_ = Type::none;
  bool holds_markup_ = false;
  std::uint64_t begin_ = 0;
  std::string_view element_;
};

}  // namespace mathstream::locate
