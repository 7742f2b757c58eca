#include <algorithm>
#include <optional>

#include "rules/reserved_names.hpp"
#include "vocabulary/fmathl_symbols.hpp"
#include "write/fmathl/forms.hpp"

namespace mathstream::write::fmathl {
namespace {

// Searching domains of any size would be quadratic when they nest.
constexpr std::size_t most_events_searched = 1024;

/// A lambda of one variable.
struct Abstraction {
  static std::optional<Abstraction> of(Term term) {
    if (term.kind() != Kind::bind || !term.first().is("fns1.lambda"_symbol)) return std::nullopt;
    const Terms variables = term.children()[1].children();
    return variables.size == 1 ? std::optional(Abstraction{variables, term.children()[2]})
                               : std::nullopt;
  }
  /// One that another type may take in.
  static std::optional<Abstraction> within(Term term) {
    return term.has_id() ? std::nullopt : of(term);
  }

  [[nodiscard]] Term variable() const { return variables.front.without_attributions(); }

  /// In a record a node binds its variable in all its parts, but in OpenMath a domain lies outside.
  [[nodiscard]] bool would_capture(Term domain) const {
    return domain.events().size() > most_events_searched ||
           std::ranges::any_of(domain.events(), [this](const Event& event) {
             return event.kind() == Kind::reference ||
                    (event.kind() == Kind::variable && event.text() == variable().text());
           });
  }

  /// The condition of a domain that is only one on this variable, unless it looks like a range.
  [[nodiscard]] std::optional<Term> condition_of(Term domain) const {
    if (!domain.applies("set1.suchthat"_symbol, 2) ||
        !domain.operands().front.is(Kind::variable, rules::classic_universe))
      return std::nullopt;
    const std::optional<Abstraction> predicate = within(domain.operands()[1]);
    if (!predicate || !are_copies(predicate->variables, variables) ||
        variable().text() == rules::classic_universe)
      return std::nullopt;
    const Symbol* head = predicate->body.head();
    const bool is_claim = head != nullptr && head != "set1.in"_symbol &&
                          head != "list1.list"_symbol &&
                          vocabulary::fmathl::own_name(head).empty() &&
                          (head != "relation1.eq"_symbol || predicate->body.operands().size != 2 ||
                           !is_listlike(predicate->body.operands()[1]));
    return is_claim ? std::optional(predicate->body) : std::nullopt;
  }

  [[nodiscard]] bool ranges_over(Term domain) const {
    return condition_of(domain) || !would_capture(domain);
  }

  static bool is_listlike(Term term) {
    return term.kind() == Kind::reference || term.head() == "list1.list"_symbol ||
           vocabulary::fmathl::own_name(term.head()) == "List";
  }

  Terms variables;
  Term body;
};

/// Gives the node of the variable.
Vertex& start_binder(Builder& builder, Vertex& vertex, std::string_view type,
                     const Abstraction& function, std::string_view body_field = "formula") {
  builder.set_type(vertex, type);
  builder.put(vertex, body_field, function.body);
  return builder.bind(vertex, function.variables).first;
}

void put_membership(Builder& builder, Vertex& vertex, std::string_view field,
                    const Abstraction& function, Term set) {
  Vertex& relation = builder.add_node(vertex, vertex.number, field, "Relation");
  builder.put(relation, "lhs", function.variable());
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
                         premise.operands().front.is(Kind::variable, whole.variable().text());
  builder.set_type(vertex, "Forall");
  builder.put(vertex, "formula", has_scope ? whole.body.operands()[1] : whole.body);
  const Builder::Bound bound = builder.bind(vertex, whole.variables);
  if (has_scope) {
    builder.put(vertex, "scopedvar", premise);
  } else {
    builder.put(vertex, "scopedvar", whole.variables.size == 1 ? bound.first : bound.list);
  }
  return true;
}

bool write_sum(Builder& builder, Vertex& vertex, Term domain, const Abstraction& function) {
  if (!function.ranges_over(domain)) return false;
  start_binder(builder, vertex, "Sum", function);
  if (domain.applies("interval1.integer_interval"_symbol, 2)) {
    put_limits(builder, vertex, domain);
  } else {
    put_domain(builder, vertex, "index", function, domain);
  }
  return true;
}

bool write_integral(Builder& builder, Vertex& vertex, std::optional<Term> domain,
                    const Abstraction& function) {
  if (domain && (function.would_capture(*domain) ||
                 !vocabulary::fmathl::relation_atom(domain->head()).empty()))
    return false;
  builder.put(vertex, "variable", start_binder(builder, vertex, "Integral", function));
  if (!domain) return true;
  if (domain->applies(
          builder.is_classic() ? "interval1.interval"_symbol : "interval1.oriented_interval"_symbol,
          2)) {
    put_limits(builder, vertex, *domain);
  } else {
    builder.put(vertex, "index", *domain);
  }
  return true;
}

bool write_set(Builder& builder, Vertex& vertex, Term universe, const Abstraction& predicate) {
  if (predicate.would_capture(universe)) return false;
  Vertex& variable = start_binder(builder, vertex, "Set", predicate, "condition");
  if (universe.is(Kind::variable, rules::classic_universe)) {
    builder.put(vertex, "scopedvar", variable);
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
    if (function)
      builder.put(vertex, "variable", start_binder(builder, vertex, "Lambda", *function));
    return function.has_value();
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
