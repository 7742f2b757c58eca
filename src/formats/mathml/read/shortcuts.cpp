#include "formats/mathml/read/shortcuts.hpp"

#include "formats/mathml/read/applications.hpp"
#include "object/names.hpp"
#include "support/ascii.hpp"
#include "vocabulary/treatment.hpp"

namespace mathstream::read::mathml {
namespace {

using scan::Padded;

/// The attributes that the shortcuts know.
struct UsualAttributes {
  std::string_view id;
  std::string_view cd;
  bool is_integer = false;

  /// False if there are others.
  bool read(tokenize::Attributes all) {
    // NOLINTNEXTLINE(readability-use-anyofallof): it gathers as it tests.
    for (const auto& [key, value] : all) {
      if (key == "id") {
        id = trim(value);
      } else if (key == "cd") {
        cd = value;
      } else if (key == "type" && value == "integer") {
        is_integer = true;
      } else if (key != "xref") {
        return false;
      }
    }
    return true;
  }
};

bool is_canonical_integer(std::string_view word) {
  return word.size() == 1 ? is_digit(word.front())
                          : word.front() != '0' && consists_of(word, is_digit);
}

/// Whether the next part of `parent` is the symbol of an error.
bool needs_symbol(const Frame& parent) {
  return !parent.parts.has_head && parent.element->syntax == Syntax::cerror;
}

void announce_term(Frame& parent) {
  parent.parts.after_variables = false;
  parent.terms += parent.parts.has_head ? 1 : 0;
}

void add_term(Frame& parent, const Child& child) {
  if (parent.parts.has_head) {
    const bool has_sort =
        child.sort != Sort::other && (child.op == nullptr || child.op->rule == Rule::constant);
    if (has_sort) note_sort(parent, child.sort);
  } else if (parent.role == Role::wrapper) {
    parent.first = child;
    parent.terms = 1;
  } else {
    parent.parts.has_head = true;
    if (parent.element->syntax != Syntax::cerror) parent.first = child;
  }
}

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

/// Whether `parent` takes a term with no more ado than `add_term`. The first frame does not, since
/// its child starts and ends the formula.
bool Shortcuts::takes_term(const Frame& parent) const {
  if (parent.role == Role::application) return true;
  return parent.role == Role::wrapper && parent.terms == 0 && &parent != frames_->begin();
}

bool Shortcuts::take_leaf(const tokenize::StartTag& tag, std::string_view word) {
  Frame& parent = frames_->back();
  UsualAttributes attributes;
  if (!takes_term(parent)) return tag.name == "mi" && skip_presentation(tag);
  if (!attributes.read(tag.attributes)) return false;
  if (attributes.is_integer && tag.name != "cn") return false;

  reading_->offset = tag.offset;
  Child child;
  bool is_pushed = false;
  if (word.empty()) {
    is_pushed = push_operator(tag.name, child);
  } else if (tag.name == "csymbol") {
    is_pushed = push_csymbol(attributes.cd, word, child);
  } else if (needs_symbol(parent)) {
    return false;
  } else if (tag.name == "ci") {
    is_pushed = push_variable(word, child);
  } else if (tag.name == "cn") {
    is_pushed = is_canonical_integer(word) && push_literal(Kind::integer, word, child);
  } else if (tag.name == "mtext" && parent.role == Role::application) {
    is_pushed = push_literal(Kind::string, word, child);
  }
  if (!is_pushed) return false;
  if (!attributes.id.empty()) reading_->window.label_last(attributes.id);
  announce_term(parent);
  add_term(parent, child);
  return true;
}

bool Shortcuts::push_variable(std::string_view word, Child& child) {
  if (tokens_->has_declarations()) return false;
  if (!object::is_usual_name(Padded{word})) {
    word = reading_->window.arena().keep(object::escape_name(word, reading_->scratch));
  }
  tokens_->reserved_names().note(word, reading_->offset);
  reading_->window.push(Event::leaf(Kind::variable, word));
  child.shape = Child::Shape::variable;
  return true;
}

bool Shortcuts::push_literal(Kind kind, std::string_view word, Child& child) {
  reading_->window.push(Event::leaf(kind, word));
  child.shape = Child::Shape::literal;
  return true;
}

bool Shortcuts::push_operator(std::string_view name, Child& child) {
  const Element* op = vocabulary::find_element(Padded{name});
  if (op == nullptr || op->syntax != Syntax::op || op->symbol == nullptr) return false;
  child = {op, op->symbol, reading_->window.mark(), Child::Shape::symbol, op->sort};
  reading_->window.push(op->symbol);
  return true;
}

bool Shortcuts::push_csymbol(std::string_view cd, std::string_view name, Child& child) {
  if (cd.empty() || !reading_->inherited.cdbase().empty() || !object::is_usual_name(Padded{cd}) ||
      !object::is_usual_name(Padded{name})) {
    return false;
  }
  object::Window& window = reading_->window;
  child.symbol = object::find_known(Padded{cd}, Padded{name});
  if (child.symbol == nullptr) child.symbol = window.arena().make(Symbol{cd, name});
  child.symbol_at = window.mark();
  child.shape = Child::Shape::symbol;
  window.push(child.symbol);
  return true;
}

bool Shortcuts::take_start(const tokenize::StartTag& tag) {
  Frame& parent = frames_->back();
  UsualAttributes attributes;
  if (tag.name == "math") return start_root(tag);
  if (tag.name != "apply") return parent.outermost && start_branch(tag);
  if (!takes_term(parent) || !attributes.read(tag.attributes) || attributes.is_integer)
    return false;
  announce_term(parent);
  reading_->inherited.enter({});
  frames_->open(vocabulary::apply_element, Role::application, tag.offset, reading_->window.mark())
      .id = attributes.id;
  reading_->window.begin(Kind::apply);
  return true;
}

bool Shortcuts::take_end() {
  const Frame& frame = frames_->back();
  if (frame.element != vocabulary::apply_element) return frame.outermost && end_wrapper();
  if (!is_as_written(frame)) return false;
  Frame& parent = frames_->below_back();
  if (!takes_term(parent) || needs_symbol(parent)) return false;

  reading_->window.end(Kind::apply);
  if (!frame.id.empty()) reading_->window.label(frame.mark, frame.id);
  add_term(parent, {});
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
