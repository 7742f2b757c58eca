#pragma once

#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <iostream>
#include <string_view>
#include <utility>

#include "formats/registry.hpp"
#include "helpers/conversion.hpp"
#include "pipeline/source_encoding.hpp"

namespace fuzz {

/// The fuzzer's bytes: two that choose options, then the text.
class Input {
 public:
  Input(const std::uint8_t* data, std::size_t size)
      : text_(reinterpret_cast<const char*>(data), size) {
    for (const char c : text_.substr(0, 2))
      choices_ = choices_ << 8U | static_cast<unsigned char>(c);
    text_.remove_prefix(std::min<std::size_t>(size, 2));
  }

  [[nodiscard]] std::string_view text() const { return text_; }
  unsigned below(unsigned bound) { return std::exchange(choices_, choices_ / bound) % bound; }

  /// With limits that a small input can reach.
  mathstream::Options options(mathstream::Emit emit) {
    mathstream::Options options = test::emitting(emit, static_cast<mathstream::Mapping>(below(2)));
    if (below(4) == 3) options.limits.window = 64U << below(3);
    options.limits.depth = 200;
    options.limits.expansion = 4096;
    return options;
  }

 private:
  std::string_view text_;
  unsigned choices_ = 0;
};

inline void require(bool condition, std::string_view what) {
  if (condition) return;
  std::cerr << "Does not hold: " << what << '\n';
  std::abort();
}

/// `text` gives the same result whole, and in small pieces with the vector path and the fast lane
/// off.
inline test::Result convert_both_ways(std::string_view text, mathstream::Options options,
                                      std::size_t piece, const test::Source& source = {}) {
  test::Result whole = test::convert(text, options, std::string_view::npos, source);
  options.vectorised = false;
  options.parser = mathstream::Parser::expat;
  const test::Result in_pieces = test::convert(text, options, piece, source);
  require(whole.output == in_pieces.output, "the same output for any reads");
  require(whole.failures == in_pieces.failures, "the same failures for any reads");
  require(whole.totals.warnings == in_pieces.totals.warnings, "the same warnings for any reads");
  // A source that is not XML has no document to keep.
  const bool has_document =
      mathstream::formats::recognise(text, true) == mathstream::Format::automatic;
  // Recoding keeps the characters, but some have more than one code.
  const bool is_recoded =
      mathstream::pipeline::encoding_of(text, true, options.encoding, "")->recoding.charset !=
      nullptr;
  if (has_document && !is_recoded && options.emit == mathstream::Emit::document &&
      whole.totals.converted == 0 && text.size() <= options.limits.window) {
    require(whole.output == text, "a document with nothing converted is unchanged");
  }
  return whole;
}

}  // namespace fuzz
