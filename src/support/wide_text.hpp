#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

/// UTF-16 and UTF-32 to UTF-8 and back, piece by piece. What is not valid survives the way there
/// and back, and is invalid UTF-8 in between.
namespace mathstream::wide {

enum class Form : std::uint8_t { none, utf16_little, utf16_big, utf32_little, utf32_big };

/// A byte that is no part of a character travels as this plus its value, which is beyond Unicode.
inline constexpr char32_t lone_byte = 0x110000;

inline constexpr std::size_t telling_size = 8;
/// By a byte-order mark, or the zeros beside ASCII. `head` has `telling_size` bytes, if the text
/// has.
Form detect(std::string_view head);

class Decoder {
 public:
  explicit Decoder(Form form) : form_(form) {}
  /// The result lasts until the next call.
  std::string_view decode(std::string_view bytes, bool last);

 private:
  Form form_;
  std::string pending_;
  std::string text_;
};

class Encoder {
 public:
  explicit Encoder(Form form) : form_(form) {}
  /// The result lasts until the next call.
  std::string_view encode(std::string_view text);

 private:
  void append(char32_t unit);

  Form form_;
  std::string pending_;
  std::string bytes_;
};

}  // namespace mathstream::wide
