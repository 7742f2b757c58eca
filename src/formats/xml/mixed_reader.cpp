#include "formats/xml/mixed_reader.hpp"

#include "support/xml_text.hpp"
#include "vocabulary/annotations.hpp"

namespace mathstream::read {

using presentation::Tag;

namespace {

/// LaTeXML ends the attributes of nearly every element with these two, which say nothing of it.
tokenize::Attributes without_links(tokenize::Attributes attributes) {
  while (!attributes.empty() &&
         (attributes.back().name == "xref" || attributes.back().name == "id"))
    attributes = attributes.first(attributes.size() - 1);
  return attributes;
}

}  // namespace

// The entry points stay out of line, or they would swell the flattened loop of content markup.
[[gnu::noinline]] void MixedReader::clear(bool as_presentation, std::size_t earlier_pieces) {
  earlier_pieces_ = earlier_pieces;
  pieces_ = 0;
  presentation_.clear();
  expressions_.clear();
  as_presentation_ = as_presentation;
  had_content_ = had_presentation_ = false;
  tex_depth_ = 0;
}

[[gnu::noinline]] void MixedReader::start(std::string_view name, tokenize::Attributes attributes) {
  if (as_presentation_ && expressions_.empty()) {
    expressions_.push({true, reading_->inherited.depth()});
    presentation_.begin_expression();
  }
  if (is_in_presentation()) return start_in_presentation(name, attributes);
  start_in_content(name, attributes);
}

void MixedReader::start_in_content(std::string_view name, tokenize::Attributes attributes) {
  const vocabulary::Element* element =
      content_->expects_operand() ? vocabulary::find_element(split_name(name).local) : nullptr;
  // Among content, `mtext` is a string, and an `a` that links nowhere is SymPy's function.
  if (element == nullptr || !is_presentation(element->syntax) ||
      element->syntax == vocabulary::Syntax::mtext || (name == "a" && attributes.empty())) {
    return content_->start(name, attributes);
  }
  content_->suspend(*element);
  expressions_.push({true, reading_->inherited.depth()});
  presentation_.begin_expression();
  const std::string_view local = split_name(name).local;
  presentation_.elements().start(local, presentation::tag_named(local), attributes);
}

void MixedReader::start_in_presentation(std::string_view name, tokenize::Attributes attributes) {
  const std::string_view local = split_name(name).local;
  const Tag tag = presentation::tag_named(local);
  presentation::ElementReader& elements = presentation_.elements();
  elements.end_text();
  if (tag == Tag::unknown && elements.reads_elements() &&
      vocabulary::find_element(local) != nullptr) {
    had_content_ = true;
    expressions_.push({false, reading_->inherited.depth()});
    content_->begin_operand();
    return content_->start(name, attributes);
  }
  if (tag == Tag::qvar) {
    presentation_.note_query(reading_->inherited.uri_of(split_name(name).prefix).value_or(""));
  }
  had_presentation_ |= holds_text(tag) && elements.reads_elements();
  had_content_ |= tag == Tag::annotation_xml;
  const std::size_t depth = reading_->inherited.depth();
  if (earlier_pieces_ > 0) {
    if (depth == 1) reading_->assembler.label_object(trim(reading_->description.id));
    if (depth == 2)
      presentation_.start_piece(pieces_++ == earlier_pieces_ ? &reading_->description.edges
                                                             : nullptr);
  } else if (as_presentation_ && depth <= 3) {
    describe(local, attributes);
  }
  elements.start(local, tag, attributes);
}

/// Takes the formula's id and TeX from its outermost elements.
void MixedReader::describe(std::string_view name, tokenize::Attributes attributes) {
  const bool is_root = name == "math" && reading_->inherited.depth() == 1;
  if (is_root) reading_->assembler.label_object(trim(reading_->description.id));
  if (reading_->options.emit != Emit::jsonl) return;
  for (const auto& [key, value] : attributes) {
    if (is_root && key == "alttext") reading_->description.tex = value;
    if (name == "annotation" && key == "encoding" &&
        vocabulary::kind_of_annotation(value) == vocabulary::AnnotationKind::tex) {
      reading_->description.tex.clear();
      tex_depth_ = reading_->inherited.depth();
    }
  }
}

bool MixedReader::take_leaf(const tokenize::StartTag& tag, std::string_view word) {
  // The lane has trimmed the word, and the space around text means something.
  const bool is_token = tag.name == "mi" || tag.name == "mo" || tag.name == "mn";
  if (!is_token || !is_in_presentation()) return false;
  const Tag leaf = tag.name == "mi" ? Tag::mi : (tag.name == "mo" ? Tag::mo : Tag::mn);
  presentation_.elements().end_text();
  if (!presentation_.elements().take_leaf(leaf, without_links(tag.attributes), word)) return false;
  had_presentation_ = true;
  return true;
}

/// An `mrow` or `msub` below the elements that describe the formula, with nothing to declare.
bool MixedReader::take_start(const tokenize::StartTag& tag) {
  const bool is_usual =
      (tag.name == "mrow" || tag.name == "msub") && without_links(tag.attributes).empty();
  if (!is_usual || !is_in_presentation() || reading_->inherited.depth() < 2) return false;
  reading_->inherited.enter({});
  presentation_.elements().end_text();
  presentation_.elements().start(tag.name, tag.name == "mrow" ? Tag::row : Tag::msub, {});
  return true;
}

[[gnu::noinline]] void MixedReader::text(std::string_view text) {
  if (!is_in_presentation()) return content_->text(text);
  if (tex_depth_ == reading_->inherited.depth()) reading_->description.tex += text;
  presentation_.elements().text(text);
}

[[gnu::noinline]] void MixedReader::end() {
  const bool is_last =
      !expressions_.empty() && expressions_.back().depth == reading_->inherited.depth();
  if (is_in_presentation()) {
    if (tex_depth_ == reading_->inherited.depth()) tex_depth_ = 0;
    presentation_.elements().end_text();
    presentation_.elements().end();
    if (is_last) end_presentation();
    return;
  }
  content_->end();
  if (!is_last || reading_->diagnostics.failed()) return;
  expressions_.pop();
  if (object::Node* term = content_->end_operand()) presentation_.elements().add_term(term);
}

void MixedReader::end_presentation() {
  object::Node* term = presentation_.end_expression();
  expressions_.pop();
  reading_->description.inference = presentation_.inference();
  if (term != nullptr) reading_->window.count_materialized(term->weight());
  if (!as_presentation_ || !expressions_.empty())
    return content_->resume(term, presentation_.has_letter('R'));
  if (earlier_pieces_ == 0) reading_->description.edges = presentation_.edges();
  if (term != nullptr) reading_->window.push(term);
}

}  // namespace mathstream::read
