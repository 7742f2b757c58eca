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
  doubled,      ///< In a quoted field of TSV or CSV.
  avoided,      ///< In an unquoted field of CSV, which can hold no double quote and no comma.
  json,         ///< In a JSON string.
  backslashed,  ///< In a quoted field as Spark and MySQL write it.
};

/// How markup is written at the place where a formula stands.
struct Spelling {
  Quotes quotes = Quotes::plain;
  /// Null for UTF-8.
  const Charset* charset = nullptr;
  /// It is itself character data or the value of an attribute: `&lt;math&gt;`.
  bool escaped = false;
  /// The encoding is not known yet, so only ASCII is safe to write.
  bool ascii_only = false;
  /// It stands in a field, and in no markup there.
  bool outside_markup = false;

  [[nodiscard]] bool escapes_quotes() const {
    return quotes != Quotes::plain && quotes != Quotes::avoided;
  }
  /// Whether text that is spelt so has to be decoded to be markup.
  [[nodiscard]] bool needs_decoding() const {
    return escapes_quotes() || charset != nullptr || escaped;
  }
  [[nodiscard]] bool needs_encoding() const {
    return quotes != Quotes::plain || charset != nullptr || escaped || ascii_only;
  }

  /// Adds `text`, which stands at `offset`, to `out` as UTF-8 markup. Returns how much it took: an
  /// escape that is cut off must come again. What cannot be decoded stays as it is.
  std::size_t decode(std::string_view text, std::uint64_t offset, bool last, Excerpt& out) const;

  /// Writes `markup`, which has whole tags and characters.
  void encode(std::string_view markup, Buffer& out) const;
  /// Writes a result that is not XML.
  void encode_text(std::string_view text, Buffer& out) const;
};

}  // namespace mathstream::scan
