#include <algorithm>

#include "formats/fmathl/read/translation.hpp"
#include "support/ascii.hpp"

namespace mathstream::read::fmathl {
namespace {

/// A run of plus signs is one sum, and each minus takes all that is before it.
Node* signed_sum(Translation& to, const Cell& cell) {
  NodeList summands;
  const auto so_far = [&] {
    return summands.size() == 1 ? summands.front() : to.apply("arith1.plus"_symbol, summands);
  };
  for (std::size_t i = 0; i < cell.items.size(); i += 2) {
    const Field& sign = cell.items[i];
    if (!is_one_of(sign.atom, {"InvisPlusSign", "PlusSign", "MinusSign"})) {
      throw Fault{sign.offset, concat(in_quotes(sign.atom), " is no sign")};
    }
    Node* const entry = to.term(cell.items[i + 1]);
    if (sign.atom != "MinusSign") {
      summands.push_back(entry);
    } else if (summands.empty()) {
      summands = {to.apply("arith1.unary_minus"_symbol, {entry})};
    } else {
      summands = {to.apply("arith1.minus"_symbol, {so_far(), entry})};
    }
  }
  const bool is_one_plus = cell.items.size() == 2 && cell.items.front().atom == "PlusSign";
  return is_one_plus ? to.apply("arith1.plus"_symbol, summands) : so_far();
}

/// In a chain, a `Dummy` stands for the right side of the relation before. It holds that side, or
/// that relation.
Node* left_side(Translation& to, const Cell& relation) {
  const Cell* dummy = relation.find("lhs", Sense::dummy);
  if (dummy == nullptr) return to.term(relation, "lhs");
  const Cell* before = dummy->find("entry", Sense::relation);
  return to.again(before != nullptr ? to.term(*before, "rhs") : to.term(*dummy, "entry"));
}

Node* relation(Translation& to, const Cell& cell) {
  Node* head = to.term(cell, "relation");
  if (head == nullptr) head = to.terms().symbol("relation1.eq"_symbol);
  const Cell* several = cell.find("lhs", Sense::variables);
  NodeList claims = several != nullptr ? to.items(*several) : NodeList{left_side(to, cell)};
  for (Node*& claim : claims) {
    Node* const right = to.term(cell, "rhs");
    claim = to.terms().apply(head, {claim, claims.size() > 1 ? to.again(right) : right});
  }
  Node* const all = claims.size() == 1 ? claims.front() : to.apply("logic1.and"_symbol, claims);
  Node* const above = to.term(cell, "above");
  if (above == nullptr) return all;
  return to.terms().compound(
      Kind::attribution, {to.terms().compound(Kind::pairs, {to.own_symbol("above"), above}), all});
}

/// The W3C's mapping has a symbol for a chain of one relation.
Node* chain_as_list(Translation& to, const Cell& cell, const NodeList& relations) {
  const auto follows_on = [](const Field& item) {
    return item.cell != nullptr && item.cell->find("lhs", Sense::dummy) != nullptr;
  };
  const Symbol* head = unshared(relations.front())->head();
  if (head == nullptr || relations.size() < 2 || !std::ranges::all_of(cell.items, follows_on))
    return nullptr;
  NodeList operands;
  for (Node* claim : relations) {
    claim = unshared(claim);
    if (claim->head() != head || claim->operands().size() != 2 || head == "logic1.and"_symbol)
      return nullptr;
    if (operands.empty()) operands.push_back(claim->operands().front());
    operands.push_back(claim->operands().back());
  }
  return to.apply("fns2.predicate_on_list"_symbol,
                  {to.terms().symbol(head), to.apply("list1.list"_symbol, operands)});
}

Node* chain(Translation& to, const Cell& cell) {
  NodeList relations = to.items(cell);
  relations.insert(relations.begin(), to.term(cell, "firstrel"));
  Node* const as_list = to.is_classic() ? nullptr : chain_as_list(to, cell, relations);
  return as_list != nullptr ? as_list : to.apply("logic1.and"_symbol, relations);
}

Node* cases(Translation& to, const Cell& cell) {
  const NodeList items = to.items(cell);
  NodeList pieces;
  for (std::size_t i = 0; i < items.size(); i += 2)
    pieces.push_back(to.apply("piece1.piece"_symbol, {items[i], items[i + 1]}));
  if (Node* otherwise = to.term(cell, "otherwise"))
    pieces.push_back(to.apply("piece1.otherwise"_symbol, {otherwise}));
  return to.apply("piece1.piecewise"_symbol, pieces);
}

Node* other_interval(Translation& to, const Cell& cell) {
  Node* const lower_open = to.term(cell, "loweropen");
  Node* const upper_open = to.term(cell, "upperopen");
  Node* const lower = lower_open != nullptr ? lower_open : to.term(cell, "lowerclosed");
  Node* const upper = upper_open != nullptr ? upper_open : to.term(cell, "upperclosed");
  if (lower == nullptr || upper == nullptr || cell.fields.size() != 2) return nullptr;
  constexpr std::array symbols{"interval1.interval_cc"_symbol, "interval1.interval_co"_symbol,
                               "interval1.interval_oc"_symbol, "interval1.interval_oo"_symbol};
  return to.apply(symbols[(lower_open != nullptr ? 2 : 0) + (upper_open != nullptr ? 1 : 0)],
                  {lower, upper});
}

Node* plain(Translation& to, const Cell& cell) {
  NodeList parts = to.items(cell);
  for (const std::string_view name : cell.type->required) {
    if (!name.empty()) parts.push_back(to.term(cell, name));
  }
  return to.apply(cell.type->symbol, parts);
}

}  // namespace

Node* translate_expression(Translation& to, const Cell& cell) {
  switch (cell.type->sense) {
    case Sense::plain: return plain(to, cell);
    case Sense::list:
      return std::ranges::all_of(cell.fields,
                                 [](const Field& field) { return field.name == "linkedList"; })
                 ? plain(to, cell)
                 : nullptr;
    case Sense::link:
    case Sense::variables: return to.apply("list1.list"_symbol, to.items(cell));
    case Sense::signed_sum: return signed_sum(to, cell);
    case Sense::square_root:
      return to.apply("arith1.root"_symbol, {to.term(cell, "radicand"), to.terms().integer("2")});
    case Sense::relation: return relation(to, cell);
    case Sense::chain: return chain(to, cell);
    case Sense::cases: return cases(to, cell);
    case Sense::other_interval: return other_interval(to, cell);
    default: return nullptr;
  }
}

}  // namespace mathstream::read::fmathl
