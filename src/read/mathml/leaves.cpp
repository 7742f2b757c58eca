#include "read/mathml/leaves.hpp"

#include "read/mathml/attributes.hpp"
#include "support/ascii.hpp"

namespace mathstream::read::mathml {

std::optional<PlainLeaf> PlainLeaf::of(const Element& element, const tokenize::Leaf& leaf) {
  PlainLeaf plain;
  plain.element_ = &element;
  plain.text_ = leaf.word;
  for (const auto& [key, value] : leaf.attributes) {
    if (key == "id") {
      plain.id_ = trim(value);
    } else if (key == "cd") {
      plain.cd_ = trim(value);
    } else if (key != "xref" &&
               (key != "type" || value != "integer" || element.syntax != Syntax::cn)) {
      return std::nullopt;
    }
  }
  const std::string_view text = leaf.word;
  bool is_plain = false;
  if (element.syntax == Syntax::op) {
    is_plain = text.empty() && element.symbol != nullptr;
  } else if (element.syntax == Syntax::cn) {
    is_plain = consists_of(text, is_digit) && (text.size() == 1 || text.front() != '0');
  } else if (element.syntax == Syntax::ci || element.syntax == Syntax::csymbol) {
    is_plain = !text.empty() && (element.syntax == Syntax::ci || !plain.cd_.empty());
  }
  return is_plain ? std::optional(plain) : std::nullopt;
}

Child PlainLeaf::push(Reading& reading, Tokens& tokens) const {
  const Mark mark = reading.window.mark();
  const Child child = push_term(reading, tokens);
  if (!id_.empty()) reading.outlet.label(mark, reading.window.arena().keep(id_));
  return child;
}

Child PlainLeaf::push_term(Reading& reading, Tokens& tokens) const {
  if (element_->syntax == Syntax::ci) return tokens.push_variable(text_, false);
  if (element_->syntax == Syntax::cn) {
    reading.window.push(Kind::integer, text_);
    return {.shape = Child::Shape::literal};
  }
  Child child{.symbol_at = reading.window.mark(), .shape = Child::Shape::symbol};
  if (element_->syntax == Syntax::op) {
    child.op = element_;
    child.symbol = element_->symbol;
    child.sort = element_->sort;
  } else {
    child.symbol = symbol_named(reading, cd_, text_);
  }
  reading.window.push(child.symbol);
  return child;
}

}  // namespace mathstream::read::mathml
