#include "formats/mathml/read/operators.hpp"

#include "support/ascii.hpp"

namespace mathstream::read::mathml {
namespace {

/// Whether `type` says nothing that the symbol of `op` does not say already.
bool is_implied(const Element& op, std::string_view type) {
  if (op.multiset != nullptr) return type == "set" || type == "normal";
  if (op.rule == Rule::root) return type == "principal_branch" || type == "principle_branch";
  if (op.symbol == "arith1.divide"_symbol) return true;
  return type == "integer" && op.symbol != nullptr && op.symbol->cd == "integer1";
}

const Element* select_row(const Element* op, std::string_view& value) {
  const Element* variant = value.empty() ? nullptr : find_variant(*op, value);
  if (variant == nullptr) return op;
  value = {};
  return variant;
}

/// Outside a limit `tendsto` has no formal meaning, so it is a variable that keeps its markup.
[[gnu::noinline]] void push_tendsto(object::Window& window, const Element& row) {
  Event variable = Event::leaf(Kind::variable, row.name);
  variable.set_origin(number_of(row));

  window.begin(Kind::attribution);
  window.begin(Kind::pairs);
  window.push("mathmlkeys.alternate-representation"_symbol);
  window.push_foreign("MathML", markup_of(row));
  window.end(Kind::pairs);
  window.push(variable);
  window.end(Kind::attribution);
}

Child resolve(Reading& reading, const Element* op, Attributes& attributes) {
  op = select_row(select_row(op, attributes.closure), attributes.type);
  Child child{.op = op, .symbol = op->symbol, .shape = Child::Shape::symbol, .sort = op->sort};
  if (attributes.type == "multiset" && op->multiset != nullptr) {
    child.symbol = op->multiset;
    child.sort = op->sort == Sort::set ? Sort::multiset : Sort::other;
    attributes.type = {};
  } else if (!attributes.type.empty() && is_implied(*op, attributes.type)) {
    attributes.type = {};
  }
  if (const Symbol* defined = symbol_at(attributes.definition_url, reading.window.arena())) {
    attributes.definition_url = {};
    if (defined != op->symbol && defined != op->multiset) child.op = nullptr;
    child.symbol = defined;
  }
  return child;
}

}  // namespace

void start_operator(Reading& reading, Frame& frame, Attributes& attributes) {
  object::Window& window = reading.window;
  frame.first = resolve(reading, frame.element, attributes);
  attribute(reading, frame, attributes);
  if (frame.element->syntax == Syntax::container) {
    frame.role = Role::application;
    frame.parts.has_head = true;
    window.begin(Kind::apply);
  }
  frame.first.symbol_at = window.mark();
  if (frame.first.symbol != nullptr) {
    window.push(frame.first.symbol);
  } else {
    push_tendsto(window, *frame.first.op);
    frame.first.shape = Child::Shape::compound;
  }
}

}  // namespace mathstream::read::mathml
