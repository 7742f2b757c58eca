#pragma once

#include <cstdint>
#include <string>
#include <string_view>

/// UTF-16 to UTF-8 and back, piece by piece. What is not valid UTF-16 survives the way there and
/// back, and is invalid UTF-8 in between.
namespace mathstream::utf16 {

enum class Order : std::uint8_t { none, little, big };

/// By a byte-order mark, or the zeros beside two ASCII characters. `head` has four bytes, if the
/// text has.
Order detect(std::string_view head);

class Decoder {
 public:
  explicit Decoder(Order order) : order_(order) {}
  /// The result lasts until the next call.
  std::string_view decode(std::string_view bytes, bool last);

 private:
  Order order_;
  std::string pending_;
  std::string text_;
};

class Encoder {
 public:
  explicit Encoder(Order order) : order_(order) {}
  /// The result lasts until the next call.
  std::string_view encode(std::string_view text);

 private:
  void append(char32_t unit);

  Order order_;
  std::string pending_;
  std::string bytes_;
};

}  // namespace mathstream::utf16
