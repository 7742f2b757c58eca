#include <optional>

#include "formats/fmathl/write/abstraction.hpp"
#include "formats/fmathl/write/forms.hpp"
#include "rules/reserved_names.hpp"

namespace mathstream::write::fmathl {
namespace {

void start_binder(Builder& builder, Vertex& vertex, std::string_view type,
                  const Abstraction& function, std::string_view body_field = "formula") {
  builder.set_type(vertex, type);
  builder.put(vertex, body_field, function.body);
  builder.bind(vertex, function.variables);
}

/// The one variable, or several in a node of `type`.
void put_variables(Builder& builder, Vertex& owner, std::string_view field, Terms variables,
                   std::string_view type = "Vector") {
  if (variables.size == 1) return builder.put(owner, field, variables.front.without_attributions());
  Links links{&builder.add_node(owner, owner.number, field, type)};
  for (const Term variable : variables) builder.append(links, variable.without_attributions());
}

void put_membership(Builder& builder, Vertex& vertex, std::string_view field,
                    const Abstraction& function, Term set) {
  Vertex& relation = builder.add_node(vertex, vertex.number, field, "Relation");
  put_variables(builder, relation, "lhs", function.variables);
  builder.record().set(relation.number, "relation", "In");
  builder.put(relation, "rhs", set);
}

void put_domain(Builder& builder, Vertex& vertex, std::string_view field,
                const Abstraction& function, Term domain) {
  if (const std::optional<Term> condition = function.condition_of(domain))
    return builder.put(vertex, field, *condition);
  put_membership(builder, vertex, field, function, domain);
}

void put_limits(Builder& builder, Vertex& vertex, Term interval) {
  builder.put(vertex, "from", interval.operands()[0]);
  builder.put(vertex, "to", interval.operands()[1]);
}

bool write_forall(Builder& builder, Vertex& vertex, Term binding) {
  const Abstraction whole{binding.children()[1].children(), binding.children()[2]};
  const bool has_premise =
      whole.variables.size == 1 && whole.body.applies("logic1.implies"_symbol, 2);
  const Term premise = has_premise ? whole.body.operands().front : whole.body;
  const bool has_scope = has_premise && premise.applies("set1.in"_symbol, 2) &&
                         premise.operands().front.is(
                             Kind::variable, whole.variables.front.without_attributions().text());
  builder.set_type(vertex, "Forall");
  builder.put(vertex, "formula", has_scope ? whole.body.operands()[1] : whole.body);
  builder.bind(vertex, whole.variables);
  if (has_scope) {
    builder.put(vertex, "scopedvar", premise);
  } else {
    put_variables(builder, vertex, "scopedvar", whole.variables, "List");
  }
  return true;
}

bool write_sum(Builder& builder, Vertex& vertex, Term domain, const Abstraction& function) {
  if (!function.ranges_over(domain)) return false;
  start_binder(builder, vertex, "Sum", function);
  if (function.variables.size == 1 && domain.applies("interval1.integer_interval"_symbol, 2)) {
    put_limits(builder, vertex, domain);
  } else {
    put_domain(builder, vertex, "index", function, domain);
  }
  return true;
}

bool write_integral(Builder& builder, Vertex& vertex, std::optional<Term> domain,
                    const Abstraction& function) {
  if (function.variables.size != 1) return false;
  if (domain && (!function.ranges_over(*domain) || relation_in(*domain))) return false;
  start_binder(builder, vertex, "Integral", function);
  put_variables(builder, vertex, "variable", function.variables);
  if (!domain) return true;
  if (domain->applies(
          builder.is_classic() ? "interval1.interval"_symbol : "interval1.oriented_interval"_symbol,
          2)) {
    put_limits(builder, vertex, *domain);
  } else {
    builder.put(vertex, "index", function.condition_of(*domain).value_or(*domain));
  }
  return true;
}

bool write_set(Builder& builder, Vertex& vertex, Term universe, const Abstraction& predicate) {
  if (predicate.would_capture(universe)) return false;
  start_binder(builder, vertex, "Set", predicate, "condition");
  if (universe.is(Kind::variable, rules::classic_universe)) {
    put_variables(builder, vertex, "scopedvar", predicate.variables);
  } else {
    put_membership(builder, vertex, "scopedvar", predicate, universe);
  }
  return true;
}

/// `map` is an application of `set1.map` to two operands.
bool write_image(Builder& builder, Vertex& vertex, Term map, std::string_view type) {
  const std::optional<Abstraction> function = Abstraction::within(map.operands()[0]);
  if (!function || !function->ranges_over(map.operands()[1])) return false;
  const bool is_set = type == "Set2Exp";
  start_binder(builder, vertex, type, *function, is_set ? "lhs" : "formula");
  put_domain(builder, vertex, is_set ? "rhs" : "index", *function, map.operands()[1]);
  return true;
}

bool write_extremum(Builder& builder, Vertex& vertex, Term set, std::string_view type) {
  if (set.applies("set1.map"_symbol, 2) && write_image(builder, vertex, set, type)) return true;
  builder.set_type(vertex, type);
  builder.put(vertex, "formula", set);
  return true;
}

}  // namespace

bool write_binder(Builder& builder, Vertex& vertex, Term term) {
  if (term.kind() == Kind::bind) {
    if (term.first().is("quant1.forall"_symbol)) return write_forall(builder, vertex, term);
    const std::optional<Abstraction> function = Abstraction::of(term);
    if (!function || function->variables.size != 1) return false;
    start_binder(builder, vertex, "Lambda", *function);
    put_variables(builder, vertex, "variable", function->variables);
    return true;
  }
  const Symbol* head = term.head();
  const Terms operands = term.operands();
  if (operands.size == 0 || operands.size > 2) return false;
  const std::optional<Abstraction> function = Abstraction::within(operands[operands.size - 1]);
  if (operands.size == 1) {
    if (head == "minmax1.max"_symbol) return write_extremum(builder, vertex, operands.front, "Max");
    if (head == "minmax1.min"_symbol) return write_extremum(builder, vertex, operands.front, "Min");
    return head == "calculus1.int"_symbol && function &&
           write_integral(builder, vertex, std::nullopt, *function);
  }
  if (head == "set1.map"_symbol) return write_image(builder, vertex, term, "Set2Exp");
  if (!function) return false;
  if (head == "arith1.sum"_symbol) return write_sum(builder, vertex, operands.front, *function);
  if (head == "calculus1.defint"_symbol)
    return write_integral(builder, vertex, operands.front, *function);
  return head == "set1.suchthat"_symbol && write_set(builder, vertex, operands.front, *function);
}

}  // namespace mathstream::write::fmathl
