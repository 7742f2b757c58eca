#include "formats/presentation/parse/operators.hpp"

#include <algorithm>
#include <ranges>

#include "formats/presentation/parse/bindings.hpp"
#include "formats/presentation/parse/calculus.hpp"
#include "formats/presentation/parse/clauses.hpp"
#include "formats/presentation/parse/scripts.hpp"
#include "support/ascii.hpp"
#include "support/utf8.hpp"

namespace mathstream::presentation {
namespace {

using Infixes = std::span<const Infix>;
using Operands = std::span<const Operand>;

/// A longer sum is made flat, so that its depth does not grow with its length.
constexpr std::size_t longest_nested_sum = 32;

/// The term that `term` is a multiple, a power or a member of, a few levels down.
const Node* core_of(const Node* term) {
  for (int depth = 0; depth < 4 && term->kind() == Kind::apply && !term->operands().empty();
       ++depth) {
    const Symbol* head = term->head();
    if (head == nullptr) {
      term = term->children().front();
    } else if (head == "arith1.times"_symbol) {
      term = term->operands().back();
    } else if (head == "arith1.plus"_symbol || head == "arith1.minus"_symbol ||
               head == "arith1.unary_minus"_symbol || head == "notation.index"_symbol ||
               head == "notation.differential"_symbol) {
      term = term->operands().front();
    } else {
      break;
    }
  }
  return term;
}

bool is_vector(const Node* term) {
  term = core_of(term);
  const Symbol* symbol = term->symbol() != nullptr ? term->symbol() : term->head();
  if (symbol != nullptr) {
    return symbol == "veccalc1.grad"_symbol || symbol == "veccalc1.curl"_symbol ||
           symbol == "linalg1.vectorproduct"_symbol || symbol == "notation.tuple"_symbol;
  }
  if (term->kind() != Kind::variable) return false;
  std::size_t at = 0;
  return is_bold(without_style(utf8::next(term->event.text(), at)).style) ||
         term->event.text().find("\u20D7") != npos ||
         is_one_of(term->event.text(), {"i\u0302", "j\u0302", "k\u0302"});
}

/// `×` and `⋅` mean what their operands call for.
const Symbol* symbol_between(const Infix& infix, const Node* left, const Node* right) {
  if (infix.symbol != "arith1.times"_symbol || infix.token == nullptr ||
      infix.token->intended != nullptr)
    return infix.symbol;
  const bool is_cross = infix.token->code == U'×';
  if (is_cross && (infix.wants_set || is_set(left) || is_set(right)))
    return "set1.cartesian_product"_symbol;
  if (!is_vector(left) || !is_vector(right)) return infix.symbol;
  return is_cross ? "linalg1.vectorproduct"_symbol : "linalg1.scalarproduct"_symbol;
}

bool is_associative(const Symbol* symbol) {
  static constexpr std::array symbols{
      "arith1.plus"_symbol,    "arith1.times"_symbol,           "set1.union"_symbol,
      "set1.intersect"_symbol, "set1.cartesian_product"_symbol, "logic1.and"_symbol,
      "logic1.or"_symbol,      "notation.arrow"_symbol,         "notation.ratio"_symbol,
      "notation.range"_symbol, "notation.wedge"_symbol,         "notation.vee"_symbol,
      "list1.list"_symbol};
  return std::ranges::find(symbols, symbol) != symbols.end();
}

bool is_plain(const Infix& infix) {
  return infix.token == nullptr || (infix.token->is_bare() && !infix.token->is_negated);
}

/// `f : A → B`, or a statement with a label.
Node* apply_colon(Builder& builder, Node* left, Node* right) {
  if (right->kind() == Kind::bind && right->children().front()->symbol() == "fns1.lambda"_symbol) {
    return builder.apply("notation.defined_as"_symbol, {left, right});
  }
  // A hooked or labelled arrow stays whole.
  if (right->head() != "notation.arrow"_symbol)
    return builder.apply("notation.labelled"_symbol, {right, left});
  NodeList operands = builder.list();
  operands.push(left);
  operands.append(right->operands());
  return builder.apply("notation.maps"_symbol, operands.view());
}

Node* apply_binary(Builder& builder, const Infix& infix, const Symbol* symbol, Node* left,
                   Node* right) {
  if (infix.reversed) std::swap(left, right);
  if (symbol == nullptr || !is_plain(infix)) {
    Node* term = builder.apply(read_sign(builder, *infix.token, symbol), {left, right});
    return infix.token->is_negated ? builder.apply("logic1.not"_symbol, {term}) : term;
  }
  if (symbol == "arith1.divide"_symbol) return divide(builder, left, right);
  if (symbol == "notation.maps"_symbol) return apply_colon(builder, left, right);
  if (symbol == "notation.maps_to"_symbol) {
    NodeList variables = builder.list();
    if (add_variables(left, variables)) return builder.lambda(variables.view(), right);
  }
  // `f∘g(x)` applies the composition.
  if (symbol == "fns1.left_compose"_symbol && right->kind() == Kind::apply &&
      right->children().front()->kind() == Kind::variable) {
    builder.guess(Guess::scope);
    return builder.apply(builder.apply(symbol, {left, right->children().front()}),
                         right->operands());
  }
  return builder.apply(symbol, {left, right});
}

Node* fold_left(Builder& builder, Infixes infixes, Operands operands) {
  Node* left = operands.front().term;
  for (std::size_t at = 0; at < infixes.size();) {
    const Symbol* symbol = symbol_between(infixes[at], left, operands[at + 1].term);
    const Infix& first = infixes[at];
    // A run of one sign with no symbol is kept as the run that it is.
    const bool is_run = symbol == nullptr ? at + 1 < infixes.size() : is_associative(symbol);
    if (!is_run || !is_plain(first)) {
      left = apply_binary(builder, infixes[at], symbol, left, operands[at + 1].term);
      ++at;
      continue;
    }
    NodeList terms = builder.list();
    terms.push(left);
    do {
      terms.push(operands[++at].term);
    } while (at < infixes.size() && is_plain(infixes[at]) &&
             symbol_between(infixes[at], terms.back(), operands[at + 1].term) == symbol &&
             (symbol != nullptr || infixes[at].token->text == first.token->text));
    left = builder.apply(
        symbol != nullptr ? builder.symbol(symbol) : builder.sign(first.token->text), terms.view());
  }
  return left;
}

Node* fold_right(Builder& builder, Infixes infixes, Operands operands) {
  Node* right = operands.back().term;
  for (std::size_t at = infixes.size(); at-- > 0;)
    right = apply_binary(builder, infixes[at], infixes[at].symbol, operands[at].term, right);
  return right;
}

/// The sum or difference that a fraction such as `a/(b+)` has below its line, or null.
Node* open_denominator(const Node* term) {
  if (!applies(term, "arith1.divide"_symbol, 2)) return nullptr;
  Node* below = term->operands()[1];
  const bool is_sum =
      below->head() == "arith1.plus"_symbol || below->head() == "arith1.minus"_symbol;
  return is_sum && below->children().back()->symbol() == "notation.omitted"_symbol ? below
                                                                                   : nullptr;
}

/// In a continued fraction on one line, all that follows a fraction belongs in its denominator.
Node* continued_fraction(Builder& builder, Operands factors) {
  NodeList rest = builder.list();
  const auto product = [&] {
    std::ranges::reverse(rest);
    return builder.combine("arith1.times"_symbol, rest.view());
  };
  for (const Operand& factor : std::views::reverse(factors)) {
    const Node* below = open_denominator(factor.term);
    if (below == nullptr || rest.empty()) {
      rest.push(factor.term);
      continue;
    }
    NodeList terms = builder.list();
    terms.append(below->operands().first(below->operands().size() - 1));
    terms.push(product());
    rest.clear();
    rest.push(builder.apply("arith1.divide"_symbol, {factor.term->operands()[0],
                                                     builder.apply(below->head(), terms.view())}));
  }
  return product();
}

bool is_long_sum(Infixes infixes) {
  return infixes.size() > longest_nested_sum &&
         std::ranges::all_of(infixes, [](const Infix& infix) {
           return is_plain(infix) &&
                  (infix.symbol == "arith1.plus"_symbol || infix.symbol == "arith1.minus"_symbol);
         });
}

Node* flat_sum(Builder& builder, Infixes infixes, Operands operands) {
  NodeList terms = builder.list();
  for (std::size_t at = 0; at < operands.size(); ++at) {
    const bool is_negative = at > 0 && infixes[at - 1].symbol == "arith1.minus"_symbol;
    terms.push(is_negative ? builder.apply("arith1.unary_minus"_symbol, {operands[at].term})
                           : operands[at].term);
  }
  return builder.apply("arith1.plus"_symbol, terms.view());
}

/// `i = 1, …, n` says that `i` is one of them.
Node* relate(Builder& builder, const Infix& infix, const Operand& left, const Operand& right) {
  if (!right.is_enumeration || infix.symbol != "relation1.eq"_symbol)
    return apply_binary(builder, infix, infix.symbol, left.term, right.term);
  return builder.apply("set1.in"_symbol,
                       {left.term, builder.apply("set1.set"_symbol, right.term->operands())});
}

Node* chain(Builder& builder, Infixes infixes, Operands operands) {
  if (infixes.size() == 1) return relate(builder, infixes.front(), operands[0], operands[1]);
  const Symbol* symbol = infixes.front().symbol;
  const bool is_one_relation = std::ranges::all_of(
      infixes, [symbol](const Infix& infix) { return infix.symbol == symbol && is_plain(infix); });
  NodeList terms = builder.list();
  if (is_one_relation && symbol != nullptr && symbol->cd == "relation1" &&
      symbol != "relation1.neq"_symbol && !operands.back().is_enumeration) {
    for (const Operand& operand : operands) terms.push(operand.term);
    return builder.construct("eq", builder.symbol(symbol), Binding(builder.arena()), terms.view());
  }
  for (std::size_t at = 0; at < infixes.size(); ++at) {
    terms.push(relate(builder, infixes[at],
                      {at > 0 ? builder.repeat(operands[at].term) : operands[at].term},
                      operands[at + 1]));
  }
  return builder.apply("logic1.and"_symbol, terms.view());
}

/// `=` with "def" or a triangle on it.
bool defines(const Token& sign) {
  const Token* mark = sign.sup() != nullptr ? sign.sup()->sole() : nullptr;
  return sign.code == '=' && mark != nullptr &&
         is_one_of(mark->text, {"def", "Def", "df", "△", "Δ", "▵"});
}

}  // namespace

bool is_set(const Node* term) {
  if (applies(term, "arith1.power"_symbol, 2) || applies(term, "notation.index"_symbol, 2))
    term = term->operands().front();
  const Symbol* symbol = term->symbol() != nullptr ? term->symbol() : term->head();
  if (symbol == nullptr || symbol == "set1.size"_symbol) return false;
  return symbol->cd == "setname1" || symbol->cd == "set1" || symbol->cd == "interval1";
}

Node* read_sign(Builder& builder, const Token& sign, const Symbol* symbol) {
  if (defines(sign))
    return with_scripts(builder, builder.symbol("notation.defined_as"_symbol), sign, {.sup = true});
  Node* term = symbol != nullptr ? builder.symbol(symbol) : builder.sign(sign.text);
  if (!sign.is_arrow() && !sign.makes_statement()) return with_scripts(builder, term, sign);
  for_each_script(sign, [&](const Row& script, bool is_lower) {
    term = is_lower && !sign.is_arrow()
               ? lower(builder, term, &script)
               : builder.apply("notation.labelled"_symbol, {term, term_of(builder, script)});
  });
  return term;
}

Operand apply_infixes(Builder& builder, Infixes infixes, Operands operands) {
  const Infix& first = infixes.front();
  // Arrows with labels, or of several kinds, each lead from one neighbour to the next.
  const auto is_other_arrow = [&](const Infix& infix) {
    return infix.symbol != "notation.arrow"_symbol || !is_plain(infix);
  };
  const bool is_sequence = first.priority == priority::arrow &&
                           first.symbol != "notation.maps_to"_symbol && infixes.size() > 1 &&
                           std::ranges::any_of(infixes, is_other_arrow);
  if (first.priority == priority::relation || is_sequence)
    return {chain(builder, infixes, operands), true};
  if (first.token == nullptr && first.priority == priority::juxtaposition &&
      std::ranges::any_of(
          operands,
          [](const Operand& factor) { return open_denominator(factor.term) != nullptr; }) &&
      std::ranges::none_of(infixes, &Infix::token)) {
    return {continued_fraction(builder, operands)};
  }
  if (is_long_sum(infixes)) return {flat_sum(builder, infixes, operands)};
  const bool groups_right = first.symbol == "logic1.implies"_symbol ||
                            first.symbol == "notation.maps_to"_symbol ||
                            first.symbol == "arith1.power"_symbol;
  Node* term =
      groups_right ? fold_right(builder, infixes, operands) : fold_left(builder, infixes, operands);
  const bool is_enumeration = first.priority == priority::enumeration;
  return {term, first.priority <= priority::arrow && !is_enumeration && term->kind() != Kind::bind,
          is_enumeration};
}

}  // namespace mathstream::presentation
