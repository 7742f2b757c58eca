// SBML has no `csymbol` but its own, no `share`, and no `semantics` around an operator.
#include <algorithm>
#include <vector>

#include "formats/mathml/write/idioms.hpp"
#include "support/ascii.hpp"

namespace mathstream::write::mathml {
namespace {

bool are_same_event(const Event& a, const Event& b) {
  if (a.kind() != b.kind() || !b.id().empty()) return false;
  if (a.kind() == Kind::foreign) return a.foreign().markup == b.foreign().markup;
  if (a.kind() != Kind::symbol) return a.text() == b.text();
  return a.symbol()->cd == b.symbol()->cd && a.symbol()->name == b.symbol()->name &&
         a.symbol()->cdbase == b.symbol()->cdbase;
}

bool refers_to(Term reference, Term target) {
  return target.has_id() && reference.is(Kind::reference, concat("#", target.event().id()));
}

/// The links of a chain that shares an operand go back as that chain.
bool plan_chain(Plan& plan, Term conjunction) {
  const Terms links = conjunction.operands();
  const Element* relation = links.size > 1 ? standard_element(links.front.head()) : nullptr;
  if (relation == nullptr || relation->rule != Rule::relation || relation->multiset != nullptr)
    return false;
  std::vector<Term> operands;
  bool shares = false;
  for (const Term link : links) {
    if (!link.applies(relation->symbol, 2)) return false;
    const Term left = link.operands().front;
    if (operands.empty()) {
      operands.push_back(left);
    } else if (refers_to(left, operands.back())) {
      shares = true;
    } else if (!std::ranges::equal(operands.back().events(), left.events(), are_same_event)) {
      return false;
    }
    operands.push_back(left.next());
  }
  if (!shares) return false;
  plan.start_apply(conjunction, relation->name);
  for (const Term operand : operands) plan << operand;
  plan << "</apply>";
  return true;
}

/// An operator with attributes of its own.
bool plan_attributed_operator(Plan& plan, Term application) {
  const Term head = application.first().first().next();
  const Terms operands = application.operands();
  const Element* op = head.has_id() ? nullptr : prefix_operator(head.symbol());
  if (op == nullptr || !reads_back(plan, *op, head.symbol(), operands)) return false;
  const std::optional<std::string> attributes = attributes_of(plan, application.first());
  if (!attributes) return false;
  (plan.start("apply", application) << "><" << op->name).out() << *attributes;
  plan << "/>" << operands << "</apply>";
  return true;
}

bool plan_application(Plan& plan, Term application) {
  if (application.first().kind() == Kind::attribution && !application.first().has_id()) {
    return plan_attributed_operator(plan, application);
  }
  if (application.head() == "fns1.lambda"_symbol && application.operands().size == 1) {
    plan.start("lambda", application) << ">" << application.operands() << "</lambda>";
    return true;
  }
  return application.head() == "logic1.and"_symbol && plan.classic() &&
         plan_chain(plan, application);
}

}  // namespace

[[gnu::noinline]] bool plan_for_sbml(Plan& plan, Term term, Place place) {
  if (place != Place::operand) return false;
  if (term.kind() == Kind::apply) return plan_application(plan, term);
  const bool is_zero = term.symbol() == "alg1.zero"_symbol;
  if (!plan.classic() || (!is_zero && term.symbol() != "alg1.one"_symbol)) return false;
  plan.start_apply(term, is_zero ? "plus" : "times") << "</apply>";
  return true;
}

}  // namespace mathstream::write::mathml
