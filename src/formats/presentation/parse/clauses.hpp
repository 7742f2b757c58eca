#pragma once

#include "formats/presentation/parse/builder.hpp"

namespace mathstream::presentation {

/// The one term that parts make together: a list, a statement with its conditions, a sentence.
Operand join_parts(Builder& builder, Parts parts);

inline Node* term_of(Builder& builder, const Row& row) {
  return row.parts.size() == 1 ? row.parts.front().term : join_parts(builder, row.parts).term;
}

/// The parts as arguments: `a, b | c; d` gives `given(tuple(a, b), c)` and `d`.
Nodes arguments_in(Builder& builder, Parts parts);

/// Makes `0 < x < 1` and `0 < y < 1` of the parts of `0 < x, y < 1`, in place.
void share_bounds(Builder& builder, std::span<Part> parts);

/// A list of conditions is their conjunction.
Node* as_condition(Builder& builder, const Operand& condition);
/// `connective` is null where only space or brackets set the condition off.
Node* with_condition(Builder& builder, Node* statement, const Operand& condition,
                     const Token* connective);

/// The terms of the parts, whatever separates them.
Nodes terms_of(Builder& builder, Parts parts);

/// Calls `visit` on each run of parts, where a run ends at a separator that `ends` holds for.
template <typename Ends, typename Visit>
void for_each_run(Parts parts, Ends ends, Visit visit) {
  for (std::size_t first = 0, last = 0; last < parts.size(); ++last) {
    if (last + 1 < parts.size() && !ends(parts[last].after)) continue;
    visit(parts.subspan(first, last + 1 - first));
    first = last + 1;
  }
}

/// Whether one of the separators between `parts` is such that `is_wanted` holds.
template <typename Wanted>
bool has_separator(Parts parts, Wanted is_wanted) {
  return !parts.empty() &&
         std::ranges::any_of(parts.first(parts.size() - 1), is_wanted, &Part::after);
}

}  // namespace mathstream::presentation
