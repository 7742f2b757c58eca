#include "formats/presentation/parse/patterns.hpp"

#include <algorithm>
#include <ranges>
#include <string>

#include "formats/presentation/parse/clauses.hpp"
#include "support/utf8.hpp"

namespace mathstream::presentation {
namespace {

bool spells(const Node* term, std::string_view literal) {
  return term->kind() <= Kind::string && term->event.text() == literal;
}

/// Indices that stand side by side count as separated by commas.
bool is_same_separator(Separator written, Separator wanted) {
  return written == wanted || (written == Separator::none && wanted == Separator::comma);
}

/// How many of `parts` the slot takes.
std::size_t size_taken(const Slot& slot, Parts parts) {
  // A slot that nothing follows takes all of `ab`, which was split as if it were two indices.
  const bool is_last = slot.after == Separator::none;
  std::size_t size = 1;
  while (size < parts.size() &&
         (slot.takes_many ? is_same_separator(parts[size - 1].after, Separator::comma)
                          : is_last && parts[size - 1].after == Separator::none)) {
    ++size;
  }
  return size;
}

bool match_parts(const Slots& list, Parts parts, Match& match) {
  for (const Slot& slot : list.slots) {
    if (parts.empty()) return false;
    const Parts taken = parts.first(size_taken(slot, parts));
    parts = parts.subspan(taken.size());
    if (!parts.empty() && !is_same_separator(taken.back().after, slot.after)) return false;
    if (slot.parameter >= 0) {
      match.values[static_cast<std::size_t>(slot.parameter)] = taken;
    } else if (taken.size() > 1 || !spells(taken.front().term, slot.text)) {
      return false;
    }
  }
  return parts.empty();
}

bool match_script(const Slots& list, const Row* script, bool may_be_left, Match& match) {
  if (list.absent() || script == nullptr)
    return list.absent() && (script == nullptr || may_be_left);
  if (list.opener == 0) return match_parts(list, script->parts, match);
  const Token* group = script->sole();
  return group != nullptr && group->is(Role::group, list.opener) && group->closer == list.closer &&
         group->is_bare() && match_parts(list, group->first->parts, match);
}

bool match_arguments(const Slots& list, const Bracketed* arguments, bool takes_any_brackets,
                     Match& match) {
  if (list.absent() || arguments == nullptr) return list.absent() && arguments == nullptr;
  const bool has_brackets = list.opener == arguments->opener && list.closer == arguments->closer;
  return (has_brackets || takes_any_brackets) && match_parts(list, arguments->parts, match);
}

bool fits(const Token& token, const Bracketed* arguments, Match& match) {
  const Pattern& pattern = *match.pattern;
  const Scripts scripts = token.scripts != nullptr ? *token.scripts : Scripts{};
  const bool is_group = token.role == Role::group;
  return pattern.name.empty() == is_group &&
         match_arguments(pattern.arguments, arguments, token.use() == Use::operator_name, match) &&
         match_script(pattern.sub, scripts.sub, is_group, match) &&
         match_script(pattern.sup, scripts.sup, true, match) &&
         match_script(pattern.pre_sub, scripts.pre_sub, false, match) &&
         match_script(pattern.pre_sup, scripts.pre_sup, false, match);
}

/// The pattern that reads the most scripts, and of those the last.
std::optional<Match> best_match(const std::vector<const Pattern*>& patterns, const Token& token,
                                const Bracketed* arguments, bool checks_name) {
  std::optional<Match> best;
  const auto scripts_read = [](const Match& match) {
    return (match.scripts().sub ? 1 : 0) + (match.scripts().sup ? 1 : 0);
  };
  for (const Pattern* pattern : std::views::reverse(patterns)) {
    if (checks_name && !pattern->name.empty() && pattern->name != token.text) continue;
    Match match{pattern};
    if (fits(token, arguments, match) && (!best || scripts_read(match) > scripts_read(*best)))
      best = match;
  }
  return best;
}

const Entry* entry_of_brackets(const Lexicon& lexicon, char32_t opener) {
  std::string text;
  utf8::append(text, opener);
  return lexicon.find(text);
}

}  // namespace

std::optional<Match> match_notation(const Builder& builder, const Token& token,
                                    const Bracketed* arguments) {
  if (token.intended != nullptr) return std::nullopt;
  const Entry* entry =
      token.role == Role::group ? entry_of_brackets(builder.lexicon(), token.code) : token.entry;
  if (entry == nullptr || entry->patterns.empty()) return std::nullopt;
  return best_match(entry->patterns, token, arguments, false);
}

Node* instantiate(Builder& builder, const Match& match) {
  NodeList stack = builder.list();
  List<std::size_t> heads(builder.arena());
  std::array<bool, Pattern::most_parameters> is_used{};
  const auto push_value = [&](std::size_t parameter) {
    const bool is_repeated = std::exchange(is_used[parameter], true);
    const Parts value = match.values[parameter];
    NodeList terms = builder.list();
    for (const Part& part : value) terms.push(is_repeated ? builder.repeat(part.term) : part.term);
    const bool is_product = value.size() > 1 && value.front().after == Separator::none;
    if (is_product) return stack.push(builder.apply("arith1.times"_symbol, terms.view()));
    stack.append(terms.view());
  };
  for (const Step& step : match.pattern->meaning) {
    switch (step.action) {
      case Step::Action::symbol: stack.push(builder.symbol(step.symbol)); break;
      case Step::Action::integer: stack.push(builder.number(step.text)); break;
      case Step::Action::string: stack.push(builder.string(step.text)); break;
      case Step::Action::variable: stack.push(builder.variable(step.text)); break;
      case Step::Action::parameter: push_value(static_cast<std::size_t>(step.parameter)); break;
      case Step::Action::open: heads.push(stack.size() - 1); break;
      case Step::Action::apply: {
        const std::size_t head = heads.pop();
        stack[head] = builder.apply(stack[head], stack.view().subspan(head + 1));
        while (stack.size() > head + 1) stack.pop();
      }
    }
  }
  return stack.back();
}

}  // namespace mathstream::presentation
