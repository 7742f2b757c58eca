#include <algorithm>
#include <optional>
#include <string>
#include <vector>

#include "formats/mathml/write/idioms.hpp"
#include "formats/mathml/write/qualifiers.hpp"

namespace mathstream::write::mathml {
namespace {

bool plan_over_domain(Plan& plan, Term application, std::string_view op, const Symbol* interval) {
  const Function function(application.operands()[1]);
  plan.start_apply(application, op);
  plan_qualifiers(plan, application, function.variables, application.operands()[0],
                  {.interval = interval});
  plan << function.body << "</apply>";
  return true;
}

bool plan_limit(Plan& plan, Term application) {
  const Term direction = application.operands()[1];
  const Function function(application.operands()[2]);
  std::string_view arrow;
  if (direction.is(plan.classic() ? "limit1.both_sides"_symbol : "limit1.null"_symbol)) {
    arrow = "<tendsto/>";
  } else if (direction.is("limit1.both_sides"_symbol)) {
    arrow = R"(<tendsto type="all"/>)";
  } else if (direction.is("limit1.above"_symbol)) {
    arrow = R"(<tendsto type="above"/>)";
  } else if (direction.is("limit1.below"_symbol)) {
    arrow = R"(<tendsto type="below"/>)";
  }
  if (arrow.empty() || function.variables.size != 1) return false;
  plan.start_apply(application, "limit").add(function.variables, Place::bound);
  (plan << "<condition><apply>" << arrow).add(function.variables, Place::name);
  plan << application.operands()[0] << "</apply></condition>" << function.body << "</apply>";
  return true;
}

/// A derivative or antiderivative of a lambda, as MathML writes it.
struct Derivative {
  std::string_view op;
  Function function;
  /// One for each variable, or none.
  Terms degrees{};
  std::optional<Term> total{};
  /// A degree of 1 may go without saying.
  bool implies_one = false;
};

bool counts_from_one(Terms numbers) {
  std::uint32_t expected = 0;
  return numbers.all(
      [&expected](Term number) { return number.is(Kind::integer, std::to_string(++expected)); });
}

/// The reader would merge them.
bool has_repeated_name(Terms variables) {
  std::vector<std::string_view> names;
  for (const Term variable : variables) names.push_back(variable.without_attributions().text());
  std::ranges::sort(names);
  return std::ranges::adjacent_find(names) != names.end();
}

std::optional<Derivative> as_partial(const Plan& plan, Term term, const Function& function) {
  const Term list = term.operands().front;
  if (!list.applies("list1.list"_symbol, function.variables.size) ||
      has_repeated_name(function.variables))
    return std::nullopt;
  if (term.operands().size == 2) {
    if (!plan.classic() || !counts_from_one(list.operands())) return std::nullopt;
    return Derivative{"partialdiff", function};
  }
  Derivative partial{"partialdiff", function, list.operands(), term.operands()[1], true};
  if (partial.total->applies("arith1.plus"_symbol) &&
      are_copies(partial.total->operands(), partial.degrees)) {
    partial.total.reset();
    // With no degree at all, the classic mapping gives the other symbol.
    partial.implies_one =
        !plan.classic() || partial.degrees.any([](Term n) { return !n.is(Kind::integer, "1"); });
  }
  return partial;
}

std::optional<Derivative> as_derivative(const Plan& plan, Term term) {
  const Symbol* head = term.head();
  if (head == nullptr || head->cd != "calculus1") return std::nullopt;
  const Terms operands = term.operands();
  if (operands.size == 0 || operands.size > 3) return std::nullopt;
  const Function function(operands[operands.size - 1]);
  if (!function.is_lambda()) return std::nullopt;
  if (head == "calculus1.int"_symbol && operands.size == 1) return Derivative{"int", function};
  if (function.variables.size == 1) {
    if (head == "calculus1.diff"_symbol && operands.size == 1) return Derivative{"diff", function};
    if (head == "calculus1.nthdiff"_symbol && operands.size == 2) {
      return Derivative{"diff", function, {operands.front, 1}};
    }
  }
  const Symbol* partial =
      operands.size == 2 ? "calculus1.partialdiff"_symbol : "calculus1.partialdiffdegree"_symbol;
  if (head != partial || operands.size == 1) return std::nullopt;
  return as_partial(plan, term, function);
}

bool plan_derivative(Plan& plan, Term application) {
  // The W3C's rules take the derivative's value at its variables.
  const Term term = plan.classic() ? application : application.first();
  const std::optional<Derivative> derivative = as_derivative(plan, term);
  if (!derivative) return false;
  Terms variables = derivative->function.variables;
  if (!plan.classic() && (term.has_id() || !are_copies(variables, application.operands()))) {
    return false;
  }

  plan.start_apply(application, derivative->op);
  for (Terms degrees = derivative->degrees; degrees.size > 0; degrees = degrees.from(1)) {
    plan << "<bvar>" << variables.front;
    if (!derivative->implies_one || !degrees.front.is(Kind::integer, "1")) {
      plan.wrap("degree", degrees.front);
    }
    plan << "</bvar>";
    variables = variables.from(1);
  }
  plan.add(variables, Place::bound);
  if (derivative->total) plan.wrap("degree", *derivative->total);
  plan << derivative->function.body << "</apply>";
  return true;
}

}  // namespace

bool plan_calculus(Plan& plan, Term application) {
  if (plan_derivative(plan, application)) return true;
  const Symbol* head = application.head();
  const Terms operands = application.operands();
  if (head == "calculus1.defint"_symbol && operands.size == 2) {
    return plan_over_domain(
        plan, application, "int",
        plan.classic() ? "interval1.interval"_symbol : "interval1.oriented_interval"_symbol);
  }
  const Element* op = standard_element(head);
  if (op == nullptr || !op->arity.allows(operands.size)) return false;
  if (op->rule == Rule::series) {
    return plan_over_domain(plan, application, op->name, "interval1.integer_interval"_symbol);
  }
  if (op->rule == Rule::limit) return plan_limit(plan, application);
  if (op->rule != Rule::vector_calculus) return false;
  const Function field(operands.front);
  plan.start_apply(application, op->name).add(field.variables, Place::bound);
  plan << field.body << "</apply>";
  return true;
}

}  // namespace mathstream::write::mathml
