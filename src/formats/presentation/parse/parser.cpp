#include "formats/presentation/parse/parser.hpp"

#include <algorithm>
#include <memory>

#include "formats/presentation/parse/application.hpp"
#include "formats/presentation/parse/clauses.hpp"
#include "formats/presentation/parse/differentials.hpp"
#include "formats/presentation/parse/groups.hpp"
#include "formats/presentation/parse/operands.hpp"
#include "formats/presentation/parse/scripts.hpp"
#include "support/ascii.hpp"

namespace mathstream::presentation {
namespace {

bool is_ellipsis(const Token* token) { return token != nullptr && token->is(Role::name, U'…'); }

bool is_integer(const Token* token) {
  return token != nullptr && token->role == Role::number && token->is_bare() &&
         consists_of(token->text, is_digit);
}

bool is_proper_fraction(const Token* token) {
  if (token == nullptr || token->role != Role::fraction || !token->is_bare()) return false;
  const Token* above = token->first->sole();
  const Token* below = token->second->sole();
  return is_integer(above) && is_integer(below) &&
         std::pair(above->text.size(), above->text) < std::pair(below->text.size(), below->text);
}

bool holds_statement(const Token& token) {
  return token.is(Role::group, '(') && token.is_bare() &&
         std::ranges::any_of(token.first->parts, &Part::is_statement);
}

bool is_modulus(const Token& token) {
  return token.is(Role::group, '(') && token.first->tokens.size() > 1 &&
         token.first->tokens.front().text == "mod";
}

/// `cos(n + 1)θ` is often the cosine of all of it.
bool may_be_factor_of_argument(const Token& function, const Token& group, const Token* next) {
  return function.use() == Use::operator_name && next != nullptr && next->is_letter &&
         next->is_bare() && !next->is_vector && !next->precedes_operand && group.gap == 0 &&
         group.first->tokens.size() > 2;
}

/// A word or an upright letter, which in a script is a label rather than a variable.
bool is_label(const Token& name, Place place) {
  if (!name.is_bare() || name.intended != nullptr || name.use() == Use::variable) return false;
  const bool is_constant = place == Place::superscript && name.use() == Use::likely_constant;
  return name.is_word ||
         (name.is_letter && name.style == Style::upright && is_latin(name.code) && !is_constant);
}

}  // namespace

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
    return is_ellipsis(ahead(distance)) &&
           (ahead(distance + 1) == nullptr || !ahead(distance + 1)->relation_ahead);
  };
  const bool has_ellipsis =
      elides_values(1) || elides_values(3) || elides_values(5) || is_ellipsis(behind());
  if (!has_ellipsis && !is_enumerating_ &&
      (!is_value || row_->place == Place::group || tokens_[at_].gap >= wide_space))
    return false;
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

Separator RowParser::separator_before(const Token& token) const {
  const Token& before = *behind();
  if (is_modulus(token)) return Separator::modulo;
  // The brackets of `S^{m(j)}` are a part of the function's notation.
  if (is_in_script() && token.role == Role::group && token.link != nullptr &&
      token.link->patterns != nullptr && token.link->pattern_named("") == nullptr)
    return Separator::comma;
  if (token.use() == Use::constant && token.entry->symbol == "piece1.otherwise"_symbol)
    return Separator::gap;
  const bool is_remark = token.is(Role::group, '(') && token.first->sole() != nullptr &&
                         token.first->sole()->is_from_text && token.first->sole()->is_word;
  if (has_relation_ && is_remark && ends_at(1) && before.gap >= word_space) return Separator::label;
  if (has_relation_ && holds_statement(token) && ends_at(1)) return Separator::condition;
  // A coefficient comes first, so this is the start of `0 ≤ t ≤ 1`.
  if (has_relation_ && token.relation_ahead && token.role == Role::number && before.gap > 0 &&
      before.role != Role::number)
    return Separator::gap;
  if (before.gap < wide_space || is_differential(token)) return Separator::none;
  if (has_relation_ && token.is(Role::group, '(') && ends_at(1)) return Separator::label;
  return has_relation_ == token.relation_ahead && (has_relation_ || row_->place == Place::formula)
             ? Separator::gap
             : Separator::none;
}

void RowParser::start_operand(const Token& token) {
  if (stacks_.expects_operand()) return;
  if (quantifier_) {
    const bool is_coefficient =
        behind()->role == Role::number && behind()->gap == 0 && !holds_statement(token);
    if (!is_coefficient) return end_quantified(true);
  }
  if (const Separator separator = separator_before(token); separator != Separator::none)
    return end_part(separator);
  if (behind()->joiner == Joiner::plus)
    return stacks_.push_infix({.symbol = "arith1.plus"_symbol, .priority = priority::factorial});
  start_factor(token);
  stacks_.push_infix({.symbol = "arith1.times"_symbol, .priority = priority::juxtaposition});
}

/// Ends the argument of a function, or a denominator, that `token` is no factor of.
void RowParser::start_factor(const Token& token) {
  const Token& before = *behind();
  if (before.gap >= wide_space) builder_->guess(Guess::scope);
  const bool is_operator =
      token.role == Role::sign || (token.role == Role::name && is_operator_name(token));
  const bool is_exponential = token.code == 'e' && token.is_letter && token.sup() != nullptr;
  const bool is_set_off = before.gap > 0 && before.role != Role::number;
  if (stacks_.top() == nullptr) return;
  // Unlike a sum, a product changes if a constant factor is taken into it.
  const Pending* binder = stacks_.binders.empty() ? nullptr : &stacks_.at(stacks_.binders.back());
  const bool is_in_product = binder != nullptr && binder->token->code == U'∏';
  if (is_in_product && !is_operator && (letters_of(token) & binder->binding->letters) == 0 &&
      (ahead(1) == nullptr || ahead(1)->role != Role::group))
    builder_->guess(Guess::scope);
  if (stacks_.top()->is_in_function) {
    const bool ends = is_operator || is_set_off ||
                      ((is_exponential || token.is_vector) && before.role != Role::number);
    if (!is_operator && !token.is_vector && before.role != Role::number &&
        (ends || token.role != Role::name))
      builder_->guess(Guess::scope);
    while (ends && stacks_.top() != nullptr && stacks_.top()->is_in_function) stacks_.reduce();
  }
  stacks_.reduce_above(priority::juxtaposition);
  const Pending* top = stacks_.top();
  if (top == nullptr || top->symbol != "arith1.divide"_symbol || is_differential(token) ||
      token.is_sign(U"∂"))
    return;
  builder_->guess(Guess::scope);
  if (binds(token.use()) || (before.gap > 0 && !is_operator)) stacks_.reduce();
}

void RowParser::take_name(const Token& name) {
  Builder& builder = *builder_;
  const bool is_whole_part = stacks_.is_empty() && ends_at(1);
  if (is_in_script() && is_whole_part && is_label(name, row_->place))
    return stacks_.push({builder.string(name.text)});
  const bool has_body = operand_at(1) && (!ahead(1)->is_sign(U"+±") || binds(name.use()));
  const bool is_function = name.use() == Use::extremum && name.sub() == nullptr;
  if (binds(name.use()) && !is_function && (has_body || name.scripts != nullptr))
    return take_binder(name);

  const Token* next = ahead(1);
  if (next != nullptr && next->role == Role::group && !is_modulus(*next)) {
    const bool is_quantified =
        quantifier_ && (stacks_.depth() == *quantifier_ + 1 || holds_statement(*next));
    const bool is_condition = has_relation_ && name.gap >= word_space && holds_statement(*next) &&
                              !is_operator_name(name);
    if (!is_quantified && !is_condition && takes_as_arguments(builder, name, *next)) {
      letters_ |= letters_of(*next);
      ++at_;
      if (may_be_factor_of_argument(name, *next, ahead(1)) && !builder.survey.has_links)
        builder.guess(Guess::scope);
      return stacks_.push({apply_further(apply_name(builder, name, *next))});
    }
  }
  if (is_operator_name(name) && has_body && !is_differential(*next)) {
    return stacks_.push_prefix(
        {{.token = &name, .priority = priority::function}, Pending::Kind::function});
  }
  if (name.is_word && name.use() == Use::unknown && !name.is_from_text && next != nullptr &&
      next->role == Role::name)
    builder.guess(Guess::application);
  stacks_.push({read_lone_name(builder, name)});
}

/// `ℱ(f)(s)`, where the markup says that the value is applied in its turn.
Node* RowParser::apply_further(Node* term) {
  while (tokens_[at_].joiner == Joiner::application && ahead(1) != nullptr &&
         ahead(1)->is(Role::group, '(')) {
    const Token& group = tokens_[++at_];
    term = with_scripts_and_primes(
        *builder_, builder_->apply(term, arguments_in(*builder_, group.first->parts)), group);
  }
  return term;
}

void RowParser::take_group(const Token& group) {
  const Pending* top = stacks_.top();
  const Token* next = ahead(1);
  const auto is_arithmetic = [](const Token* token) {
    return token != nullptr && (token->is_operand() || token->is_sign(U"+−±⋅/"));
  };
  const Surroundings surroundings{
      .wants_set =
          (top != nullptr && top->wants_set) || (next != nullptr && next->is_sign(U"⊂⊆∪∩∖∋")) ||
          (row_->place == Place::limit && tokens_.size() == 1 && group.code == '[') ||
          (group.code == '[' &&
           ((next != nullptr && next->is_sign(U"×")) || (at_ > 0 && behind()->is_sign(U"×")))),
      .is_arithmetic = is_arithmetic(behind()) || is_arithmetic(next)};
  Operand operand = read_group(*builder_, group, surroundings);
  if (next != nullptr && !operand.is_statement && !is_modulus(*next) &&
      group_takes_arguments(*builder_, group, *next)) {
    operand = {with_scripts_and_primes(
        *builder_, builder_->apply(operand.term, arguments_in(*builder_, next->first->parts)),
        *next)};
    ++at_;
  }
  stacks_.push(operand);
}

void RowParser::take_fraction(const Token& fraction) {
  Builder& builder = *builder_;
  Node* numerator = term_of(builder, *fraction.first);
  Node* denominator = term_of(builder, *fraction.second);
  if (fraction.has_differential && !stacks_.waiting_integrals.empty() &&
      !stacks_.at(stacks_.waiting_integrals.back()).is_form) {
    Pending& integral = stacks_.at(stacks_.waiting_integrals.back());
    numerator = take_differentials(builder, numerator, integral.binding->variables);
    integral.is_form = integral.binding->variables.empty();
    stacks_.waiting_integrals.pop();
  }
  const std::optional<Derivative> derivative = derivative_in(builder, numerator, denominator);
  if (derivative && derivative->body == nullptr && operand_at(1) && !ahead(1)->is_sign(U"+−±") &&
      fraction.is_bare()) {
    if (ahead(1)->role == Role::group && operand_at(2) && ahead(2)->role != Role::sign)
      builder.guess(Guess::scope);
    return stacks_.push_prefix({{.token = &fraction, .priority = priority::binder},
                                Pending::Kind::derivative,
                                false,
                                false,
                                nullptr,
                                builder.arena().make(*derivative)});
  }
  Node* term = derivative && derivative->body != nullptr
                   ? differentiate(builder, *derivative, derivative->body)
                   : builder.apply("arith1.divide"_symbol, {numerator, denominator});
  const Token* next = ahead(1);
  if (derivative && next != nullptr && next->is(Role::group, '(') && holds_arguments(*next)) {
    // `∂f/∂x (a, b)` is the derivative's value there.
    builder.guess(Guess::application);
    term = builder.apply(
        "notation.evaluated"_symbol,
        {with_scripts_and_primes(builder, term, fraction), read_group(builder, *next, {}).term});
    ++at_;
    return stacks_.push({term});
  }
  stacks_.push({with_scripts_and_primes(builder, term, fraction)});
}

void RowParser::take_number(const Token& number) {
  Builder& builder = *builder_;
  Operand operand = read_operand(builder, number);
  if (is_integer(&number) && is_proper_fraction(ahead(1)) &&
      (number.joiner != Joiner::times || !builder.survey.has_links)) {
    if (number.joiner != Joiner::plus) builder.guess(Guess::scope);
    operand.term = builder.apply("arith1.plus"_symbol,
                                 {operand.term, read_operand(builder, tokens_[++at_]).term});
  } else if (is_ellipsis(ahead(1)) && operand.term->kind() != Kind::integer && number.is_bare()) {
    operand.term = builder.apply("notation.truncated"_symbol, {operand.term});
    ++at_;
  } else if (is_ellipsis(ahead(1)) && at_ > 0 && behind()->is_sign(U"=") && operand_at(2)) {
    // `i = 1 … n`
    stacks_.push(operand);
    stacks_.push_infix({.symbol = "list1.list"_symbol, .priority = priority::enumeration});
    stacks_.push({read_lone_name(builder, tokens_[++at_])});
    return stacks_.push_infix({.symbol = "list1.list"_symbol, .priority = priority::enumeration});
  }
  stacks_.push(operand);
}

}  // namespace mathstream::presentation
