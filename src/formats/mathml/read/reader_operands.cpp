// Operands that pass between this reader and that of presentation markup, in a mixed formula.
#include "formats/mathml/read/reader.hpp"
#include "rules/reserved_names.hpp"

namespace mathstream::read::mathml {

bool Reader::expects_operand() const {
  const Frame& top = frames_.back();
  return top.role == Role::application || top.role == Role::qualifier ||
         (top.role == Role::wrapper && !top.annotation.keyed && !is_display(top));
}

void Reader::suspend(const Element& element) {
  // The shortcuts leave alone what is in a token.
  frames_.push({.element = &element, .role = Role::token, .offset = reading_->offset});
}

void Reader::resume(object::Node* term, bool has_universe_name) {
  const Frame frame = frames_.back();
  frames_.pop();
  if (term == nullptr) return;
  announce(frames_.back(), *frame.element);
  Child child;
  if (term->kind() == Kind::variable) child.shape = Child::Shape::variable;
  if (has_universe_name) tokens_.reserved_names().note(rules::w3c_universe, reading_->offset);
  reading_->window.push(term);
  report(frames_.back(), frame, child);
}

void Reader::begin_operand() {
  const Mark mark = reading_->window.mark();
  frames_.push({.element = document_.element,
                .role = Role::qualifier,
                .offset = reading_->offset,
                .mark = mark,
                .body = mark});
}

object::Node* Reader::end_operand() {
  const object::Nodes terms = reading_->window.take(frames_.back().mark);
  frames_.pop();
  return terms.empty() ? nullptr : terms.front();
}

}  // namespace mathstream::read::mathml
