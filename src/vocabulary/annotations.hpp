#pragma once

#include <cstdint>
#include <string_view>

#include "mathstream/options.hpp"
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

/// Whether anything is made of an annotation. The pruner cuts the others, and the reader skips
/// them.
constexpr bool is_read(AnnotationKind kind, bool has_key, const Options& options) {
  if (has_key || options.keep_annotations) return true;
  return kind == AnnotationKind::tex ? options.emit == Emit::jsonl : kind != AnnotationKind::other;
}

}  // namespace mathstream::vocabulary
