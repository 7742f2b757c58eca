#include <algorithm>
#include <utility>

#include "formats/presentation/parse/application.hpp"
#include "formats/presentation/parse/clauses.hpp"
#include "formats/presentation/parse/differentials.hpp"
#include "formats/presentation/parse/groups.hpp"
#include "formats/presentation/parse/operands.hpp"
#include "formats/presentation/parse/parser.hpp"
#include "formats/presentation/parse/scripts.hpp"
#include "support/ascii.hpp"

namespace mathstream::presentation {
namespace {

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

/// Whether the argument of a function such as `sin` ends before `factor`.
bool ends_argument(Builder& builder, const Token& before, const Token& factor, bool is_operator) {
  if (is_operator || before.role == Role::number) return is_operator;
  if (factor.is_vector) return true;
  const bool ends = before.gap > 0 || factor.role == Role::root ||
                    (before.role == Role::fraction && factor.role == Role::fraction) ||
                    (factor.code == 'e' && factor.is_letter && factor.sup() != nullptr);
  if (ends || factor.role != Role::name) builder.guess(Guess::scope);
  return ends;
}

}  // namespace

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
  const bool sides_are_alike =
      has_relation_ ? token.relation_ahead : !token.relation_ahead && row_->place == Place::formula;
  return sides_are_alike ? Separator::gap : Separator::none;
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
  if (stacks_.top() == nullptr) return;
  const bool is_operator =
      token.role == Role::sign || (token.role == Role::name && is_operator_name(token));
  if (!is_operator && is_constant_of_product(token)) builder_->guess(Guess::scope);
  if (stacks_.top()->is_in_function && ends_argument(*builder_, before, token, is_operator)) {
    while (stacks_.top() != nullptr && stacks_.top()->is_in_function) stacks_.reduce();
  }
  stacks_.reduce_above(priority::juxtaposition);
  const Pending* top = stacks_.top();
  if (top == nullptr || top->symbol != "arith1.divide"_symbol || token.is_sign(U"ⅆ∂")) return;
  builder_->guess(Guess::scope);
  if (binds(token.use()) || (before.gap > 0 && !is_operator)) stacks_.reduce();
}

/// Unlike a sum, a product changes if a factor without its variable is taken into it.
bool RowParser::is_constant_of_product(const Token& factor) const {
  if (stacks_.binders.empty() || (ahead(1) != nullptr && ahead(1)->role == Role::group))
    return false;
  const Pending& binder = stacks_.at(stacks_.binders.back());
  return binder.token->code == U'∏' && (letters_of(factor) & binder.binding->letters) == 0;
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
  // A functional derivative.
  const auto is_variation = [](const Row* row) {
    return row->tokens.size() > 1 && row->tokens.front().code == U'δ';
  };
  if (is_variation(fraction.first) && is_variation(fraction.second)) builder.guess(Guess::word);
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

/// Content markup, which is applied to brackets after it if it is a function.
void RowParser::take_term(const Token& term) {
  Operand operand = read_operand(*builder_, term);
  const Token* next = ahead(1);
  if (next != nullptr && next->is(Role::group, '(') && !variable_name(term.term).empty()) {
    Node* type = attribute_of(term.term, "mathmltypes.type"_symbol);
    const bool is_declared = term.joiner == Joiner::application ||
                             (type != nullptr && (type->symbol() == "mathmltypes.fn_type"_symbol ||
                                                  variable_name(type) == "function"));
    if (!is_declared && !holds_arguments(*next)) builder_->guess(Guess::application);
    if (is_declared || holds_arguments(*next)) {
      operand = {with_scripts_and_primes(
          *builder_, builder_->apply(operand.term, arguments_in(*builder_, next->first->parts)),
          *next)};
      ++at_;
    }
  }
  stacks_.push(operand);
}

void RowParser::take_number(const Token& number) {
  Builder& builder = *builder_;
  Operand operand = read_operand(builder, number);
  if (is_integer(&number) && is_proper_fraction(ahead(1)) &&
      (number.joiner != Joiner::times || !builder.survey.has_links)) {
    if (number.joiner != Joiner::plus) builder.guess(Guess::scope);
    operand.term = builder.apply("arith1.plus"_symbol,
                                 {operand.term, read_operand(builder, tokens_[++at_]).term});
  } else if (is_ellipsis_at(1) && operand.term->kind() != Kind::integer && number.is_bare()) {
    operand.term = builder.apply("notation.truncated"_symbol, {operand.term});
    ++at_;
  } else if (is_ellipsis_at(1) && at_ > 0 && behind()->is_sign(U"=") && operand_at(2)) {
    // `i = 1 … n`
    stacks_.push(operand);
    stacks_.push_infix({.symbol = "list1.list"_symbol, .priority = priority::enumeration});
    stacks_.push({read_lone_name(builder, tokens_[++at_])});
    return stacks_.push_infix({.symbol = "list1.list"_symbol, .priority = priority::enumeration});
  }
  stacks_.push(operand);
}

}  // namespace mathstream::presentation
