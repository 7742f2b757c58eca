#pragma once

#include <bit>
#include <cstddef>
#include <string>
#include <string_view>

#include "scan/padded.hpp"
#include "support/ascii.hpp"
#include "support/utf8.hpp"

namespace mathstream::object {

/// OpenMath's rule for names and ids: an XML 1.1 name with no colon.
bool is_name(std::string_view text);
/// A name that has nothing like an escape in it, and so stands for itself.
bool is_plain_name(std::string_view text);

/// A quick test that holds for most plain names, and for nothing else. `name` is not empty.
inline bool is_usual_name(scan::Padded name) {
  const std::string_view text = name.text;
  const auto letters = static_cast<std::size_t>(
      std::countr_zero(scan::non_letters(scan::load_block(text.data())) | 1U << 16U));
  if (letters >= text.size()) return true;
  if (letters == 0) return text.size() == 4 && utf8::is_mathematical(text.data());
  for (std::size_t at = 0; at < text.size(); at += sizeof(scan::Block)) {
    const scan::Block block = scan::load_block(text.data() + at);
    const scan::Block escapes = (block == '_') & (scan::load_block(text.data() + at + 1) == 'x');
    const auto plain =
        static_cast<std::size_t>(std::countr_one(scan::bits_of(scan::in_name(block) & ~escapes)));
    if (at + plain >= text.size()) return true;
    if (plain < sizeof block) break;
  }
  return false;
}

/// The end of the longest such name of ASCII that starts at `at`, in a padded text that ends with
/// some other character.
inline const char* end_of_usual_name(const char* at) {
  if (!is_letter(*at) && *at != '_') return at;
  for (;; at += sizeof(scan::Block)) {
    const scan::Block block = scan::load_block(at);
    const scan::Block escapes = (block == '_') & (scan::load_block(at + 1) == 'x');
    const unsigned others = scan::bits_not_of(scan::in_name(block) & ~escapes);
    if (others != 0) return at + std::countr_zero(others);
  }
}

/// Any text as a name. Each offending character becomes `_xHHHH_`, and no two texts give the
/// same name. The result is `text` itself, or lies in `scratch`.
std::string_view escape_name(std::string_view text, std::string& scratch);

/// Undoes `escape_name`. What is no escape of a character of XML stays as it is.
std::string unescape_name(std::string_view name);

/// `text` if it is a name already, else its escape.
inline std::string_view as_name(std::string_view text, std::string& scratch) {
  return is_name(text) ? text : escape_name(text, scratch);
}

/// The text that `as_name` takes for `name`, with its escapes undone where they can be.
std::string readable_name(std::string_view name);

/// The name for the text of a `csymbol`. Strict MathML can spell a name such as `[]` only as its
/// escape, so such an escape is not escaped again.
std::string_view symbol_name(std::string_view text, std::string& scratch);

}  // namespace mathstream::object
