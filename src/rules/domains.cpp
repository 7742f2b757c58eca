#include "rules/domains.hpp"

#include <algorithm>
#include <vector>

#include "vocabulary/types.hpp"

namespace mathstream::rules {
namespace {

using vocabulary::Type;

bool applies(const Node* term, const Symbol* symbol, std::size_t operands) {
  return term->head() == symbol && term->operands().size() == operands;
}

Node* set_of(Construct& c, const Range& range, const Symbol* interval) {
  if (range.set == nullptr) {
    const auto infinity = [&c] { return c.terms.symbol("nums1.infinity"_symbol); };
    Node* low =
        range.low != nullptr ? range.low : c.terms.apply("arith1.unary_minus"_symbol, {infinity()});
    return c.terms.apply(interval, {low, range.high != nullptr ? range.high : infinity()});
  }
  // Only an integral does not care whether an interval has its end points.
  const bool integrates = c.op != nullptr && c.op->rule == vocabulary::Rule::integral;
  if (range.is_interval && (integrates || range.set->head() == "interval1.interval_cc"_symbol)) {
    with_symbol(range.set->children.front(), interval);
  }
  return range.set;
}

bool mentions_a_variable(const Construct& c, Node* term) {
  bool found = false;
  for_each_node(term, [&](const Node& node) {
    found = found || (node.kind() == Kind::variable &&
                      std::any_of(c.variables.begin(), c.variables.end(), [&](Node* variable) {
                        return variable_name(variable) == node.event.text();
                      }));
  });
  return found;
}

/// `S`, if `claim` is `variable ∈ S` and `S` does not depend on the bound variables.
Node* set_named_by(const Construct& c, const Node* claim, Node* variable) {
  if (!applies(claim, "set1.in"_symbol, 2)) return nullptr;
  if (variable_name(claim->operands()[0]) != variable_name(variable)) return nullptr;
  return mentions_a_variable(c, claim->operands()[1]) ? nullptr : claim->operands()[1];
}

/// Whether `claim` is `variable / n ∈ Z` for a literal `n`, which makes the variable an integer.
bool is_divisibility(const Node* claim, Node* variable) {
  if (!applies(claim, "set1.in"_symbol, 2)) return false;
  const Node* quotient = claim->operands()[0];
  return claim->operands()[1]->symbol() == "setname1.Z"_symbol &&
         applies(quotient, "arith1.divide"_symbol, 2) &&
         variable_name(quotient->operands()[0]) == variable_name(variable) &&
         quotient->operands()[1]->kind() == Kind::integer;
}

std::vector<Node*> conjuncts_of(const std::vector<Node*>& conditions) {
  std::vector<Node*> conjuncts;
  std::vector<Node*> pending(conditions.rbegin(), conditions.rend());
  while (!pending.empty()) {
    Node* claim = pending.back();
    pending.pop_back();
    if (claim->head() == "logic1.and"_symbol) {
      pending.insert(pending.end(), claim->operands().rbegin(), claim->operands().rend());
    } else {
      conjuncts.push_back(claim);
    }
  }
  return conjuncts;
}

const Symbol* numbers_of_type(Node* variable) {
  Node* type = attribute_of(variable, "mathmltypes.type"_symbol);
  if (type == nullptr) return nullptr;
  const Type* known = type->symbol() != nullptr ? find_type(&Type::symbol, type->symbol())
                                                : find_type(&Type::name, variable_name(type));
  return known != nullptr ? known->numbers : nullptr;
}

Node* universe_of(Construct& c, Node* variable, const std::vector<Node*>& conjuncts) {
  for (const Node* claim : conjuncts) {
    if (Node* set = set_named_by(c, claim, variable)) return set;
  }
  const bool whole = std::any_of(conjuncts.begin(), conjuncts.end(), [variable](const Node* claim) {
    return is_divisibility(claim, variable);
  });
  const Symbol* numbers = whole ? "setname1.Z"_symbol : numbers_of_type(variable);
  return numbers != nullptr ? c.terms.symbol(numbers) : nullptr;
}

/// A set that holds every value for which the conditions are true.
Node* universe(Construct& c) {
  const std::vector<Node*> conjuncts =
      c.classic() ? conjuncts_of(c.conditions) : std::vector<Node*>();
  std::vector<Node*> factors;
  for (Node* variable : c.variables) {
    factors.push_back(universe_of(c, variable, conjuncts));
    if (factors.back() == nullptr) {
      const std::string_view stem = c.classic() ? classic_universe : w3c_universe;
      return c.terms.leaf(Kind::variable, c.shop.names.unused_since(stem, c.shop.offset));
    }
  }
  for (Node*& factor : factors) factor = c.terms.repeat(factor);
  return c.terms.combine("set1.cartesian_product"_symbol, factors);
}

}  // namespace

Node* range_of(Construct& c, const Symbol* interval) {
  if (c.ranges.empty()) return nullptr;
  std::vector<Node*> sets;
  bool one_for_each_variable = c.ranges.size() == c.variables.size();
  for (const Range& range : c.ranges) {
    one_for_each_variable &= range.set == nullptr || range.is_interval;
    sets.push_back(set_of(c, range, interval));
  }
  return c.terms.combine(
      one_for_each_variable ? "set1.cartesian_product"_symbol : "set1.intersect"_symbol, sets);
}

Node* domain_of(Construct& c, const DomainStyle& style) {
  Node* range = range_of(c, style.interval);
  if (c.conditions.empty()) return range;
  Node* condition = c.terms.combine("logic1.and"_symbol, c.conditions);
  if (c.classic() && range == nullptr && c.variables.size() == 1 && !style.keep_condition) {
    if (Node* set = set_named_by(c, condition, c.variables.front())) {
      for (Node* part : {condition, condition->children[0], condition->children[1]})
        c.discard(part);
      return set;
    }
  }
  return c.terms.apply(style.suchthat,
                       {range != nullptr ? range : universe(c), c.lambda(condition)});
}

Node* domain_or_universe(Construct& c, const DomainStyle& style) {
  return c.has_domain() ? domain_of(c, style) : universe(c);
}

}  // namespace mathstream::rules
