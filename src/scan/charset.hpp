#pragma once

#include <array>
#include <string>
#include <string_view>

namespace mathstream::scan {

/// An encoding other than UTF-8 that has ASCII as its lower half.
struct Charset {
  std::string name;
  /// It has one byte a character. Of any other only ASCII can be read.
  bool supported = false;
  /// The characters of the bytes from 0x80 on.
  std::array<char32_t, 128> upper_half{};
};

/// The encoding that a document declares as `label`. It lasts as long as the program. Null for
/// UTF-8, and for a label such as UTF-16 that cannot be true of text read as bytes.
const Charset* charset_named(std::string_view label);

}  // namespace mathstream::scan
