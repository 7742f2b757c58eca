#include "formats/mathml/read/shortcuts.hpp"

#include "formats/mathml/read/reader.hpp"
#include "formats/mathml/read/usual_terms.hpp"
#include "support/ascii.hpp"
#include "support/xml_text.hpp"
#include "vocabulary/treatment.hpp"

namespace mathstream::read::mathml {
namespace {

/// Whether an application stands as it was written, with nothing to warn of and no sort.
bool is_as_written(const Frame& frame) {
  if (!frame.parts.has_head || frame.parts.has_variables || frame.parts.qualified ||
      frame.parts.has_multiset || frame.attributed || frame.parts.first_sort != Sort::other ||
      frame.first.sort != Sort::other) {
    return false;
  }
  const Element* op = frame.first.op;
  if (op == nullptr) return frame.first.shape < Child::Shape::literal;
  return vocabulary::stays_as_written(*op, frame.terms);
}

}  // namespace

const char* Shortcuts::take_run(const char* at, const tokenize::Stretch& stretch) {
  if (kernels_ != nullptr) return take_branches(at, stretch);
  if (!takes_usual_term(*frames_, frames_->back())) return at;
  return take_usual_terms(at, stretch, *reading_, *frames_, *tokens_);
}

Frame& Shortcuts::open_wrapper(const Element* element, Role role, std::uint64_t offset) {
  reading_->offset = offset;
  reading_->inherited.enter({});
  Frame& frame = frames_->open(element, role, offset, reading_->window.mark());
  frame.outermost = true;
  return frame;
}

bool Shortcuts::take_start(const tokenize::StartTag& tag) {
  if (reading_->inherited.depth() != 0 || tag.name != "math") return false;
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

bool Shortcuts::take_end() {
  const Frame& frame = frames_->back();
  if (frame.element == vocabulary::apply_element) return end_application();
  return frame.outermost && end_wrapper();
}

bool Shortcuts::end_application() {
  const Frame& frame = frames_->back();
  Frame& parent = frames_->below_back();
  if (!is_as_written(frame) || !takes_usual_term(*frames_, parent)) return false;
  reading_->window.end(Kind::apply);
  if (!frame.id.empty()) reading_->window.label(frame.mark, frame.id);
  add_term(parent, {});
  frames_->pop();
  reading_->inherited.leave();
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

bool Shortcuts::keeps_space() const {
  const Frame& top = frames_->back();
  return top.role != Role::application &&
         (top.annotation.is_tex || top.role == Role::token || top.role == Role::foreign ||
          top.role == Role::openmath || top.role == Role::bvar);
}

}  // namespace mathstream::read::mathml
