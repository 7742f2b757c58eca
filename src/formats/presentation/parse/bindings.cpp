#include "formats/presentation/parse/bindings.hpp"

#include <algorithm>
#include <functional>

#include "formats/presentation/parse/clauses.hpp"
#include "formats/presentation/parse/variables.hpp"
#include "support/ascii.hpp"

namespace mathstream::presentation {
namespace {

/// More would make the search for repeats slow, and no formula has them.
constexpr std::size_t most_variables = 32;

bool is_same_variable(const Node* a, const Node* b) {
  if (a->kind() == Kind::variable || b->kind() == Kind::variable) {
    return a->kind() == b->kind() && a->event.text() == b->event.text();
  }
  return name_of_indexed(a) == name_of_indexed(b);
}

bool is_bound_in(const NodeList& variables, const Node* term) {
  return std::ranges::any_of(
      variables, [term](const Node* variable) { return is_same_variable(variable, term); });
}

/// The sides of a relation or of a chain of them.
Nodes sides_of(Builder& builder, Node* claim) {
  if (claim->kind() != Kind::apply || claim->head() == "notation.prose"_symbol) return {};
  if (applies(claim, "fns2.predicate_on_list"_symbol, 2)) {
    return claim->operands()[1]->kind() == Kind::apply ? claim->operands()[1]->operands() : Nodes();
  }
  if (claim->head() != "logic1.and"_symbol) return claim->operands();
  NodeList sides = builder.list();
  for (const Node* link : claim->operands()) {
    if (link->kind() != Kind::apply || link->operands().size() != 2) return {};
    if (sides.empty()) sides.push(link->operands()[0]);
    sides.push(link->operands()[1]);
  }
  return sides.view();
}

/// Adds the variables of a small term such as `i + j` or `|α|`.
void add_variables_within(Node* term, NodeList& variables) {
  constexpr std::uint64_t heaviest_side = 32;
  if (term->weight() > heaviest_side) return;
  // In `|x − i/m| ≥ δ` the index is the likelier.
  for_each_node(term, [&](Node& node) {
    if (is_one_of(variable_name(&node), {"i", "j", "k"}) && variables.empty())
      add_variables(&node, variables);
  });
  if (!variables.empty() && term->head() != "arith1.plus"_symbol) return;
  const auto add_from = [&](Nodes operands) {
    for (Node* operand : operands) {
      if (is_bindable(operand)) add_variables(operand, variables);
    }
  };
  if (term->kind() != Kind::apply) return;
  add_from(term->operands());
  for (const Node* operand : term->operands()) {
    if (operand->head() != nullptr && !is_bindable(operand)) add_from(operand->operands());
  }
}

void add_variables_of_claim(Builder& builder, Node* claim, NodeList& variables) {
  const Nodes sides = sides_of(builder, claim);
  if (sides.size() < 2) return;
  const std::size_t before = variables.size();
  if (sides.size() > 2) {
    for (Node* side : sides.subspan(1, sides.size() - 2)) add_variables(side, variables);
  } else if (add_variables(sides[0], variables)) {
    // `i < j` ranges over both, and `i < n` does not.
    const auto is_index = [](Node* side) {
      return is_one_of(variable_name(side), {"i", "j", "k", "l"});
    };
    if (before > 0 || !is_index(sides[0]) || !is_index(sides[1])) return;
    builder.guess(Guess::scope);
    if (variable_name(sides[0]) == "i" && variable_name(sides[1]) == "j")
      add_variables(sides[1], variables);
    return;
  }
  if (!variables.empty()) return;
  builder.guess(Guess::scope);
  if (sides[0]->kind() == Kind::integer) add_variables(sides[1], variables);
  if (variables.empty()) add_variables_within(sides[sides.size() > 2 ? 1 : 0], variables);
}

/// The product of `count` copies of `set`.
Node* power_of(Builder& builder, Node* set, std::size_t count) {
  NodeList factors = builder.list();
  factors.push(set);
  while (factors.size() < count) factors.push(builder.repeat(set));
  return builder.combine("set1.cartesian_product"_symbol, factors.view());
}

/// The set that `claim` gives its left side to range over, or null.
Node* range_in(Builder& builder, const Node* claim, const Row* upper, bool counts_up) {
  if (applies(claim, "set1.in"_symbol, 2) && upper == nullptr) return claim->operands()[1];
  if (!applies(claim, "relation1.eq"_symbol, 2) || !is_bindable(claim->operands()[0]))
    return nullptr;
  Node* low = claim->operands()[1];
  if (applies(low, "notation.range"_symbol, 2) && upper == nullptr)
    return builder.apply("interval1.integer_interval"_symbol, low->operands());
  if (upper == nullptr && (!counts_up || low->kind() != Kind::integer)) return nullptr;
  Node* high = upper != nullptr ? term_of(builder, *upper) : builder.unstated();
  if (applies(high, "relation1.eq"_symbol, 2) && is_bindable(high->operands()[0]) &&
      is_same_variable(high->operands()[0], claim->operands()[0])) {
    high = high->operands()[1];
  }
  return builder.apply("interval1.integer_interval"_symbol, {low, high});
}

bool is_name(const Part& part) { return !part.is_statement && is_bindable(part.term); }

void note_letters(Binding& binding) {
  for (const Node* variable : binding.variables) binding.letters |= letter_of(variable);
}

/// Takes `i, j = 1` or `x ∈ S` from the start of `parts`, if it is there.
bool take_range(Builder& builder, Parts& parts, const Row* upper, bool counts_up,
                Binding& binding) {
  const auto claim = std::ranges::find_if_not(parts, is_name);
  if (claim == parts.end() || !claim->is_statement ||
      claim - parts.begin() >= static_cast<std::ptrdiff_t>(most_variables))
    return false;
  const Parts names(parts.begin(), claim);
  const Parts rest(claim + 1, parts.end());
  // A further `y ∈ T` would need a factor of its own.
  const bool has_more_ranges = std::ranges::any_of(
      rest, [](const Part& part) { return part.term->head() == "set1.in"_symbol; });
  Node* range = has_more_ranges && upper == nullptr
                    ? nullptr
                    : range_in(builder, claim->term, upper, counts_up);
  if (range == nullptr || (!names.empty() && names.back().after > Separator::comma)) return false;
  NodeList variables = builder.list();
  for (const Part& name : names) add_variables(name.term, variables);
  if (!add_variables(claim->term->operands()[0], variables)) return false;
  binding.variables = variables;
  binding.domain = power_of(builder, range, names.size() + 1);
  parts = rest;
  return true;
}

/// Makes one condition of each run such as "n odd", whose names are variables.
Parts join_sentences(Builder& builder, Parts parts, Binding& binding) {
  const auto is_prose = [](Separator after) { return after == Separator::prose; };
  if (!has_separator(parts, is_prose)) return parts;
  List<Part> joined(builder.arena());
  const bool has_range = !binding.variables.empty();
  for_each_run(parts, std::not_fn(is_prose), [&](Parts run) {
    if (run.size() == 1) return joined.push(run.front());
    const auto name = std::ranges::find_if(run, is_name);
    if (name != run.end() && !has_range && joined.empty())
      add_variables(name->term, binding.variables);
    joined.push({join_parts(builder, run), run.back().after});
  });
  return joined.view();
}

void add_conditions(Builder& builder, Parts parts, Binding& binding) {
  bool takes_variables = binding.variables.empty();
  parts = join_sentences(builder, parts, binding);
  std::size_t first_name = 0;
  for (std::size_t at = 0; at < parts.size(); ++at) {
    const Part& part = parts[at];
    if (!part.is_statement && takes_variables && add_variables(part.term, binding.variables)) {
      if (part.after > Separator::comma) {
        takes_variables = false;
        first_name = at + 1;
      }
      continue;
    }
    if (part.term->symbol() == "notation.ellipsis"_symbol && at + 1 < parts.size()) {
      binding.conditions.push(part.term);
      continue;
    }
    // `x, y ∈ S` says it of both.
    const bool is_binary =
        part.is_statement && part.term->head() != nullptr && part.term->operands().size() == 2 &&
        part.term->head() != "logic1.and"_symbol && part.term->head() != "notation.prose"_symbol &&
        part.term->head() != "fns2.predicate_on_list"_symbol;
    for (const Part& name : parts.subspan(first_name, is_binary ? at - first_name : 0)) {
      if (is_name(name))
        binding.conditions.push(builder.apply(
            part.term->head(), {name.term, builder.repeat(part.term->operands()[1])}));
    }
    first_name = at + 1;
    const bool is_range = part.term->head() == "set1.in"_symbol;
    if (part.is_statement && (takes_variables || (is_range && binding.domain == nullptr &&
                                                  part.term->operands().size() == 2 &&
                                                  is_bindable(part.term->operands()[0])))) {
      add_variables_of_claim(builder, part.term, binding.variables);
    }
    takes_variables &= part.after <= Separator::comma || part.after >= Separator::over;
    binding.conditions.push(part.term);
  }
}

}  // namespace

bool add_variables(Node* term, NodeList& variables) {
  const Nodes items = term->head() == "notation.tuple"_symbol ? term->operands() : Nodes(&term, 1);
  if (items.empty() || variables.size() + items.size() > most_variables ||
      !std::ranges::all_of(items, is_bindable))
    return false;
  for (Node* item : items) {
    if (!is_bound_in(variables, item)) variables.push(item);
  }
  return true;
}

Binding read_conditions(Builder& builder, Parts parts) {
  Binding binding(builder.arena());
  add_conditions(builder, parts, binding);
  note_letters(binding);
  return binding;
}

Binding read_binding(Builder& builder, Parts lower, const Row* upper, bool counts_up) {
  Binding binding(builder.arena());
  if (!take_range(builder, lower, upper, counts_up, binding)) {
    // What is no name is what the variable ranges over, not the variable.
    Node* sole = lower.size() == 1 && !lower.front().is_statement ? lower.front().term : nullptr;
    const bool is_range =
        sole != nullptr && !is_bindable(sole) && sole->head() != "notation.tuple"_symbol;
    if (is_range) lower = {};
    if (upper != nullptr) {
      binding.domain =
          builder.apply("interval1.integer_interval"_symbol,
                        {is_range ? sole : builder.unstated(), term_of(builder, *upper)});
    } else if (is_range) {
      binding.domain = sole;
    }
  }
  add_conditions(builder, lower, binding);
  note_letters(binding);
  return binding;
}

}  // namespace mathstream::presentation
