#include "formats/mathml/write/qualifiers.hpp"

#include <algorithm>

#include "rules/reserved_names.hpp"

namespace mathstream::write::mathml {
namespace {

// Searching constructs of any size would be quadratic when they nest.
constexpr std::size_t most_events_searched = 1024;

bool is_variable_named(const Event& event, std::string_view name) {
  return event.kind() == Kind::variable && event.text() == name;
}

/// Whether the classic mapping finds `universe` in the first conjunct of `predicate`.
bool is_named_by_conjunct(Term universe, const Function& predicate) {
  const Term variable = predicate.variables.front;
  if (predicate.variables.size != 1 || is_compound(universe.kind()) ||
      is_variable_named(universe.event(), variable.text()) ||
      !predicate.body.applies("logic1.and"_symbol) || predicate.body.operands().size == 0) {
    return false;
  }
  const Term claim = predicate.body.operands().front;
  return claim.applies("set1.in"_symbol, 2) && are_copies(claim.operands()[0], variable) &&
         are_copies(claim.operands()[1], universe);
}

/// Whether the reader comes up with `universe` by itself.
bool is_implied(const Plan& plan, Term construct, Term universe, const Function& predicate) {
  if (predicate.variables.front.kind() != Kind::variable) return false;
  if (plan.classic() && is_named_by_conjunct(universe, predicate)) return true;

  const std::string_view name = plan.classic() ? rules::classic_universe : rules::w3c_universe;
  if (!universe.is(Kind::variable, name) || construct.events().size() > most_events_searched) {
    return false;
  }
  const auto names_a_set = [](const Event& event) { return event.symbol() == "set1.in"_symbol; };
  const auto is_the_name = [name](const Event& event) { return is_variable_named(event, name); };
  return std::ranges::count_if(construct.events(), is_the_name) == 1 &&
         !(plan.classic() && std::ranges::any_of(predicate.body.events(), names_a_set));
}

}  // namespace

Function::Function(Term term) : body(term) {
  if (term.kind() != Kind::bind || term.has_id() || !term.first().is("fns1.lambda"_symbol)) return;
  variables = term.children()[1].children();
  body = term.children()[2];
}

bool Function::is_identity() const {
  return variables.size == 1 && is_variable_named(body.without_attributions().event(),
                                                  variables.front.without_attributions().text());
}

void plan_condition(Plan& plan, Term construct, Term universe, const Function& predicate) {
  plan.add(predicate.variables, Place::bound).wrap("condition", predicate.body);
  if (!is_implied(plan, construct, universe, predicate)) plan.wrap("domainofapplication", universe);
}

void plan_qualifiers(Plan& plan, Term construct, Terms variables, Term domain,
                     const DomainSymbols& symbols) {
  if (variables.size > 0 && domain.applies(symbols.suchthat, 2)) {
    const Function predicate(domain.operands()[1]);
    if (are_copies(predicate.variables, variables)) {
      return plan_condition(plan, construct, domain.operands()[0], predicate);
    }
  }
  plan.add(variables, Place::bound);
  if (variables.size <= 1 && domain.applies(symbols.interval, 2)) {
    plan.wrap("lowlimit", domain.operands()[0]).wrap("uplimit", domain.operands()[1]);
  } else {
    plan.wrap("domainofapplication", domain);
  }
}

}  // namespace mathstream::write::mathml
