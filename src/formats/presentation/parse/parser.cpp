#include "formats/presentation/parse/parser.hpp"

#include <algorithm>
#include <memory>

#include "formats/presentation/parse/application.hpp"
#include "formats/presentation/parse/clauses.hpp"
#include "formats/presentation/parse/operands.hpp"

namespace mathstream::presentation {

void RowParser::parse(Row& row) {
  row_ = &row;
  tokens_ = row.tokens;
  parts_.clear();
  stacks_.clear();
  has_relation_ = is_congruence_ = is_enumerating_ = false;
  letters_ = 0;
  builder_->inference.guesses |= row.guesses;
  if (!parse_indices()) {
    for (at_ = 0; at_ < tokens_.size(); ++at_) take(tokens_[at_]);
    end_part(Separator::none);
    // Punctuation is dropped only beside something.
    if (parts_.empty() && !tokens_.empty() && !tokens_.front().text.empty())
      parts_.push({{builder_->string(tokens_.front().text)}});
  }
  const std::span<Part> parts = builder_->arena().array<Part>(parts_.size());
  std::uninitialized_copy(parts_.begin(), parts_.end(), parts.begin());
  share_bounds(*builder_, parts);
  row.parts = parts;
}

/// `a_{ij}` has two indices, though `a_{2n}` has one.
bool RowParser::parse_indices() {
  if (tokens_.size() < 2 || (row_->place != Place::index && row_->place != Place::limit))
    return false;
  const auto is_index = [&](const Token& token) {
    const bool is_name = token.role == Role::name && !token.is_word &&
                         token.use() < Use::function && token.code != U'π';
    return (is_name || token.role == Role::number) && token.sup() == nullptr &&
           (token.joiner != Joiner::times || !builder_->survey.has_links);
  };
  const bool is_multiple = tokens_.front().role == Role::number && tokens_.front().text > "1";
  if (!std::ranges::all_of(tokens_, is_index)) return false;
  const auto is_usual = [this](const Token& token) {
    return is_among(token.code, U"ijklmnxyz") || !is_latin(token.code) ||
           (builder_->survey.lone_letters & letter_bit(token.code)) != 0;
  };
  const bool spells_in = tokens_.size() == 2 && tokens_[0].code == 'i' && tokens_[1].code == 'n';
  if (spells_in || !std::ranges::all_of(tokens_, is_usual)) builder_->guess(Guess::word);
  if (is_multiple) return false;
  for (const Token& token : tokens_) {
    parts_.push({token.role == Role::name ? Operand{read_lone_name(*builder_, token)}
                                          : read_operand(*builder_, token)});
  }
  return true;
}

void RowParser::take(const Token& token) {
  if (token.role == Role::separator) return take_separator(token);
  if (token.role == Role::text) return take_text(token);
  if (token.role == Role::sign) return take_sign(token);
  if (token.use() == Use::quantifier && token.intended == nullptr) return take_quantifier(token);
  start_operand(token);
  letters_ |= letters_of(token);
  switch (token.role) {
    case Role::name: return take_name(token);
    case Role::group: return take_group(token);
    case Role::fraction: return take_fraction(token);
    case Role::number: return take_number(token);
    case Role::term: return take_term(token);
    default: stacks_.push(read_operand(*builder_, token));
  }
}

void RowParser::take_separator(const Token& token) {
  const Separator separator = token.separator;
  if (separator == Separator::comma && continues_enumeration()) {
    return stacks_.push_infix({.symbol = "list1.list"_symbol, .priority = priority::enumeration});
  }
  // An empty list of parameters, as in `F(; b; z)`.
  const bool ends_list =
      row_->is_closed && (separator == Separator::semicolon || separator == Separator::over);
  if (ends_list && stacks_.is_empty() &&
      (parts_.empty() || parts_.back().after >= Separator::semicolon)) {
    stacks_.push({builder_->symbol("notation.blank"_symbol)});
  }
  const bool ends_line = separator >= Separator::label || ends_at(1);
  if (quantifier_ && !ends_line)
    return end_quantified(separator != Separator::comma || !has_more_quantified());
  if (stacks_.expects_operand() && stacks_.top() != nullptr &&
      stacks_.top()->kind == Pending::Kind::quantifier && !ends_line)
    return;
  // A connective with nothing on one side of it is only a word.
  const bool starts_row = parts_.empty() && stacks_.is_empty();
  if (separator == Separator::condition && (starts_row || ahead(1) == nullptr))
    return take_text(token);
  end_part(separator);
  if (separator == Separator::condition && !parts_.empty()) parts_.back().connective = &token;
}

void RowParser::take_text(const Token& token) {
  // After a sign, text is the operand that the sign lacks.
  if (stacks_.expects_operand() && stacks_.top() != nullptr &&
      stacks_.top()->kind != Pending::Kind::quantifier) {
    stacks_.push({ends_at(1) ? builder_->variable(token.text) : builder_->string(token.text)});
    if (operand_at(1)) end_part(Separator::prose);
    return;
  }
  end_part(Separator::prose);
  if (!parts_.empty() && parts_.back().after == Separator::comma)
    parts_.back().after = Separator::prose;
  stacks_.push({builder_->string(token.text)});
  if (ahead(1) == nullptr || ahead(1)->infix_priority() == 0 || ahead(1)->starts_operand())
    end_part(Separator::prose);
}

/// Whether the comma in hand is one of `i = 1, 2, …, n`.
bool RowParser::continues_enumeration() {
  if (!has_relation_ || stacks_.expects_operand() || ends_at(1) || tokens_[at_].relation_ahead ||
      is_in_script())
    return false;
  const Token& next = *ahead(1);
  const bool is_value =
      next.role == Role::number || next.role == Role::fraction || next.is_sign(U"−±");
  // In `a = 1, …, z = 9` the ellipsis stands for statements.
  const auto elides_values = [&](std::size_t distance) {
    return is_ellipsis_at(distance) &&
           (ahead(distance + 1) == nullptr || !ahead(distance + 1)->relation_ahead);
  };
  const bool has_ellipsis =
      elides_values(1) || elides_values(3) || elides_values(5) || behind()->is(Role::name, U'…');
  if (!has_ellipsis && !is_enumerating_ &&
      (!is_value || row_->place == Place::group || tokens_[at_].gap >= wide_space))
    return false;
  // `i = 1, …, n, f(x_i)`
  const bool is_call =
      next.role == Role::name && ahead(2) != nullptr && ahead(2)->is(Role::group, '(');
  if (!has_ellipsis && is_call && behind()->role != Role::group) return false;
  stacks_.reduce_above(priority::enumeration);
  const Pending* top = stacks_.top();
  is_enumerating_ = top != nullptr &&
                    (top->priority == priority::enumeration ||
                     (top->symbol == "relation1.eq"_symbol && top->kind == Pending::Kind::infix));
  return is_enumerating_;
}

void RowParser::end_part(Separator separator) {
  if (quantifier_) end_quantified(true);
  has_relation_ = is_congruence_ = is_enumerating_ = false;
  if (stacks_.is_empty()) {
    if (!parts_.empty()) parts_.back().after = std::max(parts_.back().after, separator);
    return;
  }
  // A quantifier with no body speaks of the statement before it.
  if (stacks_.expects_operand() && stacks_.top()->kind == Pending::Kind::quantifier &&
      !parts_.empty()) {
    if (parts_.size() > 1 && parts_.below_back().after <= Separator::comma)
      builder_->guess(Guess::scope);
    stacks_.push(parts_.back());
    parts_.pop();
  }
  // In `∀x ∈ A, y ∈ B` with nothing before it, the last part was the body after all.
  if (stacks_.expects_operand() && stacks_.top()->parts.size() > 1 &&
      stacks_.top()->parts[stacks_.top()->parts.size() - 2].is_statement) {
    Parts& parts = stacks_.top()->parts;
    stacks_.push(parts.back());
    parts = parts.first(parts.size() - 1);
  }
  stacks_.reduce_to(0);
  parts_.push({stacks_.pop(), separator});
}

}  // namespace mathstream::presentation
