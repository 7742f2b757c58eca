#include "formats/presentation/parse/groups.hpp"

#include <algorithm>

#include "formats/presentation/parse/binders.hpp"
#include "formats/presentation/parse/clauses.hpp"
#include "formats/presentation/parse/operators.hpp"
#include "formats/presentation/parse/patterns.hpp"
#include "formats/presentation/parse/scripts.hpp"
#include "formats/presentation/parse/tables.hpp"

namespace mathstream::presentation {
namespace {

bool is_infinite(const Node* term) {
  if (term->head() != nullptr && term->operands().size() == 1) term = term->operands().front();
  return term->symbol() == "nums1.infinity"_symbol;
}

bool is_literal(const Node* term) {
  return term->kind() == Kind::integer || term->kind() == Kind::real;
}

const Symbol* interval_of(const Token& group, Surroundings surroundings) {
  const Parts parts = group.first->parts;
  if (parts.size() != 2 || parts[0].is_statement || !is_among(group.code, U"([]") ||
      !is_among(group.closer, U")]["))
    return nullptr;
  if (parts[0].after != Separator::comma && parts[0].after != Separator::semicolon) return nullptr;
  const bool has_low = group.code == '[';
  const bool has_high = group.closer == ']';
  const bool is_unlike = has_low != has_high || group.code == ']';
  const bool is_cube = has_low && group.sup() != nullptr && is_literal(parts[0].term) &&
                       is_literal(parts[1].term) && group.sup()->tokens.front().code != 'T' &&
                       group.sup()->tokens.front().role != Role::sign;
  if (!is_unlike && !is_cube && !surroundings.wants_set && !is_infinite(parts[0].term) &&
      !is_infinite(parts[1].term))
    return nullptr;
  if (has_low) return has_high ? "interval1.interval_cc"_symbol : "interval1.interval_co"_symbol;
  return has_high ? "interval1.interval_oc"_symbol : "interval1.interval_oo"_symbol;
}

bool is_clause(Parts parts) {
  return has_separator(
      parts, [](Separator after) { return after == Separator::prose || after >= Separator::cell; });
}

bool may_be_legendre_symbol(const Token& group) {
  const Token* fraction = group.first->sole();
  const Token* below =
      fraction != nullptr && fraction->role == Role::fraction ? fraction->second->sole() : nullptr;
  return below != nullptr && group.is_bare() && below->is_bare() && below->text == "p";
}

Operand read_round(Builder& builder, Parts parts) {
  const bool are_statements = !parts.empty() && parts.back().is_statement;
  if (parts.size() == 1 || are_statements || is_clause(parts)) return join_parts(builder, parts);
  const Nodes items = arguments_in(builder, parts);
  if (items.size() == 2 && is_literal(items[0]) && is_literal(items[1]))
    builder.guess(Guess::brackets);
  return {items.size() == 1 ? items.front() : builder.apply("notation.tuple"_symbol, items)};
}

Operand read_square(Builder& builder, const Token& group) {
  const Parts parts = group.first->parts;
  const Token* atom = group.first->sole();
  const bool is_atom = atom != nullptr && atom->role <= Role::number && atom->sup() == nullptr;
  if ((parts.size() == 1 && !is_atom) || is_clause(parts)) return join_parts(builder, parts);
  if (parts.size() == 1 || parts.size() == 2) builder.guess(Guess::brackets);
  return {builder.apply("list1.list"_symbol, arguments_in(builder, parts))};
}

Operand read_braces(Builder& builder, const Token& group, Surroundings surroundings) {
  const Parts parts = group.first->parts;
  if (parts.empty()) return {builder.symbol("set1.emptyset"_symbol)};
  const auto divider = std::ranges::find_if(parts, [&](const Part& part) {
    return part.after == Separator::colon || part.after == Separator::bar ||
           part.after == Separator::condition ||
           (part.after == Separator::semicolon && &part == parts.data() &&
            parts.back().is_statement);
  });
  if (divider != parts.end() && divider + 1 != parts.end())
    return {set_of(builder, {parts.begin(), divider + 1}, {divider + 1, parts.end()})};
  const Symbol* head = parts.front().term->head();
  const bool is_compound = parts.size() == 1 && head != nullptr && head->cd == "arith1";
  if (is_compound && (surroundings.is_arithmetic || group.sup() != nullptr)) return parts.front();
  if (is_clause(parts))
    return {builder.apply("set1.set"_symbol, {join_parts(builder, parts).term})};
  if (parts.back().is_statement) builder.guess(Guess::brackets);
  return {builder.apply("set1.set"_symbol, terms_of(builder, parts))};
}

Operand read_other_brackets(Builder& builder, const Token& group) {
  const Nodes items = arguments_in(builder, group.first->parts);
  if (group.code == U'⟨' && group.closer == U'⟩')
    return {builder.apply("notation.tuple"_symbol, items)};
  Node* brackets = builder.apply("notation.brackets"_symbol,
                                 {builder.character(group.code), builder.character(group.closer)});
  return {builder.apply(brackets, items)};
}

/// Brackets whose scripts bind a variable in them.
Node* read_bound_group(Builder& builder, const Token& group) {
  if (group.sub() == nullptr || group.first->parts.empty() || group.first->is_table ||
      !is_among(group.closer, U")]}"))
    return nullptr;
  const Token& first = group.sub()->tokens.front();
  const bool is_limit = group.sub()->place == Place::limit;
  const bool is_equation =
      is_limit && applies(group.sub()->parts.front().term, "relation1.eq"_symbol, 2);
  const bool is_index = first.is_letter && is_among(first.code, U"ijklnm");
  const bool has_limits =
      group.sup() != nullptr && group.code == '[' && !is_index && group.first->parts.size() == 1;
  const bool is_value = is_equation && !is_index && group.sup() == nullptr && group.code != '{';
  if (!is_limit && !has_limits) return nullptr;
  Node* body = builder.combine("notation.tuple"_symbol, arguments_in(builder, group.first->parts));
  return has_limits || is_value ? evaluate(builder, group, body) : family(builder, group, body);
}

Operand read_contents(Builder& builder, const Token& group, Surroundings surroundings) {
  const Parts parts = group.first->parts;
  if (group.first->is_table && is_grid(group)) return read_table(builder, group);
  if (group.code == unseen_bracket) return join_parts(builder, parts);
  if (group.code == 0 || group.closer == 0)
    return {unclosed(builder, group), !parts.empty() && parts.back().is_statement};
  if (const Symbol* interval = interval_of(group, surroundings))
    return {builder.apply(interval, terms_of(builder, parts))};
  if (group.code == '(' && group.closer == ')') {
    if (may_be_legendre_symbol(group)) builder.guess(Guess::brackets);
    return read_round(builder, parts);
  }
  if (group.code == '[' && group.closer == ']') return read_square(builder, group);
  if (group.code == '{' && group.closer == '}') return read_braces(builder, group, surroundings);
  if (parts.size() == 1 && is_among(group.code, U"([{") && is_among(group.closer, U")]}")) {
    builder.guess(Guess::brackets);
    return parts.front();
  }
  return read_other_brackets(builder, group);
}

/// Tells the size of a set from an absolute value, and owns up to what else the brackets may mean.
Node* refined(Builder& builder, Node* term, const Token& group) {
  if (term->head() == "notation.average"_symbol) builder.guess(Guess::brackets);
  if (term->head() == "notation.inner"_symbol) {
    // Some write a vector so.
    const auto is_coordinate = [](const Token& token) {
      return token.role == Role::number || token.role == Role::fraction;
    };
    const bool has_scalars = builder.evidence.has_vector &&
                             std::ranges::none_of(group.first->tokens, [](const Token& token) {
                               return token.is_vector;
                             });
    if (has_scalars || std::ranges::any_of(group.first->tokens, is_coordinate) ||
        group.first->tokens.size() > 5)
      builder.guess(Guess::brackets);
    if (has_scalars || std::ranges::any_of(term->operands(), is_literal))
      return builder.apply("notation.tuple"_symbol, term->operands());
  }
  if (!applies(term, "arith1.abs"_symbol, 1)) return term;
  if (is_set(term->operands().front())) return builder.apply("set1.size"_symbol, term->operands());
  const Token* name = group.first->sole();
  if (name != nullptr && name->role == Role::name && is_capital(name->code))
    builder.guess(Guess::brackets);
  return term;
}

}  // namespace

Node* unclosed(Builder& builder, const Token& group) {
  NodeList operands = builder.list();
  operands.push(builder.character(group.code != 0 ? group.code : group.closer));
  operands.append(arguments_in(builder, group.first->parts));
  return builder.apply(group.code != 0 ? "notation.unclosed"_symbol : "notation.unopened"_symbol,
                       operands.view());
}

Operand read_group(Builder& builder, const Token& group, Surroundings surroundings) {
  const Bracketed contents{group.first->parts, group.code, group.closer};
  if (group.code > unseen_bracket) {
    if (const std::optional<Match> match = match_notation(builder, group, &contents)) {
      return {with_scripts_and_primes(
          builder, refined(builder, instantiate(builder, *match), group), group, match->scripts())};
    }
  }
  if (Node* term = read_bound_group(builder, group)) return {term};
  const Operand operand = read_contents(builder, group, surroundings);
  return group.is_bare() ? operand : Operand{with_scripts_and_primes(builder, operand.term, group)};
}

}  // namespace mathstream::presentation
