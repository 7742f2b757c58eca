#include "formats/presentation/grouping/brackets.hpp"

#include <algorithm>
#include <memory>
#include <ranges>

namespace mathstream::presentation {
namespace {

bool is_punctuation(const Token& token) {
  if (token.role == Role::separator) return token.separator <= Separator::semicolon;
  return token.is_sign(U".:?∎") && token.is_bare();
}

/// The group of a table or a stack, with nothing on it.
bool is_unseen_group(const Token* token) {
  return token != nullptr && token->is(Role::group, unseen_bracket) && token->is_bare();
}

void note_angles(Tokens tokens) {
  bool closes = false;
  for (Token& token : std::views::reverse(tokens)) {
    token.angle_closes_ahead = closes;
    if (token.code == U'⟩' || token.code == U'⟨') closes = token.code == U'⟩';
  }
}

}  // namespace

void BracketMatcher::match(Row& row, Stack<Row*>& rows) {
  rows_ = &rows;
  row_ = &row;
  tokens_ = row.tokens;
  size_ = 0;
  open_.clear();
  if (std::ranges::any_of(tokens_, [](const Token& token) { return token.role == Role::bar; })) {
    note_angles(tokens_);
  }
  for (std::size_t at = 0; at < tokens_.size(); ++at) {
    if (tokens_[at].is_operand()) {
      if (size_++ != at) tokens_[size_ - 1] = tokens_[at];
    } else {
      take(tokens_[at], at + 1 < tokens_.size() ? &tokens_[at + 1] : nullptr);
    }
  }
  while (!open_.empty()) close_unclosed();
  row.tokens = tokens_.first(size_);
  finish(row);
}

bool BracketMatcher::follows_operand() const {
  return size_ > 0 && tokens_[size_ - 1].ends_operand();
}

void BracketMatcher::take(Token token, const Token* next) {
  switch (token.role) {
    case Role::bar: return take_bar(token, next);
    case Role::sign: return take_sign(token, next);
    case Role::close: return take_closer(token, next);
    case Role::open: {
      // In `]a, b[` the brackets face outwards.
      const bool closes = token.code == '[' && follows_operand() && !open_.empty() &&
                          open_.back().commas == 1 &&
                          (next == nullptr || !next->starts_operand() || top()->code == ']');
      return closes ? close_top(token) : open(token, false);
    }
    case Role::separator:
      demote_while(token.separator >= Separator::cell);
      if (open_.empty()) break;
      ++open_.back().commas;
      open_.back().is_stack |= token.separator == Separator::over;
      break;
    default: demote_while(false);
  }
  tokens_[size_++] = token;
}

void BracketMatcher::take_bar(Token token, const Token* next) {
  const bool may_open =
      token.is_bare() && next != nullptr && (next->starts_operand() || next->is_sign(U"⋅∗↑↓"));
  const bool after_placeholder =
      size_ > 1 && tokens_[size_ - 1].is_sign(U"⋅∗") && top() == &tokens_[size_ - 2];
  if (!follows_operand() && !after_placeholder && may_open) return open(token, false);
  if (top() != nullptr && top()->is(Role::bar, token.code) && top() != &tokens_[size_ - 1])
    return close_top(token);
  if (top() != nullptr && top()->code == U'⟨' && token.code == '|' && !token.angle_closes_ahead)
    return close_top(token);
  const bool separates_set = top() != nullptr && top()->code == '{' &&
                             !open_.back().has_separator && token.code == '|' &&
                             tokens_[size_ - 1].role != Role::number;
  const bool separates_braket = top() != nullptr && top()->code == U'⟨';
  if (may_open && !separates_set && !separates_braket) {
    // `|a|b|c|` may as well be one pair inside another.
    if (size_ > 1 && tokens_[size_ - 2].is(Role::group, token.code) &&
        tokens_[size_ - 1].role == Role::name)
      row_->declare(Guess::brackets);
    return open(token, true);
  }
  demote(tokens_[size_++] = token, enclosing());
  if (!open_.empty()) open_.back().has_separator |= token.is_bare();
}

void BracketMatcher::take_sign(Token token, const Token* next) {
  if (token.code == '<' && token.is_bare() && !follows_operand()) return open(token, true);
  if (token.code == '>' && follows_operand() && top() != nullptr) {
    const bool closes_ket = top()->code == '|' && !open_.back().is_doubtful &&
                            (next == nullptr || !next->starts_operand());
    if (top()->code == '<' || closes_ket) {
      if (!closes_ket) tokens_[open_.back().at].code = U'⟨';
      token.code = U'⟩';
      return close_top(token);
    }
  }
  if (token.makes_statement() || token.code == ':') demote_while(false);
  const bool types_function = next != nullptr && next != &tokens_.back() && next[1].is_arrow();
  if (token.code == ':' && top() != nullptr && top()->code == '{' && !open_.back().has_separator &&
      !types_function) {
    token.role = Role::separator;
    token.separator = Separator::colon;
    open_.back().has_separator = true;
  }
  tokens_[size_++] = token;
}

void BracketMatcher::take_closer(Token token, const Token* next) {
  // `]a, b[`
  const bool expects_operand =
      size_ == 0 ? tokens_.size() > 4
                 : tokens_[size_ - 1].infix_priority() > 0 && !tokens_[size_ - 1].is_sign(U"⋅∗+−");
  if (token.code == ']' && expects_operand && next != nullptr &&
      (size_ > 0 ? next->starts_operand() : next->is_operand()) && enclosing() != '[') {
    return open(token, false);
  }
  if (token.code == U'⟩' && top() != nullptr && top()->code == '|') return close_top(token);
  demote_while(true);
  if (token.code == unseen_bracket) return close_table(token, next);
  if (!open_.empty() && top()->code != unseen_bracket) return close_top(token);
  // A brace on the right of equations only gathers them.
  if (token.code == '}' && size_ > 0 && tokens_[size_ - 1].ends_table && token.is_bare()) return;
  std::size_t first = open_.empty() ? 0 : open_.back().at + 1;
  if (first < size_ && tokens_[first].makes_statement()) ++first;
  token.closer = std::exchange(token.code, 0);
  close(first, token);
}

void BracketMatcher::close_table(const Token& closer, const Token* next) {
  while (enclosing() != unseen_bracket && !open_.empty()) close_unclosed();
  demote_while(true);
  if (open_.empty()) return;
  if (is_among_arguments(next)) {
    tokens_[open_.back().at] = {.role = Role::separator};
    return open_.pop();
  }
  close_top(closer);
  // A brace on its left alone ends with the table.
  const bool is_lone = top() != nullptr && top()->code == '{' && open_.back().at + 2 == size_ &&
                       (next == nullptr || !next->is(Role::close, '}'));
  if (is_lone) close_top({.role = Role::close});
}

/// Whether the stack that is closing holds arguments of the brackets around it, as in
/// `F(a, b over c; z)`.
bool BracketMatcher::is_among_arguments(const Token* next) const {
  const std::size_t at = open_.back().at;
  if (at == 0 || next == nullptr || open_.size() < 2 || !open_.back().is_stack) return false;
  const Token& before = tokens_[at - 1];
  if (next->separator == Separator::semicolon)
    return before.role == Role::open || before.role == Role::separator;
  return before.separator == Separator::semicolon && next->role == Role::close;
}

void BracketMatcher::open(Token token, bool is_doubtful) {
  const bool is_real = token.role == Role::open || token.role == Role::close;
  if (is_real) token.role = Role::open;
  open_.push({size_, is_real ? token.code : enclosing(), is_doubtful});
  tokens_[size_++] = token;
}

/// Makes `group` of the tokens from `first` on.
void BracketMatcher::close(std::size_t first, Token group) {
  const Tokens inner = arena_->array<Token>(size_ - first);
  std::uninitialized_copy_n(tokens_.begin() + static_cast<std::ptrdiff_t>(first), inner.size(),
                            inner.begin());
  group.role = Role::group;
  group.first = arena_->make(Row{.tokens = inner});
  group.first->is_closed = group.closer > unseen_bracket;
  const Token* sole = group.first->sole();
  if (group.code == '|' && group.closer == '|' && sole != nullptr && sole->is(Role::group, '|') &&
      sole->closer == '|' && sole->is_bare()) {
    group.code = group.closer = U'‖';
    group.first = sole->first;
  } else {
    finish(*group.first);
  }
  tokens_[first] = group;
  size_ = first + 1;
}

void BracketMatcher::close_top(const Token& closer) {
  const std::size_t at = open_.back().at;
  open_.pop();
  const Token opener = tokens_[at];
  Token group = closer;
  group.closer = closer.code;
  group.code = opener.code;
  group.entry = nullptr;
  if (opener.link != nullptr) group.link = opener.link;
  for_each_script(opener, [&](Row& script, bool is_lower) {
    attach_script(group, is_lower ? &Scripts::pre_sub : &Scripts::pre_sup, &script, *arena_);
  });
  close(at + 1, group);
  tokens_[at] = tokens_[at + 1];
  size_ = at + 1;
}

void BracketMatcher::close_unclosed() {
  demote_while(true);
  if (open_.empty()) return;
  const std::size_t at = open_.back().at;
  open_.pop();
  Token group = tokens_[at];
  // The opener's place is needed for the group.
  std::shift_left(tokens_.begin() + static_cast<std::ptrdiff_t>(at),
                  tokens_.begin() + static_cast<std::ptrdiff_t>(size_--), 1);
  close(at, group);
}

/// Makes a bar that has no partner a sign, or a separator of the brackets around it.
void BracketMatcher::demote(Token& bar, char32_t enclosing) {
  if (bar.role != Role::bar) return;
  const bool separates = enclosing > unseen_bracket && bar.is_bare();
  bar.role = separates ? Role::separator : Role::sign;
  if (separates) bar.separator = bar.code == '|' ? Separator::bar : Separator::double_bar;
  // `p || q`: the later is demoted first.
  Token* next = &bar + 1 < tokens_.data() + size_ ? &bar + 1 : nullptr;
  if (separates && bar.code == '|' && next != nullptr && next->separator == Separator::bar) {
    bar.separator = Separator::double_bar;
  }
}

void BracketMatcher::demote_while(bool all_bars) {
  while (!open_.empty() && top()->role != Role::open && (all_bars || open_.back().is_doubtful)) {
    demote(tokens_[open_.back().at], enclosing());
    open_.pop();
  }
}

void BracketMatcher::finish(Row& row) {
  while (row.tokens.size() > 1 && is_punctuation(row.tokens.back()) &&
         !row.tokens[row.tokens.size() - 2].is_relation())
    row.tokens = row.tokens.first(row.tokens.size() - 1);
  if (is_unseen_group(row.sole())) {
    const Row& inner = *row.sole()->first;
    row.guesses |= inner.guesses;
    row.letters = inner.letters;
    row.is_table = row.sole()->ends_table || inner.is_table;
    row.tokens = inner.tokens;
    rows_->push(&row);
    return;
  }
  bool binds_names = false;
  for (const Token& token : row.tokens) {
    row.letters |= letters_of(token);
    binds_names |= binds(token.use());
  }
  if (binds_names) row.letters = 0;
  rows_->push(&row);
}

}  // namespace mathstream::presentation
