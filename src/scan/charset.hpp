#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>

#include "support/wide_text.hpp"

namespace mathstream::scan {

/// An encoding other than those of Unicode.
struct Charset {
  enum class Form : std::uint8_t {
    unknown,  ///< Only ASCII can be read.
    single_byte,
    multi_byte,  ///< A byte of `<`, `&` or a quote is always that character.
    not_ascii,   ///< It has shift states, or other codes for ASCII, and must be recoded whole.
  };

  std::string name;
  std::string iconv_name;
  Form form = Form::unknown;
  /// For `single_byte`, the characters of the bytes from 0x80 on.
  std::array<char32_t, 128> upper_half{};

  /// Characters can be decoded one by one.
  [[nodiscard]] bool is_supported() const {
    return form == Form::single_byte || form == Form::multi_byte;
  }
  /// Appends the character that starts `text`, which is not ASCII, and gives its size. 0 if there
  /// is none.
  std::size_t decode(std::string_view text, std::string& out) const;
  /// Appends the bytes of `character`. False if it has none.
  bool encode(char32_t character, std::string& out) const;

  static constexpr std::size_t longest_character = 4;
};

/// The encoding that a document declares as `label`. It lasts as long as the program. Null for
/// UTF-8, and for a label such as UTF-16 that cannot be true of text read as bytes.
const Charset* charset_named(std::string_view label);
/// `none` unless `label` names UTF-16 or UTF-32.
wide::Form wide_form_named(std::string_view label);
bool is_known_encoding(std::string_view label);

}  // namespace mathstream::scan
