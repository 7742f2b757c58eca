#include <utility>
#include <vector>

#include "formats/mathml/write/idioms.hpp"
#include "formats/mathml/write/tokens.hpp"
#include "support/ascii.hpp"

namespace mathstream::write::mathml {
namespace {

using vocabulary::Syntax;

/// Whether an attribution of `term` gives it one of the types `name` and `symbol`.
bool has_type(Term term, std::string_view name, const Symbol* symbol = nullptr) {
  for (; term.kind() == Kind::attribution; term = term.first().next()) {
    for (Terms pairs = term.first().children(); pairs.size > 0; pairs = pairs.from(2)) {
      if (pairs.front.symbol() != "mathmltypes.type"_symbol) continue;
      if (pairs[1].text() == name || (symbol != nullptr && pairs[1].symbol() == symbol))
        return true;
    }
  }
  return false;
}

[[gnu::noinline]] bool is_written_as_multiset(Term term) {
  if (term.head() == "multiset1.multiset"_symbol) return true;
  if (term.kind() != Kind::attribution) return false;
  const Terms pairs = term.first().children();
  const Term body = term.first().next();
  return pairs.size == 2 && pairs.front.is("mathmltypes.type"_symbol) &&
         pairs[1].is(Kind::variable, "multiset") && body.kind() == Kind::variable &&
         !body.has_id() && text_for_variable(body.text());
}

bool apply_as(Plan& plan, Term application, std::string_view op, Terms operands) {
  plan.start_apply(application, op) << operands << "</apply>";
  return true;
}

/// Writes `value` as a qualifier, unless it is the default.
Plan& qualify(Plan& plan, std::string_view qualifier, Term value, std::string_view implied) {
  return value.is(Kind::integer, implied) ? plan : plan.wrap(qualifier, value);
}

/// Operators whose symbol is not the first that their element stands for.
bool plan_special_case(Plan& plan, Term application) {
  const Symbol* head = application.head();
  const Terms operands = application.operands();
  if (head == "arith1.unary_minus"_symbol && operands.size == 1) {
    return apply_as(plan, application, "minus", operands);
  }
  if (head == "linalg1.matrix_selector"_symbol && operands.size == 3) {
    plan.start_apply(application, "selector")
        << operands[2] << Terms{operands.front, 2} << "</apply>";
    return true;
  }
  const bool of_distribution = head == "s_dist1.mean"_symbol || head == "s_dist1.sdev"_symbol ||
                               head == "s_dist1.variance"_symbol;
  if (of_distribution && operands.size == 1)
    return apply_as(plan, application, head->name, operands);
  if ((head == "s_dist1.moment"_symbol && operands.size == 3) ||
      (head == "s_data1.moment"_symbol && operands.size > 3)) {
    plan.start_apply(application, "moment").wrap("degree", operands[0]);
    qualify(plan, "momentabout", operands[1], "0") << operands.from(2) << "</apply>";
    return true;
  }
  if (head != "fns2.predicate_on_list"_symbol || operands.size != 2 || plan.classic()) return false;
  const Element* relation = standard_element(operands.front.symbol());
  const Term list = operands[1];
  return relation != nullptr && relation->rule == Rule::relation &&
         operands.front.is(relation->symbol) && list.applies("list1.list"_symbol) &&
         list.operands().size > 2 && !list.operands().any(may_be_multiset) &&
         apply_as(plan, application, relation->name, list.operands());
}

bool plan_columns_as_rows(Plan& plan, Term matrix) {
  const Terms columns = matrix.operands();
  if (columns.size == 0 || !columns.front.applies("linalg3.matrixcolumn"_symbol)) return false;
  const std::uint32_t rows = columns.front.operands().size;
  std::vector<Term> cells;
  const bool rectangular = columns.all([&](Term column) {
    if (!column.applies("linalg3.matrixcolumn"_symbol, rows)) return false;
    cells.push_back(column.first().next());
    return true;
  });
  if (!rectangular || rows == 0) return false;
  plan.start("matrix", matrix) << ">";
  for (std::uint32_t row = 0; row < rows; ++row) {
    plan << "<matrixrow>";
    for (Term& cell : cells) plan << std::exchange(cell, cell.next());
    plan << "</matrixrow>";
  }
  plan << "</matrix>";
  return true;
}

bool has_only_cases(Terms operands) {
  int defaults = 0;
  return operands.all([&defaults](Term part) {
    if (part.head() == "piece1.piece"_symbol) return part.operands().size == 2;
    return part.head() == "piece1.otherwise"_symbol && part.operands().size == 1 && ++defaults == 1;
  });
}

bool plan_container(Plan& plan, Term application, const Element& container, Place place) {
  const Terms operands = application.operands();
  const bool is_case = container.name == "piece" || container.name == "otherwise";
  const bool is_piecewise = container.name == "piecewise";
  if (container.rule == Rule::lambda || !container.arity.allows(operands.size) ||
      (operands.size == 0 && place == Place::head) || (is_case && place != Place::piece) ||
      (is_piecewise && !has_only_cases(operands)) ||
      (container.rule == Rule::set && !plan.classic() && operands.any(may_be_multiset))) {
    return false;
  }
  plan.start(container.name, application);
  if (!container.variant.empty()) {
    plan << (container.rule == Rule::interval ? " closure=\"" : " type=\"") << container.variant
         << "\"";
  }
  (plan << ">").add(operands, is_piecewise ? Place::piece : Place::operand);
  plan << "</" << container.name << ">";
  return true;
}

bool plan_reordered(Plan& plan, Term application, const Element& op) {
  const Terms operands = application.operands();
  if (op.rule == Rule::extremum) {
    return operands.size == 1 && operands.front.applies("set1.set"_symbol) &&
           operands.front.operands().size > 1 &&
           apply_as(plan, application, op.name, operands.front.operands());
  }
  if (operands.size != 2) return false;
  if (op.rule == Rule::root) {
    qualify(plan.start_apply(application, op.name), "degree", operands[1], "2") << operands[0];
  } else if (op.rule == Rule::log) {
    qualify(plan.start_apply(application, op.name), "logbase", operands[0], "10") << operands[1];
  } else if (op.rule == Rule::selector) {
    plan.start_apply(application, op.name) << operands[1] << operands[0];
  } else {
    return false;
  }
  plan << "</apply>";
  return true;
}

}  // namespace

const Element* standard_element(const Symbol* symbol) {
  const Element* element = vocabulary::element_for(symbol);
  return element != nullptr && element->standard ? element : nullptr;
}

const Element* prefix_operator(const Symbol* symbol) {
  const Element* op = standard_element(symbol);
  if (op == nullptr || op->syntax != Syntax::op) return nullptr;
  const bool keeps_order = op->rule == Rule::plain || op->rule == Rule::nary ||
                           op->rule == Rule::plus || op->rule == Rule::minus ||
                           op->rule == Rule::relation;
  return keeps_order ? op : nullptr;
}

bool reads_back(const Plan& plan, const Element& op, const Symbol* head, Terms operands) {
  if (!op.arity.allows(operands.size)) return false;
  if (op.multiset != nullptr && (head == op.multiset ? !operands.any(is_written_as_multiset)
                                                     : operands.any(may_be_multiset))) {
    return false;
  }
  switch (op.rule) {
    case Rule::plain:
    case Rule::vector_calculus:
    case Rule::derivative:
    case Rule::partial_derivative: return true;
    case Rule::integral:
    case Rule::extremum: return operands.size == 1;
    case Rule::relation: return operands.size == 2;
    case Rule::statistic: return operands.size > 1 || op.special == nullptr;
    case Rule::nary: return operands.size > 0 || op.special == nullptr || !plan.classic();
    case Rule::plus: return !plan.classic() || (operands.size > 0 && !may_be_set(operands.front));
    case Rule::minus: return operands.size == 2 && !(plan.classic() && may_be_set(operands.front));
    default: return false;
  }
}

[[gnu::flatten, gnu::noinline]] bool may_be_set(Term term) {
  const Term bare = term.without_attributions();
  const Symbol* symbol = bare.kind() == Kind::apply ? bare.first().symbol() : bare.symbol();
  const bool of_sets = symbol != nullptr && symbol->name != "size" &&
                       is_one_of(symbol->cd, {"set1", "multiset1", "setname1", "fns2"});
  return of_sets || has_type(term, "set", "mathmltypes.set_type"_symbol) ||
         has_type(term, "multiset");
}

[[gnu::noinline]] bool may_be_multiset(Term term) {
  return term.without_attributions().head() == "multiset1.multiset"_symbol ||
         has_type(term, "multiset");
}

bool plan_operator(Plan& plan, Term application, Place place) {
  const Symbol* head = application.head();
  if ((head == "linalg3.matrix"_symbol || head == "linalg2.matrix"_symbol) &&
      plan_columns_as_rows(plan, application)) {
    return true;
  }
  if (const Element* op = standard_element(head)) {
    if (op->syntax == Syntax::container) return plan_container(plan, application, *op, place);
    if (plan_reordered(plan, application, *op)) return true;
    if (reads_back(plan, *op, head, application.operands())) {
      return apply_as(plan, application, op->name, application.operands());
    }
  }
  return plan_special_case(plan, application);
}

}  // namespace mathstream::write::mathml
