#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "locate/cursor.hpp"
#include "scan/references.hpp"
#include "support/ascii.hpp"
#include "support/xml_text.hpp"
#include "vocabulary/annotations.hpp"

namespace mathstream::pipeline {

/// The last TeX annotation of a formula, which need not be well-formed.
inline std::optional<std::string> loose_tex_of(std::string_view formula,
                                               const scan::Kernels& kernels) {
  const locate::Text text{{formula, kernels}, 0, true};
  std::optional<std::string> tex;
  locate::Cursor cursor;
  while (const std::optional<scan::Tag> tag = cursor.next(text)) {
    cursor.pass(text, *tag);
    if (tag->type != scan::Tag::Type::start || split_name(tag->name).local != "annotation")
      continue;
    bool is_tex = false;
    text.tags.for_each_attribute(*tag, [&is_tex](const scan::RawAttribute& attribute) {
      is_tex |= attribute.name == "encoding" &&
                vocabulary::kind_of_annotation(attribute.value) == vocabulary::AnnotationKind::tex;
    });
    const std::size_t end =
        std::min(formula.find(concat("</", tag->name), tag->end), formula.size());
    if (is_tex) tex = scan::read_loose_text(formula.substr(tag->end, end - tag->end));
    cursor.move_to(end);
  }
  return tex;
}

}  // namespace mathstream::pipeline
