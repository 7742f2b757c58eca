#include "formats/presentation/parse/clauses.hpp"

#include <algorithm>

#include "formats/presentation/parse/variables.hpp"

namespace mathstream::presentation {
namespace {

using enum Separator;

bool is_ellipsis(const Part& part) { return part.term->symbol() == "notation.ellipsis"_symbol; }

/// Makes one part of each run that is held together by separators for which `joins` holds.
template <typename Joins, typename Combine>
Parts fold_runs(Builder& builder, Parts parts, Joins joins, Combine combine) {
  if (!has_separator(parts, joins)) return parts;
  List<Part> folded(builder.arena());
  for_each_run(
      parts, [&](Separator after) { return !joins(after); },
      [&](Parts run) {
        folded.push({run.size() == 1 ? Operand(run.front()) : combine(builder, run),
                     run.back().after, run.back().connective});
      });
  return folded.view();
}

bool are_statements(Parts parts) {
  return std::ranges::all_of(
      parts, [](const Part& part) { return part.is_statement || is_ellipsis(part); });
}

/// Whether `claim` could be said of each name in a list before it, as in `x, y ∈ S`.
bool is_distributive(const Part& claim) {
  const Symbol* head = claim.term->head();
  if (!claim.is_statement || head == nullptr || claim.term->operands().size() != 2) return false;
  return head->cd == "set1" || head->cd == "relation1" || head == "notation.similar"_symbol ||
         head == "notation.arrow"_symbol;
}

/// A name, perhaps with a power or with arguments.
bool is_subject(const Part& part) {
  const Node* term = part.term;
  if (term->head() == "arith1.power"_symbol || term->head() == "notation.star"_symbol)
    term = term->children()[term->children().size() > 1 ? 1 : 0];
  return !part.is_statement && (is_bindable(term) || (term->kind() == Kind::apply &&
                                                      is_bindable(term->children().front())));
}

Operand distribute(Builder& builder, Parts subjects, const Part& claim) {
  if (claim.term->head() != "set1.in"_symbol) builder.guess(Guess::scope);
  NodeList claims = builder.list();
  for (const Part& subject : subjects) {
    claims.push(is_ellipsis(subject)
                    ? subject.term
                    : builder.apply(claim.term->head(),
                                    {subject.term, builder.repeat(claim.term->operands()[1])}));
  }
  claims.push(claim.term);
  return {builder.apply("logic1.and"_symbol, claims.view()), true};
}

Operand join_list(Builder& builder, Parts parts) {
  List<Part> items(builder.arena());
  std::size_t first = 0;
  for (std::size_t at = 0; at < parts.size(); ++at) {
    const Part& part = parts[at];
    const bool may_be_subject =
        part.after == comma && (is_ellipsis(part) ? at > first : is_subject(part));
    if (may_be_subject && at + 1 < parts.size()) continue;
    const Parts subjects = parts.subspan(first, at - first);
    if (!subjects.empty() && is_distributive(part)) {
      items.push({distribute(builder, subjects, part)});
    } else {
      items.append(parts.subspan(first, at + 1 - first));
    }
    first = at + 1;
  }
  return {builder.combine("list1.list"_symbol, terms_of(builder, items.view())),
          are_statements(items.view())};
}

Operand join_lines(Builder& builder, Parts parts) {
  return {builder.apply("list1.list"_symbol, terms_of(builder, parts)), are_statements(parts)};
}

Operand join_given(Builder& builder, Parts parts) {
  return {builder.apply("notation.given"_symbol, terms_of(builder, parts))};
}

Operand join_prose(Builder& builder, Parts parts) {
  return {builder.apply("notation.prose"_symbol, terms_of(builder, parts)), true};
}

Operand join_stack(Builder& builder, Parts parts) {
  return {builder.layout("layout.stack"_symbol, terms_of(builder, parts))};
}

Node* with_modulus(Builder& builder, Node* statement, Node* modulus) {
  const bool is_negated = applies(statement, "logic1.not"_symbol, 1);
  const Node* claim = is_negated ? statement->operands().front() : statement;
  if (!applies(claim, "notation.identical"_symbol, 2) &&
      !applies(claim, "relation1.eq"_symbol, 2)) {
    return builder.apply("notation.modulo"_symbol, {statement, modulus});
  }
  Node* congruence =
      builder.apply("integer2.eqmod"_symbol, {claim->operands()[0], claim->operands()[1], modulus});
  return is_negated ? builder.apply("logic1.not"_symbol, {congruence}) : congruence;
}

Operand join_conditions(Builder& builder, Parts parts) {
  Node* term = parts.front().term;
  for (std::size_t at = 1; at < parts.size(); ++at) {
    const Separator separator = parts[at - 1].after;
    Node* next = parts[at].term;
    if (separator == condition) {
      term = with_condition(builder, term, parts[at], parts[at - 1].connective);
    } else if (separator == label) {
      term = builder.apply("notation.labelled"_symbol, {term, next});
    } else {
      term = with_modulus(builder, term, next);
    }
  }
  return {term, parts.front().is_statement};
}

Node* tuple_of(Builder& builder, Parts parts) {
  return builder.combine("notation.tuple"_symbol, terms_of(builder, parts));
}

}  // namespace

void share_bounds(Builder& builder, std::span<Part> parts) {
  const auto is_bound = [](const Part& part) {
    return applies(part.term, "relation1.lt"_symbol, 2) ||
           applies(part.term, "relation1.leq"_symbol, 2);
  };
  for (std::size_t first = 0; first + 1 < parts.size(); ++first) {
    const Node* low = parts[first].term;
    if (!is_bound(parts[first]) || low->operands()[0]->kind() != Kind::integer ||
        !is_bindable(low->operands()[1]))
      continue;
    std::size_t last = first + 1;
    while (last + 1 < parts.size() && is_bindable(parts[last].term)) ++last;
    const Node* high = parts[last].term;
    const std::span<Part> run = parts.subspan(first, last + 1 - first);
    if (!is_bound(parts[last]) || !is_bindable(high->operands()[0]) ||
        has_separator(run, [](Separator after) { return after != comma; }))
      continue;
    builder.guess(Guess::scope);
    for (Part& part : run) {
      Node* name = part.term == low ? low->operands()[1]
                                    : (part.term == high ? high->operands()[0] : part.term);
      part.term =
          builder.apply("logic1.and"_symbol,
                        {builder.apply(low->head(), {builder.repeat(low->operands()[0]), name}),
                         builder.apply(high->head(), {name, builder.repeat(high->operands()[1])})});
      part.is_statement = true;
    }
  }
}

Node* as_condition(Builder& builder, const Operand& condition) {
  const bool is_list = condition.is_statement && condition.term->head() == "list1.list"_symbol;
  return is_list ? builder.apply("logic1.and"_symbol, condition.term->operands()) : condition.term;
}

Node* with_condition(Builder& builder, Node* statement, const Operand& condition,
                     const Token* connective) {
  Node* word = builder.string(connective != nullptr ? connective->text : std::string_view());
  return builder.apply("notation.where"_symbol,
                       {statement, as_condition(builder, condition), word});
}

Nodes terms_of(Builder& builder, Parts parts) {
  const std::span<Node*> terms = builder.arena().array<Node*>(parts.size());
  std::ranges::transform(parts, terms.begin(), &Part::term);
  return terms;
}

Operand join_parts(Builder& builder, Parts parts) {
  if (parts.empty()) return {builder.symbol("notation.blank"_symbol)};
  const auto is = [](Separator wanted) {
    return [wanted](Separator after) { return after == wanted; };
  };
  parts = fold_runs(builder, parts, is(modulo), join_conditions);
  // Several conditions each belong to the statement before them, and one to all.
  if (std::ranges::count(parts.first(parts.size() - 1), condition, &Part::after) > 1) {
    builder.guess(Guess::scope);
    parts = fold_runs(builder, parts, is(condition), join_conditions);
  }
  parts = fold_runs(
      builder, parts,
      [](Separator after) { return after == none || after == gap || after == comma; }, join_list);
  parts = fold_runs(
      builder, parts, [](Separator after) { return after >= colon && after <= double_bar; },
      join_given);
  parts = fold_runs(builder, parts, is(prose), join_prose);
  parts = fold_runs(builder, parts, is(condition), join_conditions);
  parts = fold_runs(
      builder, parts, [](Separator after) { return after == semicolon || after == cell; },
      join_lines);
  parts = fold_runs(builder, parts, is(label), join_conditions);
  parts = fold_runs(builder, parts, is(over), join_stack);
  return parts.size() == 1 ? Operand(parts.front()) : join_lines(builder, parts);
}

Nodes arguments_in(Builder& builder, Parts parts) {
  if (!has_separator(parts, [](Separator after) { return after == prose || after >= colon; }))
    return terms_of(builder, parts);
  NodeList arguments = builder.list();
  const auto ends_argument = [](Separator after) {
    return after == semicolon || after == double_bar;
  };
  const auto is_bar = [](Separator after) { return after == bar || after == colon; };
  for_each_run(parts, ends_argument, [&](Parts run) {
    if (has_separator(run, [](Separator after) { return after == prose || after >= cell; })) {
      arguments.push(join_parts(builder, run).term);
    } else if (has_separator(run, is_bar)) {
      NodeList sides = builder.list();
      for_each_run(run, is_bar, [&](Parts side) { sides.push(tuple_of(builder, side)); });
      arguments.push(builder.apply("notation.given"_symbol, sides.view()));
    } else {
      arguments.append(terms_of(builder, run));
    }
  });
  return arguments.view();
}

}  // namespace mathstream::presentation
