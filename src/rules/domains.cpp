#include "rules/domains.hpp"

#include <unordered_map>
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
    with_symbol(range.set->children().front(), interval);
  }
  return range.set;
}

/// What the conjuncts of a condition say of the bound variables.
class Memberships {
 public:
  explicit Memberships(const Construct& c) {
    for (Node* variable : c.variables) known_[variable_name(variable)];
  }

  void note(const Node* claim) {
    if (!applies(claim, "set1.in"_symbol, 2)) return;
    Node* member = claim->operands()[0];
    Node* set = claim->operands()[1];
    const bool divides = set->symbol() == "setname1.Z"_symbol &&
                         applies(member, "arith1.divide"_symbol, 2) &&
                         member->operands()[1]->kind() == Kind::integer;
    const auto variable = known_.find(variable_name(divides ? member->operands()[0] : member));
    if (variable == known_.end()) return;
    if (divides) {
      variable->second.is_whole = true;
    } else if (variable->second.set == nullptr && is_independent(set)) {
      variable->second.set = set;
    }
  }

  struct Known {
    /// `S` of the first `x ∈ S` where `S` does not depend on the bound variables.
    Node* set = nullptr;
    /// There is an `x / n ∈ Z` with a literal `n`.
    bool is_whole = false;
  };
  [[nodiscard]] Known of(Node* variable) const { return known_.at(variable_name(variable)); }

 private:
  [[nodiscard]] bool is_independent(Node* set) const {
    // Searching sets of any size would be quadratic when they nest.
    constexpr std::uint64_t heaviest_searched = 10'000;
    if (set->weight() > heaviest_searched) return false;
    bool found = false;
    for_each_node(set, [&](const Node& node) {
      found = found || (node.kind() == Kind::variable && known_.contains(node.event.text()));
    });
    return !found;
  }

  std::unordered_map<std::string_view, Known> known_;
};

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

Node* universe_of(Construct& c, Node* variable, const Memberships::Known& known) {
  if (known.set != nullptr) return known.set;
  const Symbol* numbers = known.is_whole ? "setname1.Z"_symbol : numbers_of_type(variable);
  return numbers != nullptr ? c.terms.symbol(numbers) : nullptr;
}

/// A set that holds every value for which the conditions are true.
Node* universe(Construct& c) {
  Memberships memberships(c);
  if (c.classic()) {
    for (const Node* claim : conjuncts_of(c.conditions)) memberships.note(claim);
  }
  std::vector<Node*> factors;
  for (Node* variable : c.variables) {
    factors.push_back(universe_of(c, variable, memberships.of(variable)));
    if (factors.back() == nullptr) {
      const std::string_view stem = c.classic() ? classic_universe : w3c_universe;
      return c.terms.leaf(Kind::variable, c.context.names.unused_since(stem, c.context.offset));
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
    Memberships memberships(c);
    memberships.note(condition);
    if (Node* set = memberships.of(c.variables.front()).set) {
      for (Node* part : {condition, condition->children()[0], condition->children()[1]})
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
