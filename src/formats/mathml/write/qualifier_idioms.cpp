// Sets, lists, lifted operators and binders.
#include "formats/mathml/write/idioms.hpp"
#include "formats/mathml/write/qualifiers.hpp"

namespace mathstream::write::mathml {
namespace {

using vocabulary::Syntax;

/// The element that a comprehension is written in: a container, or `apply` with an operator.
struct Holder {
  Term construct;
  const Element& element;

  void open(Plan& plan) const {
    if (element.syntax == Syntax::op) {
      plan.start_apply(construct, element.name);
    } else {
      plan.start(element.name, construct) << ">";
    }
  }
  void close(Plan& plan) const {
    plan << "</" << (element.syntax == Syntax::op ? "apply" : element.name) << ">";
  }
};

bool plan_suchthat(Plan& plan, const Holder& holder, Term suchthat) {
  const Function predicate(suchthat.operands()[1]);
  if (!predicate.is_lambda()) return false;
  holder.open(plan);
  plan_condition(plan, holder.construct, suchthat.operands()[0], predicate);
  if (predicate.variables.size == 1) plan.add(predicate.variables, Place::name);
  holder.close(plan);
  return true;
}

bool plan_map(Plan& plan, const Holder& holder, const Function& function, Term domain,
              const DomainSymbols& symbols = {}) {
  if (!function.is_lambda()) return false;
  holder.open(plan);
  plan_qualifiers(plan, holder.construct, function.variables, domain, symbols);
  plan << function.body;
  holder.close(plan);
  return true;
}

/// `set` is `set1.suchthat` or `set1.map`.
bool plan_set(Plan& plan, const Holder& holder, Term set) {
  if (set.head() == nullptr || set.operands().size != 2) return false;
  if (set.head() == "set1.suchthat"_symbol) return plan_suchthat(plan, holder, set);
  const Function function(set.operands()[0]);
  return set.head() == "set1.map"_symbol && !function.is_identity() &&
         plan_map(plan, holder, function, set.operands()[1]);
}

bool plan_list(Plan& plan, Term list) {
  const Holder holder{list, *standard_element("list1.list"_symbol)};
  if (list.head() == "list1.suchthat"_symbol) {
    return plan.classic() && plan_suchthat(plan, holder, list);
  }
  const Function function(list.operands()[0]);
  const Term domain = list.operands()[1];
  // The reader drops the identity where the domain is a list already.
  const Symbol* domain_head = domain.kind() == Kind::apply ? domain.first().symbol() : nullptr;
  if (function.is_identity() && domain_head != nullptr && domain_head->cd == "list1") return false;
  DomainSymbols symbols;
  if (plan.classic()) symbols.suchthat = "list1.suchthat"_symbol;
  return plan_map(plan, holder, function, domain, symbols);
}

bool plan_lifted(Plan& plan, Term application) {
  const Term symbol = application.operands()[0];
  const Term values = application.operands()[1];
  const Element* op = standard_element(symbol.symbol());
  if (op == nullptr || !symbol.is(op->symbol) || !op->variant.empty() ||
      !values.applies("list1.map"_symbol, 2)) {
    return false;
  }
  const bool is_nary =
      op->rule == Rule::nary || op->rule == Rule::plus || op->rule == Rule::statistic;
  const bool lifts =
      application.head() == "fns2.apply_to_list"_symbol ? is_nary : op->rule == Rule::relation;
  const Function function(values.operands()[0]);
  return lifts && !may_be_multiset(function.body) &&
         plan_map(plan, {application, *op}, function, values.operands()[1]);
}

}  // namespace

bool plan_qualified(Plan& plan, Term application) {
  const Symbol* head = application.head();
  const Terms operands = application.operands();
  if (head == "minmax1.min"_symbol || head == "minmax1.max"_symbol) {
    return operands.size == 1 && !operands.front.has_id() &&
           plan_set(plan, {application, *standard_element(head)}, operands.front);
  }
  if (operands.size != 2) return false;
  if (head == "set1.suchthat"_symbol || head == "set1.map"_symbol) {
    return plan_set(plan, {application, *standard_element("set1.set"_symbol)}, application);
  }
  if (head == "list1.suchthat"_symbol || head == "list1.map"_symbol) {
    return plan_list(plan, application);
  }
  if (head == "fns2.apply_to_list"_symbol || head == "fns2.predicate_on_list"_symbol) {
    return plan_lifted(plan, application);
  }
  return head == "fns1.restriction"_symbol &&
         plan_map(plan, {application, *standard_element("fns1.lambda"_symbol)},
                  Function(operands[0]), operands[1]);
}

bool plan_binding(Plan& plan, Term binding) {
  const Term binder = binding.first();
  const Element* element = binder.has_id() ? nullptr : standard_element(binder.symbol());
  if (element == nullptr || (element->rule != Rule::lambda && element->rule != Rule::quantifier)) {
    return false;
  }
  const Holder holder{binding, *element};
  holder.open(plan);
  plan << binding.operands();
  holder.close(plan);
  return true;
}

}  // namespace mathstream::write::mathml
