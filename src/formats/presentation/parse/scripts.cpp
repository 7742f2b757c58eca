#include "formats/presentation/parse/scripts.hpp"

#include <algorithm>
#include <optional>
#include <string>

#include "formats/presentation/parse/clauses.hpp"

namespace mathstream::presentation {
namespace {

using SuperscriptKind = Superscript::Kind;

constexpr std::u32string_view tensor_indices = U"ijklμνρσαβγλ";

bool is_transpose(const Token& mark, const Token& base) {
  if (mark.text != "T" || !mark.is_bare() || mark.use() == Use::variable) return false;
  if (mark.style == Style::upright) return true;
  const bool is_row_vector = base.precedes_operand && is_latin(base.code) && base.code != 'e';
  return base.role == Role::group || base.is_vector ||
         (base.role == Role::name && (is_capital(base.code) || is_row_vector));
}

const Symbol* operation_of(Builder& builder, const Token& mark, const Token& base) {
  if (mark.intended != nullptr && is_function(*mark.intended)) return mark.intended;
  const Pattern* linked = mark.link != nullptr ? mark.link->pattern_named(mark.text) : nullptr;
  if (linked != nullptr && linked->meaning.front().symbol == "notation.adjoint"_symbol)
    return linked->meaning.front().symbol;
  if (mark.entry != nullptr && mark.is_bare() && mark.entry->superscript != nullptr)
    return mark.entry->superscript;
  if (!is_transpose(mark, base)) return nullptr;
  if (mark.style != Style::upright && !base.is_vector) builder.guess(Guess::script);
  return "linalg1.transpose"_symbol;
}

/// `g^{μν}`, `R^{ij}`
bool is_tensor_index(const Row& script, const Token& base) {
  const bool has_lower_index = base.sub() != nullptr &&
                               is_among(base.sub()->tokens.front().code, U"μνρσαβ") &&
                               is_greek(script.tokens.front().code);
  return (script.tokens.size() > 1 || has_lower_index) &&
         std::ranges::all_of(script.tokens, [](const Token& token) {
           return token.is_letter && token.sup() == nullptr && is_among(token.code, tensor_indices);
         });
}

/// Whether a superscript of one letter is often something other than an exponent.
bool is_doubtful_exponent(const Token& letter, const Token& base) {
  if (letter.role != Role::name || base.role != Role::name || base.use() == Use::constant)
    return false;
  return is_among(letter.code, U"ijtlcμνπ") || is_capital(letter.code) ||
         (base.sub() != nullptr && !is_among(letter.code, U"np"));
}

/// What stands in `q^{(n over 2)}` or `x^{(a/b)}`.
bool is_surely_exponent(const Row& bracketed) {
  return bracketed.is_table || std::ranges::any_of(bracketed.tokens, [](const Token& token) {
           return token.role == Role::fraction || token.is_sign(U"/");
         });
}

bool has_label(Parts parts) {
  return parts.size() != 1 || parts.front().is_statement ||
         parts.front().term->kind() == Kind::string ||
         parts.front().term->head() == "notation.range"_symbol;
}

/// `5^{+2}_{-1}`
bool are_error_bars(const Scripts& scripts) {
  const auto is_signed = [](const Row* script, std::u32string_view sign) {
    return script != nullptr && script->tokens.size() == 2 && script->tokens[0].is_sign(sign) &&
           script->tokens[1].role == Role::number;
  };
  return is_signed(scripts.sub, U"−") && is_signed(scripts.sup, U"+");
}

Node* indexed(Builder& builder, const Symbol* head, Node* base, Nodes indices) {
  NodeList operands = builder.list();
  operands.push(base);
  operands.append(indices);
  return builder.apply(head, operands.view());
}

Node* with_prescript(Builder& builder, const Symbol* head, Node* base, const Row* script) {
  return script == nullptr ? base
                           : indexed(builder, head, base, arguments_in(builder, script->parts));
}

std::optional<Superscript> as_operation(Builder& builder, const Row& script, const Token& base) {
  if (script.tokens.size() == 2 && script.tokens[0].is_sign(U"−") &&
      operation_of(builder, script.tokens[1], base) == "linalg1.transpose"_symbol) {
    return Superscript{SuperscriptKind::inverse_transpose};
  }
  const Symbol* operation =
      script.sole() != nullptr ? operation_of(builder, *script.sole(), base) : nullptr;
  // A ring on a Latin letter is an interior or a standard state rather than an angle.
  const bool is_label =
      operation == "notation.degrees"_symbol && base.role == Role::name && !is_greek(base.code);
  if (operation == nullptr || is_label) return std::nullopt;
  return Superscript{SuperscriptKind::operation, {}, operation};
}

/// The indices that a superscript of a name is, where it could also be an exponent. None if it is.
Nodes as_indices(Builder& builder, const Row& script, const Token& base, bool is_applied) {
  const Nodes whole = terms_of(builder, script.parts);
  if (is_tensor_index(script, base)) {
    builder.guess(Guess::script);
    return whole.front()->head() == "arith1.times"_symbol ? whole.front()->operands() : whole;
  }
  const Token* sole = script.sole();
  if (sole != nullptr && sole->is(Role::group, '[')) return whole;
  const bool is_inverse =
      script.tokens.size() == 2 && script.tokens[0].code == U'−' && script.tokens[1].text == "1";
  if (is_applied && base.use() < Use::function && !is_inverse) {
    builder.guess(Guess::script);
    const bool is_square = sole != nullptr && sole->text == "2" && !is_among(base.code, U"HLCWℓ") &&
                           !builder.evidence.uses_of(base).is_numbered;
    return is_square ? Nodes() : whole;
  }
  if (sole != nullptr && (is_doubtful_exponent(*sole, base) || sole->text == "0"))
    builder.guess(Guess::script);
  // A step in time.
  return sole != nullptr && sole->text == "t" && base.sub() != nullptr ? whole : Nodes();
}

/// `A^{-1}_{ij}` is an entry of the inverse.
bool is_entry_of_inverse(const Token& base, const Scripts& scripts) {
  if (scripts.sub == nullptr || scripts.sup == nullptr || !is_capital(base.code)) return false;
  const Tokens above = scripts.sup->tokens;
  return above.size() == 2 && above[0].is_sign(U"−") && above[1].text == "1" &&
         std::ranges::count_if(scripts.sub->tokens,
                               [](const Token& token) { return token.is_letter; }) == 2 &&
         std::ranges::none_of(scripts.sub->tokens,
                              [](const Token& token) { return token.role == Role::sign; });
}

}  // namespace

Superscript read_superscript(Builder& builder, const Row& script, const Token& base,
                             bool is_applied) {
  if (const std::optional<Superscript> operation = as_operation(builder, script, base))
    return *operation;
  if (has_label(script.parts)) return {SuperscriptKind::index, arguments_in(builder, script.parts)};
  const Superscript power{SuperscriptKind::power, terms_of(builder, script.parts)};
  const bool is_exponential =
      base.role == Role::number || (base.code == 'e' && base.is_letter && base.sub() == nullptr);
  if (is_exponential) return power;
  const Token* sole = script.sole();
  if (sole != nullptr && sole->is(Role::group, '(') && sole->closer == ')' && sole->is_bare() &&
      !is_surely_exponent(*sole->first)) {
    if (base.role != Role::name) builder.guess(Guess::script);
    const bool is_compound = sole->first->tokens.size() > 1 && sole->first->parts.size() == 1;
    if (base.role == Role::name || !is_compound)
      return {SuperscriptKind::order, arguments_in(builder, sole->first->parts)};
  }
  // A complement.
  if (base.role == Role::group && sole != nullptr && sole->text == "c" && builder.evidence.has_set)
    builder.guess(Guess::script);
  if (base.role != Role::name || builder.survey.has_links) return power;
  const Nodes indices = as_indices(builder, script, base, is_applied);
  return indices.empty() ? power : Superscript{SuperscriptKind::index, indices};
}

Node* raise(Builder& builder, Node* base, const Superscript& superscript) {
  switch (superscript.kind) {
    case SuperscriptKind::power:
      return builder.apply("arith1.power"_symbol, {base, superscript.operands.front()});
    case SuperscriptKind::operation: return builder.apply(superscript.operation, {base});
    case SuperscriptKind::inverse_transpose:
      return builder.apply("linalg1.transpose"_symbol,
                           {builder.apply("arith1.power"_symbol, {base, builder.integer("-1")})});
    default: return indexed(builder, "notation.upper_index"_symbol, base, superscript.operands);
  }
}

Node* lower(Builder& builder, Node* base, const Row* script) {
  if (script == nullptr) return base;
  // `a_{12}` is the twelfth of a sequence, or an entry of a matrix.
  const Token* sole = script->sole();
  if (sole != nullptr && sole->role == Role::number && sole->text.size() == 2)
    builder.guess(Guess::script);
  return indexed(builder, "notation.index"_symbol, base, arguments_in(builder, script->parts));
}

Node* with_scripts(Builder& builder, Node* base, const Token& token, ReadScripts read) {
  for (const Scripts* layer = token.scripts; layer != nullptr; layer = layer->outer) {
    if (!read.prescripts) {
      base = with_prescript(builder, "notation.pre_index"_symbol, base, layer->pre_sub);
      base = with_prescript(builder, "notation.pre_upper_index"_symbol, base, layer->pre_sup);
    }
    if (!read.sub && !read.sup && are_error_bars(*layer)) {
      base = builder.apply("notation.uncertain"_symbol,
                           {base, term_of(builder, *layer->sub), term_of(builder, *layer->sup)});
      read = {true, true, true};
    }
    if (!read.sub && !read.sup && is_entry_of_inverse(token, *layer)) {
      builder.guess(Guess::script);
      base = builder.apply("arith1.power"_symbol, {base, term_of(builder, *layer->sup)});
      read.sup = true;
    }
    if (!read.sub) base = lower(builder, base, layer->sub);
    if (!read.sup && layer->sup != nullptr)
      base = raise(builder, base, read_superscript(builder, *layer->sup, token, false));
    read = {};
  }
  return base;
}

Node* with_scripts_and_primes(Builder& builder, Node* base, const Token& token, ReadScripts read) {
  if (token.primes > 0) builder.guess(Guess::script);
  return with_scripts(builder, differentiated(builder, base, token.primes), token, read);
}

Node* differentiated(Builder& builder, Node* function, unsigned count) {
  if (count == 0) return function;
  if (count == 1) return builder.apply("calculus1.diff"_symbol, {function});
  return builder.apply("calculus1.nthdiff"_symbol,
                       {builder.integer(builder.arena().keep(std::to_string(count))), function});
}

}  // namespace mathstream::presentation
