#include "formats/fmathl/write/abstraction.hpp"

#include <cstdint>

#include "formats/fmathl/symbols.hpp"
#include "formats/fmathl/write/forms.hpp"
#include "rules/reserved_names.hpp"

namespace mathstream::write::fmathl {
namespace {

// Searching domains of any size would be quadratic when they nest.
constexpr std::size_t most_events_searched = 1024;
constexpr std::size_t most_variables = 32;

enum class Occurrence : std::uint8_t { none, unknown, free };

bool has_name(Terms variables, std::string_view name) {
  return variables.any([name](Term bound) { return bound.without_attributions().text() == name; });
}

Occurrence occurrence_of(Terms variables, Term term) {
  Occurrence found = Occurrence::none;
  const Event* const end = &term.next().event();
  for (const Term variable : variables) {
    const std::string_view name = variable.without_attributions().text();
    std::size_t searched = 0;
    for (Term at = term; &at.event() != end;) {
      if (++searched > most_events_searched) return Occurrence::unknown;
      if (at.kind() == Kind::variable && at.text() == name) return Occurrence::free;
      if (at.kind() == Kind::reference) found = Occurrence::unknown;
      const bool hides = at.kind() == Kind::bind && has_name(at.children()[1].children(), name);
      if (hides && at.first().symbol() == nullptr) found = Occurrence::unknown;
      at = hides ? at.next() : at.first();
    }
  }
  return found;
}

bool is_listlike(Term term) {
  return term.kind() == Kind::reference || term.head() == "list1.list"_symbol ||
         formats::fmathl::own_name(term.head()) == "List";
}

/// Whether it might be read as the variables themselves, or as giving them a set.
bool looks_like_range(Term claim) {
  const Symbol* head = claim.head();
  return head == nullptr || head == "set1.in"_symbol || head == "linalg2.vector"_symbol ||
         is_listlike(claim) ||
         (head == "relation1.eq"_symbol && claim.operands().size == 2 &&
          is_listlike(claim.operands()[1]));
}

}  // namespace

std::optional<Abstraction> Abstraction::of(Term term) {
  if (term.kind() != Kind::bind || !term.first().is("fns1.lambda"_symbol)) return std::nullopt;
  const Terms variables = term.children()[1].children();
  if (variables.size > most_variables) return std::nullopt;
  return Abstraction{variables, term.children()[2]};
}

bool Abstraction::would_capture(Term domain) const {
  return occurrence_of(variables, domain) != Occurrence::none;
}

std::optional<Term> Abstraction::condition_of(Term domain) const {
  if (!domain.applies("set1.suchthat"_symbol, 2) ||
      !domain.operands().front.is(Kind::variable, rules::classic_universe) ||
      has_name(variables, rules::classic_universe))
    return std::nullopt;
  const std::optional<Abstraction> predicate = within(domain.operands()[1]);
  if (!predicate || !are_copies(predicate->variables, variables)) return std::nullopt;
  const Term claim = predicate->body;
  const bool is_read_as_claim =
      !looks_like_range(claim) &&
      (relation_in(claim) || occurrence_of(variables, claim) == Occurrence::free);
  return is_read_as_claim ? std::optional(claim) : std::nullopt;
}

}  // namespace mathstream::write::fmathl
