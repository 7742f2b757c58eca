#pragma once

#include <cstdint>
#include <string_view>

#include "support/ascii.hpp"

namespace mathstream::vocabulary {

/// What an annotation holds, by its `encoding`.
enum class Encoding : std::uint8_t { other, content, openmath, tex };

constexpr Encoding classify_encoding(std::string_view encoding) {
  // LaTeXML's three, which are nearly all that there are, need no search.
  if (encoding == "MathML-Content") return Encoding::content;
  if (encoding == "application/x-tex") return Encoding::tex;
  if (encoding == "application/x-llamapun") return Encoding::other;
  for (const std::string_view tex : {"application/x-tex", "TeX", "LaTeX", "application/x-latex"}) {
    if (equals_ignoring_case(encoding, tex)) return Encoding::tex;
  }
  if (contains_ignoring_case(encoding, "content") || encoding == "MathMLC") {
    return Encoding::content;
  }
  return contains_ignoring_case(encoding, "openmath") ? Encoding::openmath : Encoding::other;
}

}  // namespace mathstream::vocabulary
