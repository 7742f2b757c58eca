#include "formats/presentation/parse/binders.hpp"
#include "formats/presentation/parse/clauses.hpp"
#include "formats/presentation/parse/differentials.hpp"
#include "formats/presentation/parse/parser.hpp"
#include "formats/presentation/parse/scripts.hpp"

namespace mathstream::presentation {
namespace {

bool has_prefix_form(const Token& sign) {
  return sign.entry != nullptr && sign.entry->prefix.priority > priority::brackets &&
         !sign.makes_statement() && sign.code != '!';
}

}  // namespace

void RowParser::take_sign(const Token& sign) {
  if (is_differential(sign) && take_differential()) return;
  if (stacks_.expects_operand()) return take_leading_sign(sign);
  if (take_punctuation(sign) || take_postfix(sign)) return;
  const bool is_infix = sign.infix_priority() > 0 ||
                        (!has_prefix_form(sign) && ahead(1) != nullptr && ahead(1)->is_operand());
  if (is_in_script() && ends_at(1)) {
    // `x^{2+}`, `a_{i⋅}`
    end_part(Separator::comma);
    return take_lone_sign(sign);
  }
  if (is_infix) return take_infix(sign);
  start_operand(sign);
  take_leading_sign(sign);
}

/// A sign where an operand is expected.
void RowParser::take_leading_sign(const Token& sign) {
  const bool has_operand =
      operand_at(1) && (!is_in_script() || ahead(1)->role != Role::sign || !ends_at(2));
  if (sign.code == U'∇' && ahead(1) != nullptr && ahead(1)->is_sign(U"⋅×") && operand_at(2)) {
    const Symbol* symbol =
        tokens_[++at_].code == U'×' ? "veccalc1.curl"_symbol : "veccalc1.divergence"_symbol;
    return stacks_.push_prefix(
        {{.token = &sign, .symbol = symbol, .priority = priority::differential},
         Pending::Kind::prefix});
  }
  if (has_operand && take_operator_before_operand(sign)) return;

  const bool starts_part = stacks_.is_empty();
  if (is_in_script() && starts_part && !sign.makes_statement()) {
    take_lone_sign(sign);
    return end_part(Separator::none);
  }
  const bool is_placeholder =
      sign.is_sign(U"⋅•∗") && (!has_operand || ahead(1)->role == Role::sign);
  const bool lacks_left_side =
      starts_part ? !sign.is_sign(U"∗⋆")
                  : (sign.makes_statement() || sign.is_arrow()) && sign.code != U'∼';
  if (sign.infix_priority() > 0 && !is_placeholder && !ends_at(1) && lacks_left_side) {
    // In `x_{<t}` the index is the missing side.
    stacks_.push(
        {is_in_script() ? builder_->symbol("notation.placeholder"_symbol) : builder_->omitted()});
    return take_infix(sign);
  }
  if (has_operand && ahead(1)->role != Role::sign) return take_prefix(sign);
  take_lone_sign(sign);
}

/// Takes a sign that is known to stand before its operand.
bool RowParser::take_operator_before_operand(const Token& sign) {
  const bool is_operand = sign.is_sign(U"∇∂ⅆ") && ahead(1)->is_sign(U"+−±");
  if (has_prefix_form(sign) && !is_operand) {
    take_prefix(sign);
    return true;
  }
  if (sign.infix_priority() > priority::arrow && sign.sub() != nullptr) {
    take_binder(sign);
    return true;
  }
  // The brackets of `(mod n)` say what it is, and the "and" before the last of a list says nothing.
  return (sign.text == "mod" && at_ == 0 && row_->place == Place::group) ||
         (sign.text == "and" && stacks_.is_empty() && !parts_.empty());
}

/// A sign with no operand stands for itself, or for the place of an argument.
void RowParser::take_lone_sign(const Token& sign) {
  Builder& builder = *builder_;
  if (is_in_script() && sign.is_bare() && sign.intended == nullptr && !is_differential(sign))
    return stacks_.push({builder.string(sign.text)});
  if (sign.is_sign(U"⋅•_") || (sign.is_sign(U"−") && row_->place == Place::group)) {
    return stacks_.push(
        {with_scripts(builder, builder.symbol("notation.placeholder"_symbol), sign)});
  }
  const Symbol* symbol = sign.code == U'⊥' ? nullptr : sign.symbol_as(&Entry::infix);
  stacks_.push(
      {read_sign(builder, sign, symbol != nullptr ? symbol : sign.symbol_as(&Entry::prefix))});
}

void RowParser::take_prefix(const Token& sign) {
  const Symbol* symbol = sign.symbol_as(&Entry::prefix);
  if (symbol == "arith1.minus"_symbol) symbol = "arith1.unary_minus"_symbol;
  std::uint16_t strength =
      has_prefix_form(sign) ? sign.entry->prefix.priority : priority::differential;
  // A sign that starts an exponent, a denominator or an argument takes no more than that would.
  const Pending* top = stacks_.top();
  if (strength == priority::negation && top != nullptr && top->priority >= priority::quotient)
    strength = static_cast<std::uint16_t>(top->priority + 1);
  stacks_.push_prefix(
      {{.token = &sign, .symbol = symbol, .priority = strength}, Pending::Kind::prefix});
}

bool RowParser::take_punctuation(const Token& sign) {
  if (!sign.is_sign(U".:|") || !sign.is_bare() || sign.intended != nullptr) return false;
  if (quantifier_) {
    end_quantified(true);
    return true;
  }
  if (sign.code == ':' && (row_->place == Place::limit || has_relation_) && sign.relation_ahead &&
      !sign.arrow_ahead && (row_->place == Place::limit || !is_tight_colon())) {
    end_part(row_->place == Place::limit ? Separator::colon : Separator::condition);
    return true;
  }
  const bool ends_sentence =
      sign.code != '|' &&
      (ends_at(1) || (sign.code == '.' && (sign.gap > 0 || !operand_at(1) ||
                                           (has_relation_ && sign.relation_ahead &&
                                            behind()->role != Role::fraction))));
  if (ends_sentence) end_part(Separator::semicolon);
  return ends_sentence;
}

bool RowParser::take_postfix(const Token& sign) {
  Builder& builder = *builder_;
  if (sign.code == '|' && !sign.is_bare()) {
    stacks_.reduce_above(priority::binder);
    while (stacks_.top() != nullptr && stacks_.top()->kind == Pending::Kind::derivative)
      stacks_.reduce();
    stacks_.push({evaluate(builder, sign, stacks_.pop().term)});
    return true;
  }
  // `f(0+)`, `x → 0−`
  const bool is_side = sign.is_sign(U"+−") && sign.is_bare() && ends_at(1) && !is_in_script() &&
                       (row_->is_closed || row_->place == Place::limit ||
                        (stacks_.depth() > 0 && stacks_.at(0).priority == priority::arrow));
  if (is_side) {
    stacks_.reduce_above(priority::long_binder);
    stacks_.push({builder.apply(
        sign.code == '+' ? "notation.from_above"_symbol : "notation.from_below"_symbol,
        {stacks_.pop().term})});
    return true;
  }
  const bool is_star =
      sign.is_sign(U"∗⋆†") && !is_in_script() && (ends_at(1) || ahead(1)->makes_statement());
  if (!is_star &&
      (!sign.ends_operand() || sign.makes_statement() || (sign.is_sign(U"_&") && operand_at(1))))
    return false;
  stacks_.reduce_above(priority::factorial);
  const Symbol* symbol = is_star ? sign.entry->superscript : sign.symbol_as(&Entry::postfix);
  NodeList operands = builder.list();
  operands.push(stacks_.pop().term);
  // `n!_q`
  const bool has_parameter = sign.intended != nullptr && sign.sub() != nullptr;
  if (has_parameter) operands.push(term_of(builder, *sign.sub()));
  Node* term = builder.apply(symbol != nullptr ? builder.symbol(symbol) : builder.sign(sign.text),
                             operands.view());
  stacks_.push({with_scripts(builder, term, sign, {.sub = has_parameter})});
  return true;
}

}  // namespace mathstream::presentation
