#include "rules/domains.hpp"
#include "rules/rule_classes.hpp"

namespace mathstream::rules {
namespace {

/// The construct has one body or none, and something for it to range over.
bool is_comprehension(const Construct& c) {
  return c.operands.size() <= 1 && (!c.variables.empty() || c.has_domain());
}

bool has_identity_body(const Construct& c) {
  return c.operands.empty() || c.is_the_variable(c.operands.front());
}

Node* without_body(const Construct& c, Node* domain) {
  for (Node* body : c.operands) c.discard(body);
  if (c.conditions.empty()) {
    for (Node* variable : c.variables) c.discard(variable);
  }
  return domain;
}

Node* map_over(Construct& c, const Symbol* map, Node* domain) {
  Node* function = nullptr;
  if (!c.variables.empty()) {
    function = c.lambda(c.operands.empty() ? c.tuple() : c.operands.front());
  } else {
    function = c.operands.empty() ? c.terms.symbol("fns1.identity"_symbol) : c.operands.front();
  }
  return c.terms.apply(map, {function, domain});
}

Node* image(Construct& c) {
  Node* domain = domain_or_universe(c);
  return has_identity_body(c) ? without_body(c, domain) : map_over(c, "set1.map"_symbol, domain);
}

bool is_list(const Node* term) {
  const Symbol* head = term->head();
  return head != nullptr && head->cd == "list1" && head->cdbase.empty();
}

}  // namespace

Node* values(Construct& c) { return map_over(c, "list1.map"_symbol, domain_or_universe(c)); }

Node* set(Construct& c) { return is_comprehension(c) ? image(c) : nullptr; }

Node* list(Construct& c) {
  if (!is_comprehension(c)) return nullptr;
  const bool identity = has_identity_body(c);
  DomainStyle style;
  if (c.classic()) style = {.suchthat = "list1.suchthat"_symbol, .keep_condition = identity};
  Node* domain = domain_or_universe(c, style);
  if (identity && is_list(domain)) return without_body(c, domain);
  return map_over(c, "list1.map"_symbol, domain);
}

Node* extremum(Construct& c) {
  if (!c.variables.empty())
    return is_comprehension(c) ? c.terms.apply(c.head, {image(c)}) : nullptr;
  if (c.operands.empty() && c.has_domain()) return c.terms.apply(c.head, {domain_of(c)});
  if (c.operands.size() != 1) c.operands = {c.terms.apply("set1.set"_symbol, c.operands)};
  return general(c);
}

Node* nary(Construct& c) {
  const bool lifted = !c.variables.empty() || c.op->syntax == vocabulary::Syntax::container;
  if (lifted) {
    if (!is_comprehension(c)) return nullptr;
    return c.terms.apply("fns2.apply_to_list"_symbol, {c.head, values(c)});
  }
  const bool has_unit = c.op->special != nullptr && c.op->rule != vocabulary::Rule::statistic;
  if (has_unit && c.classic() && c.operands.empty() && !c.has_domain()) {
    return with_symbol(c.head, c.op->special);
  }
  return general(c);
}

}  // namespace mathstream::rules
