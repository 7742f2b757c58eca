#include "formats/presentation/parse/operands.hpp"

#include "formats/presentation/intent/terms.hpp"
#include "formats/presentation/parse/calculus.hpp"
#include "formats/presentation/parse/clauses.hpp"
#include "formats/presentation/parse/scripts.hpp"
#include "support/ascii.hpp"

namespace mathstream::presentation {
namespace {

bool is_brace(const Token* mark) { return mark != nullptr && is_among(mark->code, U"⏞⏟︷︸⎴⎵⏠⏡"); }

/// Something with a mark or a label over or under it.
Operand read_decorated(Builder& builder, const Token& token) {
  Operand base = join_parts(builder, token.first->parts);
  const Token* mark = token.second->sole();
  if (is_brace(mark)) {
    // A brace only points at what its label is about, and some producers put the label on it.
    for_each_script(*mark, [&](const Row& label, bool) {
      base.term = builder.apply("notation.labelled"_symbol, {base.term, term_of(builder, label)});
    });
    return base;
  }
  if (!token.text.empty())
    return {builder.apply("notation.repeating"_symbol,
                          {builder.string(token.text), builder.string(token.first->sole()->text)})};
  if (token.code == combining_bar) {
    if (mark == nullptr || mark->link == nullptr) builder.guess(Guess::script);
    return {builder.apply("complex1.conjugate"_symbol, {base.term})};
  }
  if (token.code != 0)
    return {builder.apply("notation.accent"_symbol, {base.term, builder.character(token.code)})};
  const Token* inner = token.first->sole();
  const std::array<Node*, 2> operands{base.term, term_of(builder, *token.second)};
  const bool is_braced =
      inner != nullptr && inner->role == token.role && is_brace(inner->second->sole());
  const bool is_text = operands[1]->kind() == Kind::string && mark != nullptr && mark->is_word;
  if (is_braced || is_text)
    return {builder.apply("notation.labelled"_symbol, operands), base.is_statement};
  return {builder.layout(token.role == Role::over ? "layout.over"_symbol : "layout.under"_symbol,
                         operands)};
}

Operand read_element(Builder& builder, const Token& token) {
  if (token.first != nullptr) {
    const Operand inner = join_parts(builder, token.first->parts);
    const std::array<Node*, 2> operands{inner.term, builder.string(token.text)};
    return {builder.layout("layout.enclosed"_symbol, operands), inner.is_statement};
  }
  NodeList operands = builder.list();
  operands.push(builder.string(token.text));
  for (const NamedRow& child : token.children) operands.push(term_of(builder, *child.row));
  return {builder.layout("layout.element"_symbol, operands.view())};
}

Operand read_without_scripts(Builder& builder, const Token& token) {
  switch (token.role) {
    case Role::number: return {builder.number(token.text)};
    case Role::fraction:
      return {divide(builder, term_of(builder, *token.first), term_of(builder, *token.second))};
    case Role::root: {
      const bool has_index = token.second != nullptr && !token.second->parts.empty();
      return {builder.apply("arith1.root"_symbol,
                            {term_of(builder, *token.first),
                             has_index ? term_of(builder, *token.second) : builder.integer("2")})};
    }
    case Role::over:
    case Role::under: return read_decorated(builder, token);
    case Role::element: return read_element(builder, token);
    case Role::intent: return read_intent(builder, token);
    case Role::term: return {token.term, is_statement(token.term)};
    case Role::loose_scripts: return {builder.omitted()};
    default: return {builder.symbol("notation.blank"_symbol)};
  }
}

}  // namespace

Operand read_operand(Builder& builder, const Token& token) {
  const Operand operand = read_without_scripts(builder, token);
  if (token.is_bare()) return operand;
  const bool has_label =
      (token.role == Role::over || token.role == Role::under) && is_brace(token.second->sole());
  if (!has_label) return {with_scripts_and_primes(builder, operand.term, token)};
  Node* term = operand.term;
  for_each_script(token, [&](const Row& label, bool) {
    term = builder.apply("notation.labelled"_symbol, {term, term_of(builder, label)});
  });
  return {term};
}

}  // namespace mathstream::presentation
