#include "formats/presentation/parse/stacks.hpp"

#include "formats/presentation/parse/application.hpp"
#include "formats/presentation/parse/binders.hpp"

namespace mathstream::presentation {

void Stacks::clear() {
  operands_.clear();
  pending_.clear();
  binders.clear();
  waiting_integrals.clear();
  expects_operand_ = true;
}

void Stacks::push_infix(Infix infix) {
  reduce_above(infix.priority);
  // Of a prefix and an infix that bind alike, the first wins.
  while (top() != nullptr && top()->priority == infix.priority &&
         top()->kind != Pending::Kind::infix) {
    reduce();
    reduce_above(infix.priority);
  }
  const bool goes_with_outer =
      infix.token != nullptr && (infix.token->code == U'×' || infix.token->is_arrow());
  infix.wants_set |= goes_with_outer && top() != nullptr && top()->wants_set;
  push_prefix({infix});
  expects_operand_ = true;
}

void Stacks::push_prefix(Pending prefix) {
  prefix.is_in_function =
      prefix.kind == Pending::Kind::function ||
      (prefix.priority > priority::function && top() != nullptr && top()->is_in_function);
  if (prefix.kind == Pending::Kind::binder || prefix.kind == Pending::Kind::integral)
    binders.push(depth());
  if (prefix.kind == Pending::Kind::integral) waiting_integrals.push(depth());
  pending_.push(prefix);
}

void Stacks::reduce() {
  if (expects_operand_) push({builder_->omitted()});
  if (pending_.back().kind == Pending::Kind::infix) return reduce_infixes();
  operands_.back() = apply_prefix(pending_.back(), operands_.back());
  pending_.pop();
  if (!binders.empty() && binders.back() == depth()) binders.pop();
  if (!waiting_integrals.empty() && waiting_integrals.back() == depth()) waiting_integrals.pop();
}

void Stacks::reduce_infixes() {
  std::size_t first = depth() - 1;
  while (first > 0 && pending_[first - 1].kind == Pending::Kind::infix &&
         pending_[first - 1].priority == pending_.back().priority)
    --first;
  run_.clear();
  for (std::size_t at = first; at < depth(); ++at) run_.push(pending_[at]);
  pending_.truncate(first);
  const std::size_t first_operand = operands_.size() - run_.size() - 1;
  operands_[first_operand] =
      apply_infixes(*builder_, run_, {&operands_[first_operand], operands_.end()});
  operands_.truncate(first_operand + 1);
}

Operand Stacks::apply_prefix(const Pending& prefix, const Operand& operand) {
  Builder& builder = *builder_;
  const Token& token = *prefix.token;
  switch (prefix.kind) {
    case Pending::Kind::function: return {apply_name(builder, token, operand.term)};
    case Pending::Kind::binder: return {bind(builder, token, *prefix.binding, operand.term)};
    case Pending::Kind::integral:
      return {integrate(
          builder, token, prefix.binding->variables,
          prefix.is_form || (builder.survey.has_links && prefix.binding->variables.empty()),
          operand.term)};
    case Pending::Kind::derivative:
      return {differentiate(builder, *prefix.derivative, operand.term)};
    case Pending::Kind::quantifier:
      return {quantify(builder, token, prefix.parts, operand.term), true};
    default: break;
  }
  // `ds²` is the square of `ds`.
  if (token.is_sign(U"ⅆ") && token.is_bare() && (&token)[1].role == Role::name &&
      applies(operand.term, "arith1.power"_symbol, 2) &&
      operand.term->operands()[1]->kind() == Kind::integer) {
    const Nodes parts = operand.term->operands();
    return {builder.apply(
        "arith1.power"_symbol,
        {builder.apply(read_sign(builder, token, prefix.symbol), {parts[0]}), parts[1]})};
  }
  if (prefix.symbol != nullptr && token.is_sign(U"ⅆ∂∇"))
    return {apply_differential_sign(builder, token, prefix.symbol, operand.term)};
  if (prefix.symbol == "arith1.unary_minus"_symbol && token.is_bare())
    return {builder.negative(operand.term)};
  Node* head = read_sign(builder, token, prefix.symbol);
  if (prefix.symbol == "arith1.root"_symbol)
    return {builder.apply(head, {operand.term, builder.integer("2")})};
  return {builder.apply(head, {operand.term}), prefix.priority < priority::relation};
}

}  // namespace mathstream::presentation
