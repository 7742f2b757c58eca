#include "rules/domains.hpp"
#include "rules/rule_classes.hpp"

namespace mathstream::rules {

Node* quantifier(Construct& c) {
  if (c.variables.empty() || c.operands.size() > 1) return nullptr;
  if (c.operands.empty() && !c.has_domain()) return nullptr;

  std::vector<Node*> premises;
  if (Node* range = range_of(c, "interval1.interval"_symbol)) {
    premises.push_back(c.terms.apply("set1.in"_symbol, {c.tuple(), range}));
  }
  std::vector<Node*>& bodies = c.operands;
  if (!c.conditions.empty()) {
    Node* condition = c.terms.combine("logic1.and"_symbol, c.conditions);
    (bodies.empty() ? bodies : premises).push_back(condition);
  }
  if (!premises.empty()) {
    bodies.insert(bodies.begin(), c.terms.combine("logic1.and"_symbol, premises));
  }
  return c.terms.bind(c.head, c.variables, c.terms.combine(c.op->special, bodies));
}

Node* lambda(Construct& c) {
  if (c.operands.size() != 1 || !c.has_domain()) return nullptr;
  Node* function = c.operands.front();
  if (c.variables.empty()) {
    c.discard(c.head);
  } else {
    function = c.terms.bind(c.head, c.variables, function);
  }
  return c.terms.apply("fns1.restriction"_symbol, {function, domain_of(c)});
}

Node* relation(Construct& c) {
  const Symbol* on_list = "fns2.predicate_on_list"_symbol;
  if (!c.variables.empty()) {
    return c.operands.size() > 1 ? nullptr : c.terms.apply(on_list, {c.head, values(c)});
  }
  if (c.operands.size() < 3) return general(c);
  if (Node* domain = domain_of(c)) {
    c.head = c.terms.apply("fns1.restriction"_symbol, {c.head, domain});
  }
  if (!c.classic()) {
    return c.terms.apply(on_list, {c.head, c.terms.apply("list1.list"_symbol, c.operands)});
  }
  constexpr std::size_t most_links_made = 64;
  if (c.operands.size() > most_links_made && c.head->weight() == 1) {
    return c.terms.apply("logic1.and"_symbol, {c.terms.chain(c.head, c.operands)});
  }
  std::vector<Node*> links{c.terms.apply(c.head, {c.operands[0], c.operands[1]})};
  for (std::size_t i = 2; i < c.operands.size(); ++i) {
    links.push_back(
        c.terms.apply(c.terms.repeat(c.head), {c.terms.repeat(c.operands[i - 1]), c.operands[i]}));
  }
  return c.terms.apply("logic1.and"_symbol, links);
}

}  // namespace mathstream::rules
