#include "formats/mathml/read/reader.hpp"

#include <algorithm>

#include "formats/mathml/read/annotations.hpp"
#include "formats/mathml/read/applications.hpp"
#include "formats/mathml/read/operators.hpp"
#include "formats/mathml/read/qualifiers.hpp"
#include "support/ascii.hpp"
#include "support/xml_text.hpp"
#include "vocabulary/query_variables.hpp"
#include "vocabulary/types.hpp"

namespace mathstream::read::mathml {
namespace {

bool is_annotation(Syntax syntax) {
  return syntax == Syntax::annotation || syntax == Syntax::annotation_xml;
}

/// Content elements whose names no other markup in a page uses.
bool is_surely_content(const Element* element) {
  return element != nullptr && element->syntax >= Syntax::apply &&
         element->syntax <= Syntax::csymbol;
}

bool awaits_head(const Frame& frame) {
  return frame.role == Role::application && !frame.parts.has_head;
}

std::uint64_t terms_of(const Frame& frame) {
  switch (frame.role) {
    case Role::wrapper:
    case Role::semantics:
    case Role::openmath: return frame.terms;
    case Role::declare:
    case Role::skipped: return 0;
    default: return 1;
  }
}

}  // namespace

void Reader::clear() {
  tokens_.clear();
  openmath_.clear();
  frames_.clear();
  frames_.push(document_);
  first_unreleased_ = 0;
  text_.clear();
  loose_presentation_.reset();
  embedded_content_.reset();
  loose_queries_ = 0;
  is_mixed_ = false;
}

void Reader::start(std::string_view name, tokenize::Attributes raw_attributes) {
  const Element* element = vocabulary::find_element(name);
  if (element == nullptr) element = vocabulary::find_element(split_name(name).local);
  if (start_unframed(name, element, raw_attributes)) return;
  if (element == nullptr) element = unknown_element(name);
  if (element == nullptr) return;

  if (frames_.back().role == Role::bvar) take_bvar_text(tokens_, frames_.back(), text_);

  Attributes attributes(raw_attributes);
  Frame& frame = frames_.open(element, Role::leaf, reading_->offset, reading_->window.mark());
  Frame& parent = frames_.below_back();
  if (element->syntax == Syntax::declare) return open_declaration(frame, attributes);
  if (parent.outermost && start_outermost(frame, attributes)) return;
  announce(parent, *element);
  if (reading_->diagnostics.failed()) return;
  frame.mark = frame.body = reading_->window.mark();
  frame.id = reading_->window.arena().keep(attributes.id);
  open(frame, parent, name, attributes);
}

/// What an element that MathML lacks is read as. Null if it fails the formula.
[[gnu::noinline]] const Element* Reader::unknown_element(std::string_view name) {
  static constexpr Element query{vocabulary::query_variable::element, Syntax::query_variable};
  static constexpr Element function{"function", Syntax::unknown_function};
  const Frame& parent = frames_.back();
  if (parent.element->syntax == Syntax::row) return vocabulary::find_element("merror");
  if (split_name(name).local == query.name) {
    if (parent.role == Role::wrapper && is_display(parent)) ++loose_queries_;
    return &query;
  }
  if (parent.element->syntax == Syntax::apply && awaits_head(parent)) return &function;
  reading_->fail(concat("unknown element ", in_brackets(name)));
  return nullptr;
}

/// Handles an element whose parent reads its descendants itself.
bool Reader::start_unframed(std::string_view name, const Element* element,
                            tokenize::Attributes attributes) {
  Frame& top = frames_.back();
  switch (top.role) {
    case Role::skipped:
      ++top.nested;
      if (top.outermost && !embedded_content_ && is_surely_content(element)) {
        embedded_content_ = reading_->offset;
      }
      return true;
    case Role::foreign:
      top.annotation.always_foreign = true;
      recorder_.start(name, attributes, reading_->offset);
      return true;
    case Role::openmath:
      if (openmath_.idle() && ++top.terms > 1 && !top.outermost) {
        reading_->fail("the annotation holds more than one object");
      }
      openmath_.start(name, attributes);
      return true;
    case Role::token:
      if (tokens_.has_nested_parts(top, element)) {
        start_nested_number(top);
        return false;
      }
      tokens_.start_descendant(top, name, attributes);
      return true;
    case Role::leaf:
      reading_->fail(
          concat(in_brackets(top.element->name), " must be empty, but holds ", in_brackets(name)));
      return true;
    default: return false;
  }
}

/// The 2008 draft gives the parts of a number as elements.
[[gnu::noinline]] void Reader::start_nested_number(Frame& number) {
  const vocabulary::Type* type = find_type(&vocabulary::Type::name, tokens_.type());
  if (type == nullptr || type->constructor == nullptr) {
    number.role = Role::wrapper;
    return;
  }
  number.role = Role::application;
  number.parts.has_head = true;
  reading_->window.begin(Kind::apply);
  reading_->window.push(type->constructor);
}

/// Handles what is read otherwise at the top of a formula, where it may be one for display only.
bool Reader::start_outermost(Frame& frame, const Attributes& attributes) {
  Frame& parent = frames_.below_back();
  const Syntax syntax = frame.element->syntax;
  const bool in_semantics = parent.role == Role::semantics;
  if (syntax == Syntax::math && !in_semantics) {
    frame.role = Role::wrapper;
    frame.outermost = true;
    frame.source = parent.source;
    if (frames_.size() == 2) {
      reading_->assembler.label_object(attributes.id);
      if (reading_->options.emit == Emit::jsonl) reading_->description.tex = attributes.alttext;
    }
    return true;
  }
  if (is_annotation(syntax) && !in_semantics) {
    frame.role = Role::skipped;
    watch_for_tex(*reading_, frame, attributes);
    return true;
  }
  if (!is_presentation(syntax) || !is_display(parent)) return false;
  reading_->description.has_presentation = true;
  if (in_semantics) {
    if (reading_->options.keep_annotations && !parent.branches.has_children) return false;
    parent.branches.has_children = true;
    frame.role = Role::skipped;
    return true;
  }
  frame.outermost = true;
  frame.role = syntax == Syntax::row ? Role::wrapper : Role::skipped;
  if (syntax != Syntax::row && frame.element->name != "mspace" && !loose_presentation_) {
    loose_presentation_ = frame.offset;
  }
  return true;
}

/// Tells `parent` that a child starts, and fails the formula if it has no place there.
void Reader::announce(Frame& parent, const Element& child) {
  const auto refuse = [&](std::string_view why) {
    reading_->fail(concat(in_brackets(child.name), why, in_brackets(parent.element->name)));
  };
  if (child.syntax == Syntax::sep) {
    if (parent.element->syntax != Syntax::cn) refuse(" belongs in <cn>, not in ");
  } else if (is_annotation(child.syntax)) {
    if (parent.role != Role::semantics) refuse(" belongs in <semantics>, not in ");
  } else if (parent.role == Role::application) {
    start_part(*reading_, parent, child);
  } else if (parent.role == Role::semantics) {
    if (parent.branches.has_children && parent.terms > 0) refuse(" is a second expression in ");
  } else if (parent.role == Role::wrapper && !parent.outermost && parent.terms > 0) {
    refuse(" is a second expression in ");
  }
  parent.branches.has_children = true;
}

void Reader::open(Frame& frame, Frame& parent, std::string_view name, Attributes& attributes) {
  object::Window& window = reading_->window;
  switch (const Syntax syntax = frame.element->syntax) {
    case Syntax::apply:
    case Syntax::bind:
    case Syntax::cerror:
      frame.role = Role::application;
      attribute(*reading_, frame, attributes);
      return window.begin(syntax == Syntax::cerror ? Kind::error : Kind::apply);
    case Syntax::op: return start_operator(*reading_, frame, attributes);
    case Syntax::container:
      start_operator(*reading_, frame, attributes);
      if (parent.role == Role::application) note_sort(parent, frame.first.sort);
      return;
    case Syntax::share:
      if (!attributes.href) return reading_->fail("<share> has no src or href attribute");
      attribute(*reading_, frame, attributes);
      return window.push(Kind::reference, *attributes.href);
    case Syntax::math:
    case Syntax::fn:
      frame.role = Role::wrapper;
      if (syntax == Syntax::fn) attribute(*reading_, frame, attributes);
      return;
    case Syntax::semantics:
      frame.role = Role::semantics;
      frame.outermost = is_display(parent);
      if (!frame.outermost) attribute(*reading_, frame, attributes);
      return;
    case Syntax::annotation:
    case Syntax::annotation_xml:
      return start_annotation(*reading_, recorder_, parent, frame, attributes);
    case Syntax::sep: frame.role = Role::skipped; return;
    default:
      if (is_qualifier(syntax)) return open_qualifier(frame, parent, attributes);
      return tokens_.start(frame, name, attributes);
  }
}

[[gnu::noinline]] void Reader::open_qualifier(Frame& frame, Frame& parent,
                                              const Attributes& attributes) {
  const Syntax syntax = frame.element->syntax;
  if (attributes.any_to_attribute()) reading_->warn(Warning::dropped_attribute);
  if (syntax == Syntax::bvar && parent.role == Role::application) {
    frame.role = Role::bvar;
  } else if (parent.role == Role::application) {
    start_qualifier(*reading_, frame);
  } else if (syntax == Syntax::degree && parent.role == Role::bvar) {
    parent.parts.qualified = true;
    start_qualifier(*reading_, frame);
  } else if (syntax == Syntax::bvar && parent.role == Role::qualifier) {
    // Some old markup wraps a limit in `bvar`.
    frame.role = Role::wrapper;
  } else if (syntax == Syntax::domain) {
    frame.role = Role::application;
    frame.parts.has_head = true;
    reading_->window.begin(Kind::apply);
    reading_->window.push("fns1.domainofapplication"_symbol);
  } else {
    reading_->fail(concat(in_brackets(frame.element->name), " has no operator to qualify"));
  }
}

[[gnu::noinline]] void Reader::open_declaration(Frame& frame, const Attributes& attributes) {
  frame.role = Role::declare;
  frames_.below_back().parts.after_variables = false;
  declared_type_ = attributes.definition_url.empty() ? attributes.type : std::string_view();
}

void Reader::text(std::string_view text) {
  Frame& top = frames_.back();
  if (top.annotation.is_tex && top.nested == 0) reading_->description.tex += text;
  if (top.role == Role::token) return tokens_.text(text);
  if (top.role == Role::foreign) {
    if (top.element->syntax == Syntax::annotation) text_ += text;
    return recorder_.text(text);
  }
  if (top.role == Role::openmath && !openmath_.idle()) return openmath_.text(text);
  if (top.role == Role::bvar && top.terms == 0) {
    text_ += text;
  } else if (top.role == Role::skipped || is_blank(text)) {
    return;
  } else if (top.role == Role::wrapper && is_display(top)) {
    reading_->description.has_presentation = true;
    loose_presentation_ = loose_presentation_.value_or(reading_->offset);
  } else {
    reading_->fail(concat("text ", in_quotes(trim(text)), " in ", in_brackets(top.element->name),
                          ", where only elements may stand"));
  }
}

void Reader::end() {
  Frame& frame = frames_.back();
  if (end_unframed(frame)) return;
  Frame& parent = frames_.below_back();
  Child child = close(frame, parent);
  if (reading_->diagnostics.failed()) return;
  if (frame.attributed) reading_->window.end(Kind::attribution);
  child.attributed |= frame.attributed;
  if (!frame.id.empty() && frame.role != Role::qualifier && !frame.annotation.keyed &&
      terms_of(frame) > 0) {
    reading_->assembler.label(frame.mark, frame.id);
  }
  report(parent, frame, child);
  frames_.pop();
  first_unreleased_ = std::min(first_unreleased_, frames_.size());
  if (frames_.size() == 1) end_formula();
}

bool Reader::end_unframed(Frame& frame) {
  if (frame.role == Role::token && frame.nested > 0) {
    tokens_.end_descendant(frame);
  } else if (frame.role == Role::skipped && frame.nested > 0) {
    --frame.nested;
  } else if (frame.role == Role::foreign && recorder_.depth() > 0) {
    recorder_.end();
  } else if (frame.role == Role::openmath && !openmath_.idle()) {
    openmath_.end();
  } else {
    return false;
  }
  return true;
}

Child Reader::close(Frame& frame, Frame& parent) {
  switch (frame.role) {
    case Role::token: return tokens_.end(frame, awaits_head(parent));
    case Role::application:
      return end_application(*reading_, tokens_.reserved_names(), frame, awaits_head(parent));
    case Role::qualifier: end_qualifier(*reading_, frame); break;
    case Role::bvar:
      take_bvar_text(tokens_, frame, text_);
      end_bvar(*reading_, frame);
      reading_->window.end(Kind::variables);
      parent.parts.qualified |= frame.parts.qualified;
      break;
    case Role::wrapper:
      if (frame.terms == 0 && !frame.outermost && !is_annotation(frame.element->syntax)) {
        reading_->fail_at(frame.offset, concat(in_brackets(frame.element->name), " is empty"));
      }
      break;
    case Role::semantics:
      end_semantics(*reading_, frame, parent);
      if (frame.terms == 0 && parent.role == Role::wrapper && !loose_presentation_) {
        loose_presentation_ = frame.offset;
      }
      break;
    case Role::foreign:
      end_foreign_annotation(*reading_, recorder_, frame, text_);
      text_.clear();
      break;
    case Role::declare: close_declaration(frame); break;
    case Role::leaf:
    case Role::openmath:
    case Role::skipped: break;
  }
  return frame.first;
}

[[gnu::noinline]] void Reader::close_declaration(const Frame& frame) {
  if (declared_type_.empty() || frame.terms != 1 || frame.first.shape != Child::Shape::variable) {
    return reading_->fail_at(
        frame.offset, "<declare> has a meaning in OpenMath only where it gives one <ci> a type");
  }
  tokens_.declare(variable_name(reading_->window.take(frame.body).front()), declared_type_);
}

/// Tells `parent` of a finished child.
void Reader::report(Frame& parent, const Frame& frame, const Child& child) {
  const std::uint64_t terms = terms_of(frame);
  if (parent.role == Role::semantics) return end_branch(*reading_, parent, frame, child, terms);
  if (terms == 0) return;
  if (parent.role == Role::application) return end_part(*reading_, parent, *frame.element, child);
  if (frame.role == Role::qualifier) return;
  if (parent.role == Role::bvar && child.shape != Child::Shape::variable) {
    return reading_->fail_at(frame.offset, concat("<bvar> holds ", in_brackets(frame.element->name),
                                                  ", which is not a variable"));
  }
  if (parent.terms == 0) parent.first = child;
  parent.terms += terms;
}

void Reader::end_formula() {
  if (loose_presentation_ && objects() == loose_queries_ && !reading_->assembler.committed()) {
    reading_->window.truncate(0);
    frames_[0].terms = 0;
  }
  const bool has_content = objects() > 0;
  if (embedded_content_ || (has_content && loose_presentation_)) {
    is_mixed_ = true;
    return reading_->fail_at(embedded_content_.value_or(loose_presentation_.value_or(0)),
                             "presentation and content markup are mixed outside <semantics>");
  }
  if (!has_content) tokens_.push_declarations();
}

}  // namespace mathstream::read::mathml
