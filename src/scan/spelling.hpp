#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "scan/charset.hpp"
#include "scan/excerpt.hpp"
#include "support/buffer.hpp"

namespace mathstream::scan {

enum class Quotes : std::uint8_t {
  plain,
  doubled,  ///< In a quoted field of TSV or CSV.
  avoided,  ///< In an unquoted field of CSV, which can hold no double quote and no delimiter.
  json,     ///< In a JSON string.
};

/// How markup is written at the place where a formula stands.
struct Spelling {
  Quotes quotes = Quotes::plain;
  /// Null for UTF-8.
  const Charset* charset = nullptr;

  /// Whether text that is spelt so has to be decoded to be markup.
  [[nodiscard]] bool needs_decoding() const {
    return quotes == Quotes::doubled || quotes == Quotes::json || charset != nullptr;
  }

  /// Adds `text`, which stands at `offset`, to `out` as UTF-8 markup. Returns how much it took: an
  /// escape that is cut off must come again. What cannot be decoded stays as it is.
  std::size_t decode(std::string_view text, std::uint64_t offset, bool last, Excerpt& out) const;

  /// Writes `markup`, which has whole tags and characters.
  void encode(std::string_view markup, Buffer& out) const;
};

}  // namespace mathstream::scan
