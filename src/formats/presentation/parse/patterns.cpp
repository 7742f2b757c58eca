#include "formats/presentation/parse/patterns.hpp"

#include <algorithm>
#include <ranges>
#include <string>

#include "formats/presentation/parse/clauses.hpp"
#include "support/utf8.hpp"

namespace mathstream::presentation {
namespace {

bool spells(Parts parts, std::string_view literal) {
  for (const Part& part : parts) {
    const std::string_view text = part.term->kind() <= Kind::string ? part.term->event.text() : "";
    if (text.empty() || !literal.starts_with(text)) return false;
    literal.remove_prefix(text.size());
  }
  return literal.empty();
}

/// Indices that stand side by side count as separated by commas, and so do cells. Between lists a
/// break is as good as a semicolon.
bool is_same_separator(Separator written, Separator wanted) {
  if (wanted == Separator::comma)
    return written == wanted || written == Separator::none || written == Separator::cell;
  if (wanted == Separator::semicolon) return written == wanted || written >= Separator::over;
  return written == wanted || (wanted == Separator::over && written == Separator::line);
}

bool is_empty_place(const Part& part) {
  return part.term->symbol() == "notation.blank"_symbol ||
         part.term->symbol() == "notation.placeholder"_symbol;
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
      const bool is_empty = slot.takes_many && is_empty_place(taken.back()) && taken.size() == 1;
      match.values[static_cast<std::size_t>(slot.parameter)] =
          taken.first(is_empty ? 0 : taken.size());
    } else if (!spells(taken, slot.text)) {
      return false;
    }
  }
  return parts.empty();
}

bool match_script(const Slots& list, const Row* script, bool may_be_left, Match& match) {
  if (list.absent() || script == nullptr)
    return list.absent() && (script == nullptr || may_be_left);
  const bool is_literal =
      list.opener == 0 && list.slots.size() == 1 && list.slots.front().parameter < 0;
  if (is_literal && script->sole() != nullptr)
    return script->sole()->text == list.slots.front().text && script->sole()->is_bare();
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

bool fits_scripts(const Token& token, Match& match) {
  const Pattern& pattern = *match.pattern;
  const Scripts scripts = token.scripts != nullptr ? *token.scripts : Scripts{};
  const bool is_group = token.role == Role::group;
  return (is_group ? pattern.name.empty() : !pattern.name.empty()) &&
         pattern.primes <= token.primes &&
         match_script(pattern.sub, scripts.sub, is_group, match) &&
         match_script(pattern.sup, scripts.sup, true, match) &&
         match_script(pattern.pre_sub, scripts.pre_sub, false, match) &&
         match_script(pattern.pre_sup, scripts.pre_sup, false, match);
}

/// How much of a token a pattern accounts for.
std::size_t coverage(const Pattern& pattern) {
  return (pattern.sub.absent() ? 0U : 1U) + (pattern.sup.absent() ? 0U : 1U) + pattern.primes;
}

/// Of the patterns for which `fits` holds, the one that accounts for most, and of those the last.
template <typename Fits>
std::optional<Match> best_match(const std::vector<const Pattern*>& patterns, Fits fits) {
  std::optional<Match> best;
  for (const Pattern* pattern : std::views::reverse(patterns)) {
    if (best && coverage(*pattern) <= coverage(*best->pattern)) continue;
    if (Match match{pattern}; fits(match)) best = match;
  }
  return best;
}

std::optional<Match> match_linked(const Token& token, const Bracketed* arguments) {
  if (token.link->patterns == nullptr) return std::nullopt;
  const bool is_group = token.role == Role::group;
  const auto fits_head = [&](Match& match) {
    return (is_group || match.pattern->name == token.text) && fits_scripts(token, match);
  };
  std::optional<Match> best = best_match(*token.link->patterns, [&](Match& match) {
    return fits_head(match) &&
           match_arguments(
               match.pattern->arguments, arguments,
               !is_group && match.pattern->arguments.opener == '(' && token.joiner != Joiner::times,
               match);
  });
  // The DLMF leaves out arguments that stay the same throughout a section.
  return best || arguments != nullptr ? best : best_match(*token.link->patterns, fits_head);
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
  if (token.link != nullptr) {
    std::optional<Match> match = match_linked(token, arguments);
    if (match || (token.role == Role::name && token.use() != Use::operator_name)) return match;
  }
  const Entry* entry =
      token.role == Role::group ? entry_of_brackets(builder.lexicon(), token.code) : token.entry;
  if (entry == nullptr || entry->patterns.empty()) return std::nullopt;
  // Two lines of a table are more often a vector than a stack.
  const bool is_column = arguments != nullptr && arguments->parts.size() == 2 &&
                         arguments->parts[0].after == Separator::line;
  return best_match(entry->patterns, [&](Match& match) {
    return !is_column && fits_scripts(token, match) &&
           match_arguments(match.pattern->arguments, arguments, token.use() == Use::operator_name,
                           match);
  });
}

Node* instantiate(Builder& builder, const Match& match) {
  NodeList stack = builder.list();
  List<std::size_t> heads(builder.arena());
  std::array<bool, Pattern::most_parameters> is_used{};
  const auto push_value = [&](std::size_t parameter) {
    const bool is_repeated = std::exchange(is_used[parameter], true);
    const Parts value = match.values[parameter];
    if (value.data() == nullptr) return stack.push(builder.unstated());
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
