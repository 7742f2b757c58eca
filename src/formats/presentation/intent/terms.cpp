#include "formats/presentation/intent/terms.hpp"

#include <algorithm>
#include <string>
#include <vector>

#include "formats/presentation/intent/concepts.hpp"
#include "formats/presentation/intent/syntax.hpp"
#include "formats/presentation/parse/bindings.hpp"
#include "formats/presentation/parse/calculus.hpp"
#include "formats/presentation/parse/clauses.hpp"
#include "formats/presentation/parse/variables.hpp"
#include "vocabulary/elements.hpp"

namespace mathstream::presentation {
namespace {

using Item = IntentScanner::Item;

/// `derivative(f, x, n)` and `partial-derivative(f, x, 2, y, 1)`.
Node* derivative_of(Builder& builder, bool is_partial, Nodes arguments) {
  Derivative derivative{Binding(builder.arena()), is_partial};
  for (std::size_t at = 1; at < arguments.size(); at += 2) {
    if (!is_bindable(arguments[at]) || !add_variables(arguments[at], derivative.binding.variables))
      return nullptr;
    Node* order = at + 1 < arguments.size() ? arguments[at + 1] : nullptr;
    const bool is_first =
        order != nullptr && order->kind() == Kind::integer && order->event.text() == "1";
    derivative.binding.degrees.push(is_first ? nullptr : order);
  }
  const std::size_t count = derivative.binding.variables.size();
  if (count != derivative.binding.degrees.size() || count == 0 || (count > 1 && !is_partial))
    return nullptr;
  return differentiate(builder, derivative, arguments.front());
}

/// `sum(body)`, `sum(range, body)` and `sum(from, to, body)`.
Node* series_of(Builder& builder, Node* head, Nodes arguments) {
  const Part lower{{arguments.front(), is_statement(arguments.front())}};
  const Part upper{{arguments[arguments.size() > 2 ? 1 : 0]}};
  const Row upper_row{.tokens = {}, .parts = {&upper, 1}};
  Binding binding = read_binding(builder, arguments.size() > 1 ? Parts(&lower, 1) : Parts(),
                                 arguments.size() > 2 ? &upper_row : nullptr);
  if (binding.domain == nullptr) binding.domain = builder.unstated();
  if (!binding.variables.empty()) return builder.construct("sum", head, binding, arguments.last(1));
  return builder.apply(
      "notation.implicit_index"_symbol,
      {head, binding.conditions.empty() ? binding.domain : arguments.front(), arguments.back()});
}

/// The concepts whose symbols take other arguments than they do. Null for the rest.
Node* apply_symbol(Builder& builder, Node* head, Nodes arguments) {
  const Symbol* symbol = head->symbol();
  const std::size_t count = arguments.size();
  if (symbol == "arith1.minus"_symbol && count == 1)
    return builder.apply("arith1.unary_minus"_symbol, arguments);
  if (symbol == "arith1.root"_symbol && count == 1)
    return builder.apply(head, {arguments[0], builder.integer("2")});
  if (symbol == "notation.log"_symbol && count == 2)
    return builder.apply("transc1.log"_symbol, {arguments[1], arguments[0]});
  if (symbol == "calculus1.diff"_symbol && count > 1)
    return derivative_of(builder, false, arguments);
  if ((symbol == "arith1.sum"_symbol || symbol == "arith1.product"_symbol) && count >= 1 &&
      count <= 3)
    return series_of(builder, head, arguments);
  if (symbol->cd == "minmax1" && count > 1)
    return builder.apply(head, {builder.apply("set1.set"_symbol, arguments)});
  if (symbol->cd == "relation1" && count > 2)
    return builder.construct("eq", head, Binding(builder.arena()), arguments);
  if (symbol->cd == "quant1" && count == 2 && is_bindable(arguments[0])) {
    Binding binding(builder.arena());
    binding.variables.push(arguments[0]);
    return builder.construct(symbol->name, head, binding, arguments.last(1));
  }
  return nullptr;
}

/// The Core concepts that are a term rather than a symbol. Null for the rest.
Node* apply_other_concept(Builder& builder, std::string_view name, Nodes arguments) {
  if (name == "fenced-group" && arguments.size() == 1) return arguments.front();
  if (name == "partial-derivative") return derivative_of(builder, true, arguments);
  if (arguments.size() != 2) return nullptr;
  if (name == "superset")
    return builder.apply("set1.prsubset"_symbol, {arguments[1], arguments[0]});
  if (name == "superset-or-equal")
    return builder.apply("set1.subset"_symbol, {arguments[1], arguments[0]});
  if (name == "not-superset")
    return builder.apply("set1.notsubset"_symbol, {arguments[1], arguments[0]});
  if (name == "does-not-divide")
    return builder.apply("logic1.not"_symbol,
                         {builder.apply("integer1.factorof"_symbol, arguments)});
  if (name == "applied-to") return builder.apply(arguments[0], {arguments[1]});
  return nullptr;
}

Node* apply_concept(Builder& builder, Node* head, Nodes arguments) {
  // A reference to a row of members stands for them all.
  const Symbol* symbol = head->symbol();
  const bool takes_members = symbol == "set1.set"_symbol || symbol == "list1.list"_symbol ||
                             symbol == "notation.tuple"_symbol || symbol == "linalg2.vector"_symbol;
  if (takes_members && arguments.size() == 1 && arguments.front()->head() == "list1.list"_symbol)
    arguments = arguments.front()->operands();
  Node* term = nullptr;
  if (symbol != nullptr)
    term = symbol->cd == "intent" ? apply_other_concept(builder, symbol->name, arguments)
                                  : apply_symbol(builder, head, arguments);
  if (term != nullptr) return term;
  const vocabulary::Element* element =
      symbol != nullptr && object::is_known(symbol) ? vocabulary::element_for(symbol) : nullptr;
  if (element != nullptr && element->rule == vocabulary::Rule::plain &&
      !element->arity.allows(arguments.size()))
    builder.warn(Warning::operand_count);
  return builder.apply(head, arguments);
}

/// A name that starts with an underscore is words to be spoken as they are.
Node* read_intent_name(Builder& builder, std::string_view written) {
  if (!written.starts_with('_'))
    return builder.symbol(concept_symbol(concept_name(written), builder.arena()));
  if (written == "_") return builder.symbol("notation.prose"_symbol);
  return builder.variable(written.substr(1));
}

Node* read_intent_number(Builder& builder, std::string_view text) {
  if (!text.starts_with('-')) return builder.number(text);
  return builder.negative(builder.number(text.substr(1)));
}

}  // namespace

Operand read_intent(Builder& builder, const Token& token) {
  std::vector<Node*> referred(token.children.size());
  const auto refer = [&](std::string_view name) {
    const auto found = std::ranges::lower_bound(token.children, name, {}, &NamedRow::name);

    Node*& term = referred[static_cast<std::size_t>(found - token.children.begin())];
    return term != nullptr ? builder.repeat(term) : term = term_of(builder, *found->row);
  };
  NodeList stack = builder.list();
  List<std::size_t> heads(builder.arena());
  IntentScanner scanner(token.text);
  for (Item item = scanner.next(); item < Item::end; item = scanner.next()) {
    if (item == Item::name) stack.push(read_intent_name(builder, scanner.text()));
    if (item == Item::number) stack.push(read_intent_number(builder, scanner.text()));
    if (item == Item::reference) stack.push(refer(scanner.text()));
    if (item == Item::open) heads.push(stack.size() - 1);
    if (item != Item::close) continue;
    const std::size_t head = heads.pop();
    stack[head] = apply_concept(builder, stack[head], stack.view().subspan(head + 1));
    while (stack.size() > head + 1) stack.pop();
  }
  return {stack.back(), is_statement(stack.back())};
}

}  // namespace mathstream::presentation
