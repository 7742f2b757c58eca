#include "rules/rewrite.hpp"

#include <utility>

#include "rules/rule_classes.hpp"

namespace mathstream::rules {
namespace {

using vocabulary::Rule;

Node* apply_rule(Rule rule, Construct& c) {
  switch (rule) {
    case Rule::nary:
    case Rule::plus:
    case Rule::statistic: return nary(c);
    case Rule::relation: return relation(c);
    case Rule::extremum: return extremum(c);
    case Rule::moment: return moment(c);
    case Rule::root: return root(c);
    case Rule::log: return logarithm(c);
    case Rule::selector: return selector(c);
    case Rule::quantifier: return quantifier(c);
    case Rule::lambda: return lambda(c);
    case Rule::integral: return integral(c);
    case Rule::derivative: return derivative(c);
    case Rule::partial_derivative: return partial_derivative(c);
    case Rule::series: return series(c);
    case Rule::limit: return limit(c);
    case Rule::set: return set(c);
    case Rule::list: return list(c);
    case Rule::plain:
    case Rule::constant:
    case Rule::minus:
    case Rule::vector_calculus:
    case Rule::tendsto:
    case Rule::interval: break;
  }
  return c.variables.empty() || !c.operands.empty() ? general(c) : nullptr;
}

bool takes_its_qualifiers(Rule rule, const Construct& c) {
  const bool differentiates = rule == Rule::derivative || rule == Rule::partial_derivative;
  const bool takes_degree = differentiates || rule == Rule::root || rule == Rule::moment;
  return c.strays.empty() && (c.degree == nullptr || takes_degree) &&
         (!c.has_variable_degrees() || differentiates) &&
         (c.logbase == nullptr || rule == Rule::log) &&
         (c.momentabout == nullptr || rule == Rule::moment) &&
         (c.conditions.empty() || !c.variables.empty());
}

/// Makes leading operands of the qualifiers that the general rule has no place for.
void set_aside_qualifiers(Construct& c) {
  std::vector<Node*> values = c.variable_degrees;
  if (c.variables.empty()) values = std::exchange(c.conditions, {});
  values.insert(values.end(), {c.degree, c.momentabout, c.logbase});
  std::erase(values, nullptr);
  c.strays.insert(c.strays.begin(), values.begin(), values.end());
}

}  // namespace

Node* rewrite(const Context& context, const vocabulary::Element* op, const Node& application) {
  Construct c(context, op, application);
  const Rule rule = op != nullptr ? op->rule : Rule::plain;
  if (takes_its_qualifiers(rule, c)) {
    if (Node* term = apply_rule(rule, c)) return term;
  }
  context.diagnostics.warn(Warning::unusual_qualifier);
  set_aside_qualifiers(c);
  return general(c);
}

}  // namespace mathstream::rules
