#include "formats/presentation/parse/calculus.hpp"

#include <algorithm>

#include "formats/presentation/parse/bindings.hpp"
#include "formats/presentation/parse/clauses.hpp"
#include "formats/presentation/parse/scripts.hpp"
#include "formats/presentation/parse/variables.hpp"
#include "support/ascii.hpp"

namespace mathstream::presentation {
namespace {

/// `d`, `dx` or `d²x`.
struct Differential {
  const Symbol* sign = nullptr;
  Node* of = nullptr;
  Node* order = nullptr;
};

bool is_differential_sign(const Symbol* symbol) {
  return symbol == "notation.differential"_symbol || symbol == "notation.partial"_symbol;
}

Differential as_differential(Node* term) {
  Node* order = nullptr;
  if (applies(term, "arith1.power"_symbol, 2)) {
    order = term->operands()[1];
    term = term->operands()[0];
  }
  if (is_differential_sign(term->symbol())) return {term->symbol(), nullptr, order};
  if (!is_differential_sign(term->head()) || term->operands().empty()) return {};
  return {term->head(), term->operands()[0],
          term->operands().size() > 1 ? term->operands()[1] : order};
}

Nodes factors_of(Node* const& term) {
  return term->head() == "arith1.times"_symbol && !term->operands().empty() ? term->operands()
                                                                            : Nodes(&term, 1);
}

/// Adds a factor of a derivative's denominator to its binding.
bool add_denominator(Builder& builder, Differential factor, bool has_order, Binding& binding) {
  if (factor.of == nullptr) return false;
  if (applies(factor.of, "arith1.power"_symbol, 2) && factor.order == nullptr) {
    // With no order above the line, `∂x^i` is a coordinate.
    factor.order = has_order ? factor.of->operands()[1] : nullptr;
    factor.of = has_order ? factor.of->operands()[0]
                          : builder.apply("notation.upper_index"_symbol, factor.of->operands());
  }
  const std::size_t before = binding.variables.size();
  if (!is_bindable(factor.of) || !add_variables(factor.of, binding.variables) ||
      binding.variables.size() == before)
    return false;
  binding.degrees.push(factor.order);
  return true;
}

/// Gives the value of a derivative or an antiderivative its arguments as they were written.
Node* at_written_variables(Builder& builder, Node* term, const NodeList& variables) {
  const bool is_value =
      term->kind() == Kind::apply && term->children().front()->kind() == Kind::apply;
  return is_value && builder.binds_indexed_name
             ? builder.apply(term->children().front(), variables.view())
             : term;
}

Node* partial_in(Builder& builder, Nodes variables, Node* body) {
  Derivative derivative{Binding(builder.arena()), true};
  for (Node* variable : variables) {
    if (!add_denominator(builder, {.of = variable}, false, derivative.binding)) return nullptr;
  }
  return differentiate(builder, derivative, body);
}

/// Whether a subscript of `∂` names variables, as in `∂_t`, rather than numbers them, as in `∂_μ`.
bool names_coordinates(const Row& script) {
  return std::ranges::all_of(script.tokens, [](const Token& token) {
    return token.role == Role::name && !is_among(token.code, U"ijklmnabcdμνρσαβγδκλ");
  });
}

/// The points of an upper limit such as `(1+, 0−)`, which the path of an integral goes round.
Nodes encircled_points(Builder& builder, const Row* limit) {
  const Token* group = limit != nullptr ? limit->sole() : nullptr;
  if (group == nullptr || !group->is(Role::group, '(') || group->first->parts.empty()) return {};
  const Symbol* side = group->first->parts.back().term->head();
  return side == "notation.from_above"_symbol || side == "notation.from_below"_symbol
             ? terms_of(builder, group->first->parts)
             : Nodes();
}

Node* apply_nabla(Builder& builder, const Token& sign, const Symbol* symbol, Node* operand) {
  const Token* exponent = sign.sup() != nullptr ? sign.sup()->sole() : nullptr;
  const bool is_laplacian = symbol == "veccalc1.grad"_symbol && exponent != nullptr &&
                            exponent->text == "2" && sign.sub() == nullptr;
  if (is_laplacian)
    return builder.apply(
        with_scripts(builder, builder.symbol("veccalc1.Laplacian"_symbol), sign, {.sup = true}),
        {operand});
  NodeList variables = builder.list();
  const bool names_variables = sign.sub() != nullptr && names_coordinates(*sign.sub()) &&
                               std::ranges::all_of(sign.sub()->parts, [&](const Part& part) {
                                 return add_variables(part.term, variables);
                               });
  Node* head =
      with_scripts_and_primes(builder, builder.symbol(symbol), sign, {.sub = names_variables});
  if (!names_variables) return builder.apply(head, {operand});
  return builder.apply(builder.apply(head, {builder.lambda(variables.view(), operand)}),
                       variables.view());
}

}  // namespace

std::optional<Derivative> derivative_in(Builder& builder, Node* numerator, Node* denominator) {
  const Nodes above = factors_of(numerator);
  const Differential top = as_differential(above.front());
  if (top.sign == nullptr) return std::nullopt;
  Derivative derivative{Binding(builder.arena()), top.sign == "notation.partial"_symbol};
  Nodes below = factors_of(denominator);
  while (!below.empty() && as_differential(below.front()).sign != nullptr) {
    if (!add_denominator(builder, as_differential(below.front()), top.order != nullptr,
                         derivative.binding))
      return std::nullopt;
    below = below.subspan(1);
  }
  // In `d/dx f`, the body looks like more of the denominator.
  if (derivative.binding.variables.empty() || (!below.empty() && top.of != nullptr))
    return std::nullopt;
  NodeList body = builder.list();
  if (top.of != nullptr) body.push(top.of);
  body.append(above.subspan(1));
  body.append(below);
  if (!body.empty()) derivative.body = builder.combine("arith1.times"_symbol, body.view());
  derivative.is_partial |= derivative.binding.variables.size() > 1;
  derivative.binding.degree = top.order;
  Node*& first_degree = derivative.binding.degrees[0];
  if (derivative.binding.variables.size() == 1 && top.order != nullptr) {
    const bool differ = first_degree != nullptr && first_degree->kind() == Kind::integer &&
                        top.order->kind() == Kind::integer &&
                        first_degree->event.text() != top.order->event.text();
    if (differ) return std::nullopt;
    first_degree = derivative.is_partial ? builder.repeat(top.order) : nullptr;
  }
  return derivative;
}

Node* differentiate(Builder& builder, const Derivative& derivative, Node* body) {
  Node* term = derivative.is_partial
                   ? builder.construct("partialdiff", "calculus1.partialdiff"_symbol,
                                       derivative.binding, body)
                   : builder.construct("diff", "calculus1.diff"_symbol, derivative.binding, body);
  return at_written_variables(builder, term, derivative.binding.variables);
}

Node* divide(Builder& builder, Node* numerator, Node* denominator) {
  const std::optional<Derivative> derivative = derivative_in(builder, numerator, denominator);
  if (derivative && derivative->body != nullptr)
    return differentiate(builder, *derivative, derivative->body);
  return builder.apply("arith1.divide"_symbol, {numerator, denominator});
}

Node* apply_differential_sign(Builder& builder, const Token& sign, const Symbol* symbol,
                              Node* operand) {
  if (!is_differential_sign(symbol)) return apply_nabla(builder, sign, symbol, operand);
  const bool is_plain = sign.scripts == nullptr ||
                        (sign.scripts->outer == nullptr && sign.scripts->pre_sub == nullptr &&
                         sign.scripts->pre_sup == nullptr);
  if (is_plain && sign.sub() == nullptr) {
    return sign.sup() == nullptr ? builder.apply(symbol, {operand})
                                 : builder.apply(symbol, {operand, term_of(builder, *sign.sup())});
  }
  if (is_plain && sign.sup() == nullptr && names_coordinates(*sign.sub())) {
    if (Node* term = partial_in(builder, terms_of(builder, sign.sub()->parts), operand))
      return term;
  }
  return builder.apply(with_scripts(builder, builder.symbol(symbol), sign), {operand});
}

Node* take_differentials(Builder& builder, Node* numerator, NodeList& variables) {
  NodeList rest = builder.list();
  for (Node* factor : factors_of(numerator)) {
    const bool is_taken = applies(factor, "notation.differential"_symbol, 1) &&
                          is_bindable(factor->operands()[0]) &&
                          add_variables(factor->operands()[0], variables);
    if (!is_taken) rest.push(factor);
  }
  return rest.empty() ? builder.integer("1") : builder.combine("arith1.times"_symbol, rest.view());
}

Node* integrate(Builder& builder, const Token& sign, const NodeList& variables, bool is_form,
                Node* body) {
  Binding binding(builder.arena());
  binding.variables = variables;
  Node* lower = sign.sub() != nullptr ? term_of(builder, *sign.sub()) : nullptr;
  const bool is_condition = lower != nullptr && sign.sub()->parts.back().is_statement;
  const auto without_variable = [&](Node* limit) {
    return applies(limit, "relation1.eq"_symbol, 2) && is_bindable(limit->operands()[0]) &&
                   !variables.empty()
               ? limit->operands()[1]
               : limit;
  };
  if (const Nodes points = encircled_points(builder, sign.sup()); !points.empty()) {
    NodeList path = builder.list();
    path.push(lower != nullptr ? lower : builder.unstated());
    path.append(points);
    binding.domain = builder.apply("notation.loop"_symbol, path.view());
  } else if (sign.sup() != nullptr) {
    binding.low = lower != nullptr ? without_variable(lower) : builder.unstated();
    binding.high = without_variable(term_of(builder, *sign.sup()));
  } else if (is_condition && !variables.empty()) {
    binding.domain = builder.unstated();
    binding.conditions.push(lower);
  } else {
    binding.domain = lower;
  }
  // A symbol of the sign says what kind of domain it has.
  const Symbol* kind = sign.entry->symbol;
  if (binding.high != nullptr && (is_form || kind != nullptr)) {
    binding.domain =
        builder.apply("interval1.oriented_interval"_symbol,
                      {std::exchange(binding.low, nullptr), std::exchange(binding.high, nullptr)});
  }
  if (binding.domain == nullptr && (is_form || kind != nullptr))
    binding.domain = builder.unstated();
  if (kind != nullptr) binding.domain = builder.apply(kind, {binding.domain});
  Node* term = is_form
                   ? builder.apply("notation.integral"_symbol, {binding.domain, body})
                   : at_written_variables(
                         builder, builder.construct("int", "calculus1.int"_symbol, binding, body),
                         variables);
  return with_scripts_and_primes(builder, term, sign, {true, true, false});
}

}  // namespace mathstream::presentation
