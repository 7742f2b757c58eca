#include "formats/presentation/parse/binders.hpp"

#include <algorithm>

#include "formats/presentation/parse/bindings.hpp"
#include "formats/presentation/parse/clauses.hpp"
#include "formats/presentation/parse/scripts.hpp"
#include "formats/presentation/parse/variables.hpp"
#include "support/ascii.hpp"
#include "vocabulary/elements.hpp"

namespace mathstream::presentation {
namespace {

/// Searching bodies of any size would be quadratic when they nest.
constexpr std::uint64_t heaviest_searched = 200;

Node* head_of(Builder& builder, const Token& binder) {
  if (binder.role == Role::name) return read_primed_name(builder, binder);
  const Symbol* symbol = binder.entry->infix.symbol;
  return symbol != nullptr ? builder.symbol(symbol) : builder.sign(binder.text);
}

/// The one variable that stands as an index in a small `body`, or null.
Node* sole_index(Node* body) {
  if (body->weight() > heaviest_searched) return nullptr;
  Node* found = nullptr;
  bool is_sole = true;
  for_each_node(body, [&](const Node& node) {
    is_sole &= node.kind() != Kind::bind;
    if (node.head() != "notation.index"_symbol || node.operands().empty()) return;
    for (Node* index : node.operands().subspan(1)) {
      if (index->kind() != Kind::variable) continue;
      is_sole &= found == nullptr || variable_name(found) == variable_name(index);
      found = index;
    }
  });
  return is_sole ? found : nullptr;
}

/// In `∑_{N ≥ n} a_n` the variable is the side of the condition that the body has.
void prefer_variable_of_body(Builder& builder, Binding& binding, Node* body) {
  if (binding.variables.size() != 1 || binding.conditions.size() != 1 ||
      binding.domain != nullptr || body->weight() > heaviest_searched)
    return;
  const Node* claim = binding.conditions[0];
  if (claim->head() == nullptr || claim->head()->cd != "relation1" || claim->operands().size() != 2)
    return;
  const auto is_in_body = [body](Node* variable) {
    bool is_found = false;
    for_each_node(body, [&](Node& node) {
      is_found |= node.kind() == Kind::variable && variable_name(&node) == variable_name(variable);
    });
    return is_found;
  };
  Node* other = claim->operands()[1];
  if (binding.variables[0]->kind() != Kind::variable || other->kind() != Kind::variable ||
      is_in_body(binding.variables[0]) || !is_in_body(other))
    return;
  builder.guess(Guess::scope);
  binding.variables[0] = other;
}

Node* bind_nothing(Builder& builder, const Token& binder, Binding binding, Node* body) {
  if (binder.use() == Use::extremum && binding.domain == nullptr && binding.conditions.empty()) {
    return builder.apply(head_of(builder, binder), {body});
  }
  NodeList range = builder.list();
  if (binding.domain != nullptr) range.push(binding.domain);
  range.append(binding.conditions.view());
  Node* stated =
      range.empty() ? builder.unstated() : builder.combine("logic1.and"_symbol, range.view());
  return builder.apply("notation.implicit_index"_symbol, {head_of(builder, binder), stated, body});
}

/// Takes the sign off `0^+` or `a−`, and gives the variant of `tendsto` that it means.
std::string_view take_side(Node*& point) {
  const bool is_raised = applies(point, "notation.upper_index"_symbol, 2) &&
                         point->operands()[1]->kind() == Kind::string;
  if (is_raised && is_one_of(point->operands()[1]->event.text(), {"+", "−"})) {
    const bool is_above = point->operands()[1]->event.text() == "+";
    point = point->operands()[0];
    return is_above ? "above" : "below";
  }
  const bool is_above =
      applies(point, "arith1.plus"_symbol, 2) || applies(point, "notation.from_above"_symbol, 1);
  if (!is_above && !applies(point, "arith1.minus"_symbol, 2) &&
      !applies(point, "notation.from_below"_symbol, 1))
    return {};
  // Some write `a + 0`.
  const Node* last = point->operands().back();
  if (point->operands().size() == 2 && (last->kind() != Kind::integer || last->event.text() != "0"))
    return {};
  point = point->operands()[0];
  return is_above ? "above" : "below";
}

/// The arrow that `claim` applies, if it says what a variable tends to.
std::string_view arrow_of(const Node* claim) {
  if (claim->kind() != Kind::apply || claim->operands().size() != 2) return {};
  if (claim->head() == "notation.arrow"_symbol) return "→";
  const Node* head = claim->children().front();
  if (!applies(head, "notation.operator"_symbol, 1) ||
      head->operands().front()->kind() != Kind::string)
    return {};
  const std::string_view sign = head->operands().front()->event.text();
  return is_one_of(sign, {"↓", "↘", "↑", "↗"}) ? sign : std::string_view();
}

Node* limit_at(Builder& builder, const Token& binder, Node* variable, Node* claim, Node* body) {
  Node* point = claim->operands()[1];
  std::string_view side = take_side(point);
  if (const std::string_view arrow = arrow_of(claim); arrow != "→")
    side = arrow == "↓" || arrow == "↘" ? "above" : "below";
  const vocabulary::Element* tendsto = vocabulary::find_element("tendsto");
  Node* arrow = builder.symbol("notation.arrow"_symbol);
  arrow->event.set_origin(number_of(side.empty() ? *tendsto : *find_variant(*tendsto, side)));
  Node* name = builder.lambda({&variable, 1}, body)->children()[1]->children().front();
  Binding binding(builder.arena());
  binding.variables.push(variable);
  binding.conditions.push(builder.apply(arrow, {name, point}));
  return builder.construct("limit", head_of(builder, binder), binding, {&body, 1});
}

Node* limit(Builder& builder, const Token& binder, const Binding& binding, Node* body) {
  const bool has_arrow = binding.conditions.size() == 1 && !arrow_of(binding.conditions[0]).empty();
  if (has_arrow && binding.variables.size() == 1 &&
      is_bindable(binding.conditions[0]->operands()[0])) {
    return limit_at(builder, binder, binding.variables[0], binding.conditions[0], body);
  }
  if (binding.variables.empty() || (!has_arrow && !binding.conditions.empty())) {
    return bind_nothing(builder, binder, binding, body);
  }
  Node* point = has_arrow ? binding.conditions[0]->operands()[1] : binding.domain;
  return builder.apply(head_of(builder, binder), {point != nullptr ? point : builder.unstated(),
                                                  builder.symbol("limit1.null"_symbol),
                                                  builder.lambda(binding.variables.view(), body)});
}

}  // namespace

Binding binding_of(Builder& builder, const Token& binder) {
  const Parts lower = binder.sub() != nullptr ? binder.sub()->parts : Parts();
  return read_binding(builder, lower, binder.use() == Use::limit ? nullptr : binder.sup());
}

Node* bind(Builder& builder, const Token& binder, Binding binding, Node* body) {
  const Use use = binder.use();
  const ReadScripts read{true, use != Use::limit, false};
  if (use == Use::limit)
    return with_scripts(builder, limit(builder, binder, binding, body), binder, read);
  if (binding.variables.empty() && binding.conditions.empty() && use != Use::extremum) {
    if (Node* index = sole_index(body)) {
      builder.guess(Guess::scope);
      binding.variables.push(index);
    }
  }
  if (binding.variables.empty())
    return with_scripts(builder, bind_nothing(builder, binder, binding, body), binder, read);
  prefer_variable_of_body(builder, binding, body);
  if (binding.domain == nullptr) binding.domain = builder.unstated();
  const std::string_view element =
      use == Use::binder ? "sum" : (use == Use::extremum ? "max" : "union");
  return with_scripts(builder,
                      builder.construct(element, head_of(builder, binder), binding, {&body, 1}),
                      binder, read);
}

Node* expectation(Builder& builder, const Row& lower, Node* body) {
  NodeList variables = builder.list();
  const auto is_drawn = [](const Part& part) {
    return applies(part.term, "notation.similar"_symbol, 2);
  };
  const bool fits =
      is_drawn(lower.parts.back()) && std::ranges::all_of(lower.parts, [&](const Part& part) {
        return add_variables(is_drawn(part) ? part.term->operands()[0] : part.term, variables);
      });
  if (!fits) return nullptr;
  // Each distribution takes the names since the one before it, and the last is the innermost.
  for (std::size_t end = lower.parts.size(); end > 0;) {
    std::size_t first = end - 1;
    while (first > 0 && !is_drawn(lower.parts[first - 1])) --first;
    NodeList drawn = builder.list();
    for (const Part& part : lower.parts.subspan(first, end - first))
      add_variables(is_drawn(part) ? part.term->operands()[0] : part.term, drawn);
    body = builder.apply("notation.expectation"_symbol, {lower.parts[end - 1].term->operands()[1],
                                                         builder.lambda(drawn.view(), body)});
    end = first;
  }
  return body;
}

Node* quantify(Builder& builder, const Token& quantifier, Parts parts, Node* body) {
  const Binding binding = read_conditions(builder, parts);
  const Symbol* symbol = quantifier.entry->symbol;
  Node* term = nullptr;
  if (binding.variables.empty()) {
    Node* stated = parts.empty() ? builder.unstated() : join_parts(builder, parts).term;
    term = builder.apply("notation.implicit_index"_symbol, {builder.symbol(symbol), stated, body});
  } else {
    term = builder.construct(symbol == "quant1.forall"_symbol ? "forall" : "exists", symbol,
                             binding, body);
  }
  return with_scripts(builder, term, quantifier);
}

Node* set_of(Builder& builder, Parts element, Parts conditions) {
  Node* first = element.front().term;
  const bool is_member = element.size() == 1 && (applies(first, "set1.in"_symbol, 2) ||
                                                 applies(first, "set1.subset"_symbol, 2));
  Binding binding(builder.arena());
  const bool is_named = element.size() == 1 && first->kind() != Kind::integer &&
                        add_variables(is_member ? first->operands()[0] : first, binding.variables);
  Node* body = nullptr;
  // `{x_i : i ∈ I}` binds its index.
  const bool is_indexed = is_named && !is_member && binding.variables[0]->kind() != Kind::variable;
  if (is_named && !is_indexed) {
    if (is_member && first->head() == "set1.in"_symbol) {
      binding.domain = first->operands()[1];
    } else if (is_member) {
      binding.conditions.push(first);
    }
    for_each_run(
        conditions, [](Separator after) { return after != Separator::prose; },
        [&](Parts run) { binding.conditions.push(join_parts(builder, run).term); });
  } else {
    binding = read_binding(builder, conditions, nullptr, false);
    body = join_parts(builder, element).term;
    if (binding.domain == nullptr) builder.guess(Guess::scope);
  }
  if (binding.variables.empty()) {
    return builder.apply(
        "notation.implicit_index"_symbol,
        {builder.symbol("set1.set"_symbol), join_parts(builder, conditions).term, body});
  }
  if (binding.domain == nullptr) binding.domain = builder.unstated();
  return builder.construct("set", builder.symbol("set1.set"_symbol), binding,
                           body != nullptr ? Nodes(&body, 1) : Nodes());
}

Node* family(Builder& builder, const Token& group, Node* body) {
  Binding binding = read_binding(builder, group.sub()->parts, group.sup());
  if (binding.variables.empty()) return nullptr;
  if (binding.domain == nullptr) binding.domain = builder.unstated();
  Node* term = group.code == '{' ? builder.construct("set", "set1.set"_symbol, binding, body)
                                 : builder.construct("list", "list1.list"_symbol, binding, body);
  return with_scripts_and_primes(builder, term, group, {true, true, false});
}

Node* evaluate(Builder& builder, const Token& bar, Node* body) {
  const Parts lower = bar.sub() != nullptr ? bar.sub()->parts : Parts();
  const auto is_assignment = [](const Part& part) {
    return applies(part.term, "relation1.eq"_symbol, 2) && is_bindable(part.term->operands()[0]);
  };
  NodeList variables = builder.list();
  NodeList values = builder.list();
  if (std::ranges::all_of(lower, is_assignment)) {
    for (const Part& part : lower) {
      variables.push(part.term->operands()[0]);
      values.push(part.term->operands()[1]);
    }
  }
  Node* term = nullptr;
  if (bar.sup() != nullptr) {
    Node* low = variables.size() == 1
                    ? values[0]
                    : (lower.empty() ? builder.unstated() : join_parts(builder, lower).term);
    Node* high = term_of(builder, *bar.sup());
    if (variables.size() == 1 && is_assignment({{high}})) high = high->operands()[1];
    term = builder.apply(
        "notation.evaluated"_symbol,
        {variables.size() == 1 ? builder.lambda(variables.view(), body) : body, low, high});
  } else if (!variables.empty()) {
    term = builder.apply(builder.lambda(variables.view(), body), values.view());
  } else if (lower.empty()) {
    term = body;
  } else {
    const Operand place = join_parts(builder, lower);
    const Token* name = bar.sub()->sole();
    const bool is_set = name != nullptr && name->role == Role::name && is_capital(name->code);
    if (!place.is_statement) builder.guess(Guess::script);
    term = builder.apply(is_set ? "fns1.restriction"_symbol : "notation.evaluated"_symbol,
                         {body, place.term});
  }
  return with_scripts_and_primes(builder, term, bar, {true, true, false});
}

}  // namespace mathstream::presentation
