#pragma once

#include <cstdint>
#include <string_view>

#include "support/ascii.hpp"

namespace mathstream::vocabulary {

/// What an annotation holds, by its `encoding`.
enum class AnnotationKind : std::uint8_t { other, content, openmath, tex };

constexpr AnnotationKind kind_of_annotation(std::string_view encoding) {
  // LaTeXML's three, which are nearly all that there are, need no search.
  if (encoding == "MathML-Content") return AnnotationKind::content;
  if (encoding == "application/x-tex") return AnnotationKind::tex;
  if (encoding == "application/x-llamapun") return AnnotationKind::other;
  for (const std::string_view tex : {"application/x-tex", "TeX", "LaTeX", "application/x-latex"}) {
    if (equals_ignoring_case(encoding, tex)) return AnnotationKind::tex;
  }
  if (contains_ignoring_case(encoding, "content") || encoding == "MathMLC") {
    return AnnotationKind::content;
  }
  return contains_ignoring_case(encoding, "openmath") ? AnnotationKind::openmath
                                                      : AnnotationKind::other;
}

}  // namespace mathstream::vocabulary
