#include "formats/mathml/read/shortcuts.hpp"

#include <span>
#include <utility>

#include "formats/mathml/read/reader.hpp"
#include "formats/mathml/read/usual_terms.hpp"
#include "support/ascii.hpp"
#include "support/xml_text.hpp"
#include "tokenize/lane_runs.hpp"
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
  if (frames_->size() == 1) at = take_root(at, stretch);
  if (*at == '<' && at[1] != '/')
    at = kernels_ != nullptr ? take_branches(at, stretch) : take_terms(at, stretch);
  if (unframed_ > 0) frame_wrappers(stretch);
  return at;
}

const char* Shortcuts::take_terms(const char* at, const tokenize::Stretch& stretch) {
  if (unframed_ == 0 && !takes_usual_term(*frames_, frames_->back())) return at;
  UsualTerms terms(stretch, *reading_, *tokens_);
  at = terms.read(at, reading_->inherited.depth() + unframed_,
                  unframed_ == 0 ? &frames_->back() : nullptr);
  if (frames_->size() == 1 && terms.is_one_whole_term() && end_formula(at, stretch))
    return stretch.last + 1;
  if (unframed_ > 0) frame_wrappers(stretch);
  terms.hand_over(*frames_);
  return at;
}

/// If nothing but the ends of the wrappers follows their term, none needs a frame.
bool Shortcuts::end_formula(const char* at, const tokenize::Stretch& stretch) {
  if (unframed_ > 1) at = end_of_branches(at, stretch);
  if (at == nullptr || !tokenize::reach_tag(at, stretch.last) ||
      tokenize::after(at, "</math>") != stretch.last + 1)
    return false;
  for (; unframed_ > 0; --unframed_) {
    const std::string_view id = wrappers_[unframed_ - 1].id;
    if (!id.empty() && reading_->options.keep_ids) reading_->assembler.label(0, id);
  }
  frames_->back().terms = 1;
  return true;
}

const char* Shortcuts::take_whole_terms(const char* at, const tokenize::Stretch& stretch) {
  Frame& frame = frames_->back();
  // Once its head has been written, one more operand must not change what it means.
  const bool may_grow =
      !frame.released ||
      (frame.terms >= vocabulary::many_operands && !frame.parts.has_variables &&
       !frame.parts.qualified &&
       (frame.first.op == nullptr || stays_as_written(*frame.first.op, frame.terms)));
  if (!may_grow || !takes_usual_term(*frames_, frame)) return at;
  UsualTerms terms(stretch, *reading_, *tokens_);
  *stretch.reached = terms.read(at, reading_->inherited.depth(), &frame);
  return terms.hand_over_whole(frame);
}

[[gnu::noinline]] void Shortcuts::frame_wrappers(const tokenize::Stretch& stretch) {
  for (const Wrapper& wrapper : std::span(wrappers_).first(std::exchange(unframed_, 0))) {
    open_frame(wrapper.element, stretch.offset_of(wrapper.tag), wrapper.mark).id = wrapper.id;
    stretch.open->push({wrapper.tag + 1, wrapper.element->name.size()});
  }
}

Frame& Shortcuts::open_frame(const Element* element, std::uint64_t offset, Mark mark) {
  const bool is_semantics = element == vocabulary::semantics_element;
  reading_->offset = offset;
  reading_->inherited.enter({});
  if (element == vocabulary::math_element) reading_->inherited.assume_default(mathml_namespace);
  if (is_semantics) frames_->back().branches.has_children = true;
  Frame& frame =
      frames_->open(element, is_semantics ? Role::semantics : Role::wrapper, offset, mark);
  frame.outermost = true;
  frame.branches.has_children = is_semantics;
  if (element == vocabulary::annotation_xml_element) frame.source = Source::content;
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
  open_frame(vocabulary::math_element, tag.offset, 0);
  describe(id, tex);
  return true;
}

/// The same from its bytes, if it has only the commonest attributes and they need no decoding.
const char* Shortcuts::take_root(const char* tag, const tokenize::Stretch& stretch) {
  using tokenize::stands_at;
  constexpr std::string_view name = "math";
  constexpr std::string_view declaration = R"( xmlns="http://www.w3.org/1998/Math/MathML")";
  if (!stands_at(tag + 1, name) || reading_->options.limits.depth == 0) return tag;
  const char* at = tag + 1 + name.size();
  if (stretch.last - at > std::ssize(declaration) && stands_at(at, declaration))
    at += declaration.size();
  std::array<std::string_view, 6> values;
  const auto take = [&](std::string_view start, std::string_view& value) {
    if (!stands_at(at, start) || value.data() != nullptr) return false;
    value = {at + start.size(), tokenize::end_of_value(at + start.size())};
    const bool is_closed = *value.end() == '"';
    if (is_closed) at = value.end() + 1;
    return is_closed;
  };
  auto& [id, tex, display, css_class, encoding, xref] = values;
  while (*at != '>') {
    if (!take(" id=\"", id) && !take(" alttext=\"", tex) && !take(" display=\"", display) &&
        !take(" class=\"", css_class) && !take(" encoding=\"", encoding) &&
        !take(" xref=\"", xref)) {
      return tag;
    }
  }
  if (at == stretch.last) return tag;
  add_wrapper(vocabulary::math_element, tag);
  describe(id, tex);
  return tokenize::end_of_indentation(at + 1);
}

void Shortcuts::describe(std::string_view id, std::string_view tex) {
  if (!id.empty()) {
    reading_->assembler.label_object(trim(id));
    reading_->description.id = id;
  }
  if (reading_->options.emit == Emit::jsonl) reading_->description.tex = tex;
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
