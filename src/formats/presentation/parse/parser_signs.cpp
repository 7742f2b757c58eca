#include <algorithm>

#include "formats/presentation/parse/binders.hpp"
#include "formats/presentation/parse/clauses.hpp"
#include "formats/presentation/parse/differentials.hpp"
#include "formats/presentation/parse/parser.hpp"
#include "formats/presentation/parse/scripts.hpp"
#include "formats/presentation/parse/variables.hpp"

namespace mathstream::presentation {
namespace {

/// What `intent` says, or else the lexicon.
const Symbol* symbol_of(const Token& sign, Operator Entry::*form) {
  if (sign.intended != nullptr) return sign.intended;
  return sign.entry != nullptr ? (sign.entry->*form).symbol : nullptr;
}

bool has_prefix_form(const Token& sign) {
  return sign.entry != nullptr && sign.entry->prefix.priority > priority::brackets &&
         !sign.makes_statement() && sign.code != '!';
}

bool is_proposition(const Node* term) {
  return term->kind() == Kind::variable && term->event.text().size() == 1 &&
         std::string_view("pqrPQR").find(term->event.text()) != std::string_view::npos;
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
      operand_at(1) && !(is_in_script() && ahead(1)->role == Role::sign && ends_at(2));
  if (sign.code == U'∇' && ahead(1) != nullptr && ahead(1)->is_sign(U"⋅×") && operand_at(2)) {
    const Symbol* symbol =
        tokens_[++at_].code == U'×' ? "veccalc1.curl"_symbol : "veccalc1.divergence"_symbol;
    return stacks_.push_prefix(
        {{.token = &sign, .symbol = symbol, .priority = priority::differential},
         Pending::Kind::prefix});
  }
  const bool is_operand = sign.is_sign(U"∇∂ⅆ") && has_operand && ahead(1)->is_sign(U"+−±");
  if (has_prefix_form(sign) && has_operand && !is_operand) return take_prefix(sign);
  if (sign.infix_priority() > priority::arrow && sign.sub() != nullptr && has_operand)
    return take_binder(sign);
  if (sign.text == "mod" && at_ == 0 && row_->place == Place::group && has_operand) return;

  const bool starts_part = stacks_.is_empty();
  // The last item of a list.
  if (sign.text == "and" && starts_part && !parts_.empty() && has_operand) return;
  const bool is_placeholder =
      sign.is_sign(U"⋅•∗") && (!has_operand || ahead(1)->role == Role::sign);
  const bool is_infix = sign.infix_priority() > 0 && !is_placeholder;
  const bool continues_formula = starts_part && !sign.is_sign(U"∗⋆");
  if (is_in_script() && starts_part && !sign.makes_statement()) {
    take_lone_sign(sign);
    return end_part(Separator::none);
  }
  if (is_infix && !ends_at(1) && (continues_formula || sign.makes_statement() || sign.is_arrow()) &&
      (starts_part || sign.code != U'∼')) {
    // In `x_{<t}` the index is the missing side.
    stacks_.push(
        {is_in_script() ? builder_->symbol("notation.placeholder"_symbol) : builder_->omitted()});
    return take_infix(sign);
  }
  if (has_operand && ahead(1)->role != Role::sign) return take_prefix(sign);
  take_lone_sign(sign);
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
  const Symbol* symbol = sign.code == U'⊥' ? nullptr : symbol_of(sign, &Entry::infix);
  stacks_.push(
      {read_sign(builder, sign, symbol != nullptr ? symbol : symbol_of(sign, &Entry::prefix))});
}

void RowParser::take_prefix(const Token& sign) {
  const Symbol* symbol = symbol_of(sign, &Entry::prefix);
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
  const Symbol* symbol = is_star ? sign.entry->superscript : symbol_of(sign, &Entry::postfix);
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

/// Whether the colon in hand stands between what it would be a ratio or a contraction of.
bool RowParser::is_tight_colon() const {
  const Token* before = behind();
  const Token* second = ahead(2);
  if (before == nullptr || second == nullptr || tokens_[at_].gap > 0) return false;
  if (before->is_vector || before->role == Role::fraction || before->role == Role::number)
    return true;
  // `a : b = c : d`
  return second->is_sign(U":") ||
         (second->is_sign(U"=") && ahead(4) != nullptr && ahead(4)->is_sign(U":"));
}

Infix RowParser::colon_of(const Token& sign) {
  if (is_in_script() || row_->place == Place::limit)
    return {&sign, "notation.range"_symbol, priority::ratio};
  const bool is_label = sign.relation_ahead && !has_relation_ && stacks_.depth() == 0 &&
                        row_->place != Place::operand && !is_tight_colon();
  if (!sign.arrow_ahead) builder_->guess(Guess::scope);
  if (sign.arrow_ahead || is_label)
    return {&sign, "notation.maps"_symbol, priority::colon, false, sign.arrow_ahead};
  return {&sign, "notation.ratio"_symbol, priority::ratio};
}

/// Whether the sign in hand has a statement on each side, as far as can be told before them.
bool RowParser::joins_statements(const Token& sign) const {
  const Operand& left = stacks_.operand();
  if (has_relation_ && sign.relation_ahead) return true;
  if (has_relation_ || (stacks_.top() != nullptr && stacks_.top()->wants_set)) return false;
  const bool is_predicate =
      left.term->kind() == Kind::apply && is_proposition(left.term->children.front());
  return left.is_statement ||
         (builder_->evidence.has_logic && (is_predicate || is_proposition(left.term)));
}

/// `∧` and `∨` join statements, but also forms, and numbers as their least and greatest.
Infix RowParser::wedge_of(const Token& sign) {
  const Infix logical{&sign, symbol_of(sign, &Entry::infix), sign.infix_priority()};

  const bool is_logic = builder_->evidence.has_logic || stacks_.operand().is_statement ||
                        is_proposition(stacks_.operand().term);
  if ((has_relation_ && sign.relation_ahead) ||
      (is_logic && (!sign.relation_ahead || stacks_.operand().is_statement)))
    return logical;
  if (is_logic) return {&sign, logical.symbol, sign.code == U'∧' ? priority::wedge : priority::sum};
  builder_->guess(Guess::scope);
  if (sign.code == U'∧') return {&sign, "notation.wedge"_symbol, priority::wedge};
  return {&sign, "notation.vee"_symbol, priority::sum};
}

void RowParser::take_infix(const Token& sign) {
  Infix infix{&sign, symbol_of(sign, &Entry::infix), sign.infix_priority(),
              sign.intended == nullptr && sign.entry != nullptr && sign.entry->infix.reversed};
  if (infix.priority == 0) infix.priority = priority::product;
  if (sign.is_relation() && infix.priority > priority::lowest_relation)
    infix.priority = priority::relation;
  if (sign.intended == nullptr) {
    if (sign.code == ':') infix = colon_of(sign);
    if (sign.is_sign(U"∧∨") && infix.symbol != nullptr && infix.symbol->cd == "logic1")
      infix = wedge_of(sign);
    if (sign.is_sign(U"→↔") && sign.is_bare() && joins_statements(sign)) {
      builder_->guess(Guess::scope);
      const Operator& logical = builder_->lexicon().find(sign.code == U'→' ? "⇒" : "⇔")->infix;
      if (logical) infix = {&sign, logical.symbol, logical.priority};
    }
    if (sign.code == '.' && behind() != nullptr && behind()->role != Role::name) {
      builder_->guess(Guess::scope);
      infix.symbol = "arith1.times"_symbol;
    }
    if (sign.text == "mod" && is_congruence_) return end_part(Separator::modulo);
    if (sign.code == '|' && row_->place != Place::limit) {
      // Outside brackets a bar is "divides" or "given".
      builder_->guess(Guess::brackets);
      if (is_in_script() || sign.relation_ahead ||
          is_capital(behind() != nullptr ? behind()->code : 0))
        infix = {&sign, "notation.given"_symbol, priority::ratio};
    }
  }
  infix.wants_set |= infix.symbol != nullptr && infix.symbol->cd == "set1" &&
                     !(infix.reversed && infix.symbol == "set1.in"_symbol);
  if (infix.priority == priority::sum) end_binders_before_sum(sign);
  if (infix.symbol == "arith1.divide"_symbol) {
    if (stacks_.top() != nullptr && stacks_.top()->is_in_function) builder_->guess(Guess::scope);
    // A quotient of two sums.
    if (!stacks_.binders.empty() && ahead(1) != nullptr && binds(ahead(1)->use())) {
      builder_->guess(Guess::scope);
      stacks_.reduce_to(stacks_.binders.back());
    }
  }
  if (quantifier_ && infix.priority < priority::lowest_relation && sign.code == U'⇒')
    return end_quantified(true);
  is_congruence_ |= sign.code == U'≡';
  if (infix.priority <= priority::relation)
    has_relation_ = infix.priority >= priority::lowest_relation || sign.code == U'←';
  stacks_.push_infix(infix);
}

}  // namespace mathstream::presentation
