#include "rules/construct.hpp"

#include <algorithm>
#include <utility>

namespace mathstream::rules {

using vocabulary::Rule;
using vocabulary::Syntax;

Construct::Construct(const Context& context, const vocabulary::Element* op, const Node& application)
    : context(context), terms(context.terms), op(op), head(application.children().front()) {
  const Nodes parts = application.operands();
  // MathML 2 also wrote an integral's interval with no bound variable.
  bool interval_qualifies = op != nullptr && op->rule == Rule::integral && parts.size() == 2;
  operands.reserve(parts.size());
  for (Node* const& part : parts) {
    const vocabulary::Element* origin = origin_of(part);
    if (part->kind() == Kind::variables) {
      add_variables(*part);
    } else if (origin != nullptr && is_qualifier(origin->syntax)) {
      add_qualifier(origin->syntax, part->children().front());
    } else if (origin != nullptr && origin->rule == Rule::interval && interval_qualifies &&
               &part != &parts.back()) {
      ranges.push_back({.set = part, .is_interval = true});
    } else {
      operands.push_back(part);
    }
    interval_qualifies = part->kind() == Kind::variables;
  }
}

void Construct::add_variables(const Node& group) {
  for (Node* part : group.children()) {
    if (!variable_name(part).empty()) {
      variables.push_back(part);
      variable_degrees.push_back(nullptr);
    } else if (variable_degrees.back() == nullptr) {
      variable_degrees.back() = part->children().front();
    } else {
      strays.push_back(part->children().front());
    }
  }
}

void Construct::add_qualifier(Syntax syntax, Node* value) {
  const auto set_once = [&](Node*& slot) {
    if (slot == nullptr) {
      slot = value;
    } else {
      strays.push_back(value);
    }
  };
  const auto set_limit = [&](Node* Range::*limit) {
    if (ranges.empty() || ranges.back().set != nullptr || ranges.back().*limit != nullptr) {
      ranges.emplace_back();
    }
    ranges.back().*limit = value;
  };
  switch (syntax) {
    case Syntax::lowlimit: return set_limit(&Range::low);
    case Syntax::uplimit: return set_limit(&Range::high);
    case Syntax::domain: return ranges.push_back({.set = value});
    case Syntax::condition: return conditions.push_back(value);
    case Syntax::degree: return set_once(degree);
    case Syntax::momentabout: return set_once(momentabout);
    default: return set_once(logbase);
  }
}

Node* Construct::lambda(Node* body) {
  Node* binder = terms.symbol("fns1.lambda"_symbol);
  if (std::exchange(variables_written_, true)) return terms.bind(binder, free_variables(), body);
  return terms.bind(binder, variables, body);
}

std::vector<Node*> Construct::free_variables() const {
  std::vector<Node*> copies(variables.size());
  std::transform(variables.begin(), variables.end(), copies.begin(),
                 object::Terms::repeat_variable);
  return copies;
}

Node* Construct::tuple() const { return terms.combine("list1.list"_symbol, free_variables()); }

bool Construct::is_the_variable(Node* term) const {
  return variables.size() == 1 && variable_name(term) == variable_name(variables.front());
}

bool Construct::has_variable_degrees() const {
  return std::any_of(variable_degrees.begin(), variable_degrees.end(),
                     [](const Node* given) { return given != nullptr; });
}

}  // namespace mathstream::rules
