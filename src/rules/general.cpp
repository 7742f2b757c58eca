#include "rules/domains.hpp"
#include "rules/rule_classes.hpp"

namespace mathstream::rules {

Node* general(Construct& c) {
  Node* domain = domain_of(c);
  std::vector<Node*> arguments = c.strays;
  if (c.variables.empty()) {
    arguments.insert(arguments.end(), c.operands.begin(), c.operands.end());
    if (domain == nullptr) return c.terms.apply(c.head, arguments);
    return c.terms.apply(c.terms.apply("fns1.restriction"_symbol, {c.head, domain}), arguments);
  }
  // Each operand gets all the variables.
  constexpr std::size_t bytes_per_copy = 256;
  if (c.operands.size() > 1 &&
      c.variables.size() * c.operands.size() > c.context.held_limit / bytes_per_copy) {
    c.context.diagnostics.fail(
        c.context.offset,
        "the bound variables are repeated beyond the limit on what is held (--max-held)");
    return c.head;
  }
  if (domain != nullptr) arguments.insert(arguments.begin(), domain);
  for (Node* operand : c.operands) arguments.push_back(c.lambda(operand));
  if (c.operands.empty()) arguments.push_back(c.lambda(c.tuple()));
  return c.terms.apply(c.head, arguments);
}

}  // namespace mathstream::rules
