// Operators whose symbols take as arguments what MathML gives as qualifiers, or in another order.
#include <algorithm>

#include "rules/rule_classes.hpp"

namespace mathstream::rules {
namespace {

Node* given_or(Construct& c, Node* qualifier, std::string_view default_value) {
  return qualifier != nullptr ? qualifier : c.terms.integer(default_value);
}

}  // namespace

Node* root(Construct& c) {
  if (c.operands.size() != 1 || !c.variables.empty()) return nullptr;
  c.operands.push_back(given_or(c, c.degree, "2"));
  return general(c);
}

Node* logarithm(Construct& c) {
  if (c.operands.size() != 1 || !c.variables.empty()) return nullptr;
  c.operands.insert(c.operands.begin(), given_or(c, c.logbase, "10"));
  return general(c);
}

Node* moment(Construct& c) {
  if (!c.variables.empty() && c.operands.size() > 1) return nullptr;
  const std::vector<Node*> leading{given_or(c, c.degree, "1"), given_or(c, c.momentabout, "0")};
  if (c.variables.empty()) {
    c.operands.insert(c.operands.begin(), leading.begin(), leading.end());
    return general(c);
  }
  return c.terms.apply(c.head, {leading[0], leading[1], values(c)});
}

Node* selector(Construct& c) {
  if (!c.op->arity.allows(c.operands.size()) || !c.variables.empty()) return nullptr;
  std::rotate(c.operands.begin(), c.operands.begin() + 1, c.operands.end());
  return general(c);
}

}  // namespace mathstream::rules
