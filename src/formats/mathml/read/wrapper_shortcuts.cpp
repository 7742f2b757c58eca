// The shortcuts for `math`, and for the `semantics` and `annotation-xml` of parallel markup.
#include "formats/mathml/read/reader.hpp"
#include "formats/mathml/read/shortcuts.hpp"
#include "support/ascii.hpp"
#include "support/xml_text.hpp"

namespace mathstream::read::mathml {

Frame& Shortcuts::open_wrapper(const Element* element, Role role, std::uint64_t offset) {
  reading_->offset = offset;
  reading_->inherited.enter({});
  Frame& frame = frames_->open(element, role, offset, reading_->window.mark());
  frame.outermost = true;
  return frame;
}

bool Shortcuts::start_root(const tokenize::StartTag& tag) {
  if (reading_->inherited.depth() != 0) return false;
  std::string_view id;
  std::string_view tex;
  for (const auto& [key, value] : tag.attributes) {
    if (key == "id") {
      id = value;
    } else if (key == "alttext") {
      tex = value;
    } else if (key == "xmlns" ? value != mathml_namespace
                              : key.starts_with("xml") || key == "cdbase") {
      return false;
    }
  }
  open_wrapper(vocabulary::math_element, Role::wrapper, tag.offset);
  reading_->inherited.assume_mathml();
  reading_->assembler.label_object(trim(id));
  if (!id.empty()) reading_->description.id = id;
  if (reading_->options.emit == Emit::jsonl) reading_->description.tex = tex;
  return true;
}

/// A `semantics` in the root, or its branch of content if it has no body yet.
bool Shortcuts::start_branch(const tokenize::StartTag& tag) {
  Frame& parent = frames_->back();
  const bool is_semantics =
      tag.name == "semantics" && frames_->size() == 2 && parent.element == vocabulary::math_element;
  const bool is_annotation = tag.name == "annotation-xml" && parent.role == Role::semantics;
  if ((!is_semantics && !is_annotation) || parent.source != Source::none) return false;
  std::string_view id;
  bool is_content = false;
  for (const auto& [key, value] : tag.attributes) {
    if (key == "id") {
      id = trim(value);
    } else if (key == "encoding" && value == "MathML-Content") {
      is_content = true;
    } else if (key != "xref") {
      return false;
    }
  }
  if (is_content != is_annotation) return false;
  parent.branches.has_children = true;
  Frame& frame = is_semantics
                     ? open_wrapper(vocabulary::semantics_element, Role::semantics, tag.offset)
                     : open_wrapper(vocabulary::annotation_xml_element, Role::wrapper, tag.offset);
  frame.id = id;
  if (is_annotation) frame.source = Source::content;
  return true;
}

/// What the pruner leaves of the presentation branch.
bool Shortcuts::skip_presentation(const tokenize::StartTag& tag) {
  Frame& parent = frames_->back();
  if (parent.role != Role::semantics || !parent.outermost || parent.source != Source::none ||
      !tag.attributes.empty() || reading_->options.keep_annotations) {
    return false;
  }
  reading_->description.has_presentation = parent.branches.has_children = true;
  return true;
}

/// One that holds content, in a parent that has had none.
bool Shortcuts::end_wrapper() {
  const Frame& frame = frames_->back();
  Frame& parent = frames_->below_back();
  if (frame.terms == 0 || parent.terms != 0 || frame.attributed) return false;
  if (frame.element == vocabulary::math_element) {
    if (frames_->size() != 2 || reader_->has_loose_markup()) return false;
  } else if (frame.element == vocabulary::semantics_element) {
    if (parent.role != Role::wrapper || frame.source != Source::content ||
        frame.branches.has_pairs || frame.branches.superseded > 0) {
      return false;
    }
  } else if (frame.element == vocabulary::annotation_xml_element && frame.role == Role::wrapper) {
    parent.source = frame.source;
  } else {
    return false;
  }
  if (!frame.id.empty()) reading_->assembler.label(frame.mark, frame.id);
  parent.first = frame.first;
  parent.terms = frame.terms;
  frames_->pop();
  reading_->inherited.leave();
  return true;
}

}  // namespace mathstream::read::mathml
