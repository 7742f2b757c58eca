#include "formats/presentation/parse/parser.hpp"

namespace mathstream::presentation {
namespace {

bool is_proposition(const Node* term) {
  return term->kind() == Kind::variable && term->event.text().size() == 1 &&
         std::string_view("pqrPQR").find(term->event.text()) != std::string_view::npos;
}

}  // namespace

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
  if (stacks_.depth() > 0 && stacks_.at(0).priority == priority::colon) return false;
  if (has_relation_ && sign.relation_ahead) return true;
  if (has_relation_ || (stacks_.top() != nullptr && stacks_.top()->wants_set)) return false;
  const bool is_predicate =
      left.term->kind() == Kind::apply && is_proposition(left.term->children().front());
  return left.is_statement ||
         (builder_->evidence.has_logic && (is_predicate || is_proposition(left.term)));
}

/// `∧` and `∨` join statements, but also forms, and numbers as their least and greatest.
Infix RowParser::wedge_of(const Token& sign) {
  const Infix logical{&sign, sign.symbol_as(&Entry::infix), sign.infix_priority()};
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

/// A cross binds tighter than a dot between vectors, and among sets it is their product.
Infix RowParser::cross_of(Infix infix, const Token& before) const {
  const Token* next = ahead(1);
  if (next == nullptr) return infix;
  if (before.is_vector && next->is_vector) ++infix.priority;
  const auto may_be_set = [](const Token& token) {
    return token.is_letter && is_capital(token.code) && !token.is_vector;
  };
  infix.wants_set =
      builder_->evidence.has_set && !is_in_script() && may_be_set(before) && may_be_set(*next);
  return infix;
}

/// Outside brackets a bar is "divides" or "given".
Infix RowParser::bar_of(Infix infix, const Token& before) {
  builder_->guess(Guess::brackets);
  if (!is_in_script() && !infix.token->relation_ahead && !is_capital(before.code)) return infix;
  // In `X ⊥ Y | Z` the condition is that of the whole relation.
  return {infix.token, "notation.given"_symbol,
          has_relation_ ? priority::lowest_relation : priority::ratio};
}

/// What a sign means between these operands.
Infix RowParser::infix_of(const Token& sign) {
  Infix infix{&sign, sign.symbol_as(&Entry::infix), sign.infix_priority()};
  if (infix.priority == 0) infix.priority = priority::product;
  if (sign.is_relation() && infix.priority > priority::lowest_relation)
    infix.priority = priority::relation;
  if (sign.intended != nullptr || sign.entry == nullptr) return infix;
  infix.reversed = sign.entry->infix.reversed;
  if (sign.code == ':') return colon_of(sign);
  if (sign.is_sign(U"∧∨") && infix.symbol != nullptr && infix.symbol->cd == "logic1")
    return wedge_of(sign);
  const Token& before = behind() != nullptr ? *behind() : sign;
  if (sign.is_sign(U"→↔") && sign.is_bare() && joins_statements(sign)) {
    builder_->guess(Guess::scope);
    const Operator& logical = builder_->lexicon().find(sign.code == U'→' ? "⇒" : "⇔")->infix;
    if (logical) return {&sign, logical.symbol, logical.priority};
  } else if (sign.code == '.' && before.role != Role::name) {
    builder_->guess(Guess::scope);
    infix.symbol = "arith1.times"_symbol;
  } else if (sign.code == '|' && row_->place != Place::limit) {
    return bar_of(infix, before);
  }
  return sign.code == U'×' ? cross_of(infix, before) : infix;
}

/// A slash ends the argument of a function, and a sum if another follows it.
void RowParser::start_denominator() {
  if (stacks_.top() != nullptr && stacks_.top()->is_in_function) builder_->guess(Guess::scope);
  if (stacks_.binders.empty() || ahead(1) == nullptr || !binds(ahead(1)->use())) return;
  builder_->guess(Guess::scope);
  stacks_.reduce_to(stacks_.binders.back());
}

void RowParser::take_infix(const Token& sign) {
  if (sign.text == "mod" && is_congruence_) return end_part(Separator::modulo);
  if (quantifier_ && sign.code == U'⇒') return end_quantified(true);
  Infix infix = infix_of(sign);
  const bool has_set_on_left = infix.reversed && infix.symbol == "set1.in"_symbol;
  infix.wants_set |= infix.symbol != nullptr && infix.symbol->cd == "set1" && !has_set_on_left;
  if (infix.symbol == "integer1.remainder"_symbol && stacks_.top() != nullptr &&
      stacks_.top()->priority == priority::sum)
    builder_->guess(Guess::scope);
  if (infix.priority == priority::sum) end_binders_before_sum(sign);
  if (infix.symbol == "arith1.divide"_symbol) start_denominator();
  is_congruence_ |= infix.symbol == "notation.identical"_symbol;
  if (infix.priority <= priority::relation)
    has_relation_ = infix.priority >= priority::lowest_relation || sign.code == U'←';
  stacks_.push_infix(infix);
}

}  // namespace mathstream::presentation
