#include <string>
#include <unordered_map>
#include <vector>

#include "rules/domains.hpp"
#include "rules/rule_classes.hpp"

namespace mathstream::rules {
namespace {

/// The operand as a function: itself, if no variable is bound in it.
Node* function_of(Construct& c) {
  return c.variables.empty() ? c.operands.front() : c.lambda(c.operands.front());
}

/// A derivative or antiderivative is a function. The W3C takes its value at the variables.
Node* at_variables(Construct& c, Node* function) {
  if (c.classic() || c.variables.empty()) return function;
  return c.terms.apply(function, c.free_variables());
}

Node* over_domain(Construct& c, const Symbol* interval) {
  Node* domain = domain_of(c, {.interval = interval});
  return c.terms.apply(c.head, {domain, function_of(c)});
}

struct Approach {
  Node* point = nullptr;
  const Symbol* direction = nullptr;
};

Approach approach_of(const Construct& c) {
  if (c.ranges.size() + c.conditions.size() != 1) return {};
  if (c.conditions.empty()) {
    return c.ranges.front().high == nullptr ? Approach{c.ranges.front().low} : Approach{};
  }
  Node* claim = c.conditions.front();
  if (claim->kind() != Kind::apply || claim->operands().size() != 2) return {};
  const vocabulary::Element* arrow = origin_of(without_attributions(claim->children().front()));
  if (arrow == nullptr || arrow->rule != vocabulary::Rule::tendsto ||
      !c.is_the_variable(claim->operands()[0])) {
    return {};
  }
  for (Node* part : {claim, claim->children()[0], claim->children()[1]}) c.discard(part);
  return {claim->operands()[1], arrow->special};
}

Node* degree_or_one(Construct& c, Node* given) {
  return given != nullptr ? given : c.terms.integer("1");
}

/// Leaves each variable once, since a second of its name would hide the first. Gives the place that
/// each had among those.
std::vector<std::size_t> merge_repeated_variables(Construct& c) {
  std::vector<std::size_t> places;
  places.reserve(c.variables.size());
  std::unordered_map<std::string_view, std::size_t> seen;
  std::size_t kept = 0;
  for (Node* variable : c.variables) {
    const std::size_t place = seen.try_emplace(variable_name(variable), kept).first->second;
    places.push_back(place);
    if (place == kept) {
      c.variables[kept++] = variable;
    } else {
      c.discard(variable);
    }
  }
  c.variables.resize(kept);
  return places;
}

/// One for each variable that is left: the sum of those that it was given.
std::vector<Node*> degrees_at(Construct& c, const std::vector<std::size_t>& places) {
  std::vector<Node*> degrees(c.variables.size());
  for (std::size_t i = 0; i < places.size(); ++i) {
    Node*& sum = degrees[places[i]];
    Node* degree = degree_or_one(c, c.variable_degrees[i]);
    sum = sum == nullptr ? degree : c.terms.apply("arith1.plus"_symbol, {sum, degree});
  }
  return degrees;
}

}  // namespace

Node* integral(Construct& c) {
  if (c.operands.size() != 1) return nullptr;
  if (!c.has_domain()) {
    if (c.op->symbol == "calculus1.defint"_symbol) return nullptr;
    return at_variables(c, c.terms.apply(c.head, {function_of(c)}));
  }
  with_symbol(c.head, "calculus1.defint"_symbol);
  return over_domain(
      c, c.classic() ? "interval1.interval"_symbol : "interval1.oriented_interval"_symbol);
}

Node* series(Construct& c) {
  if (c.operands.size() != 1 || !c.has_domain()) return nullptr;
  return over_domain(c, "interval1.integer_interval"_symbol);
}

Node* derivative(Construct& c) {
  if (c.operands.size() != 1 || c.has_domain()) return nullptr;
  if (c.variables.size() > 1) {
    // SymPy writes `diff` whenever the function has just one of the variables.
    with_symbol(c.head, "calculus1.partialdiff"_symbol);
    return partial_derivative(c);
  }
  if (c.has_variable_degrees() && c.degree != nullptr) return nullptr;
  Node* order = c.has_variable_degrees() ? c.variable_degrees.front() : c.degree;
  if (order == nullptr) {
    return at_variables(
        c, c.terms.apply(with_symbol(c.head, "calculus1.diff"_symbol), {function_of(c)}));
  }
  with_symbol(c.head, "calculus1.nthdiff"_symbol);
  return at_variables(c, c.terms.apply(c.head, {order, function_of(c)}));
}

Node* partial_derivative(Construct& c) {
  if (c.operands.size() != 1 || c.variables.empty() || c.has_domain()) return nullptr;
  const std::vector<std::size_t> places = merge_repeated_variables(c);
  std::vector<Node*> numbers;
  if (c.classic() && !c.has_variable_degrees() && c.degree == nullptr) {
    numbers.reserve(places.size());
    for (const std::size_t place : places)
      numbers.push_back(c.terms.integer(std::to_string(place + 1)));
    return c.terms.apply(c.head, {c.terms.apply("list1.list"_symbol, numbers), function_of(c)});
  }
  numbers = degrees_at(c, places);
  Node* degrees = c.terms.apply("list1.list"_symbol, numbers);
  Node* total = c.degree;
  if (total == nullptr) {
    for (Node*& number : numbers) number = c.terms.repeat(number);
    total = c.terms.apply("arith1.plus"_symbol, numbers);
  }
  with_symbol(c.head, "calculus1.partialdiffdegree"_symbol);
  return at_variables(c, c.terms.apply(c.head, {degrees, total, function_of(c)}));
}

Node* limit(Construct& c) {
  if (c.operands.size() != 1 || c.variables.size() > 1) return nullptr;
  const Approach approach = approach_of(c);
  if (approach.point == nullptr) return nullptr;
  const Symbol* unstated = c.classic() ? "limit1.both_sides"_symbol : "limit1.null"_symbol;
  Node* direction = c.terms.symbol(approach.direction != nullptr ? approach.direction : unstated);
  return c.terms.apply(c.head, {approach.point, direction, function_of(c)});
}

}  // namespace mathstream::rules
