#include "formats/fmathl/write/forms.hpp"

#include <algorithm>
#include <vector>

#include "formats/fmathl/symbols.hpp"
#include "formats/fmathl/types.hpp"

namespace mathstream::write::fmathl {
namespace {

using formats::fmathl::relation_atom;
using formats::fmathl::Sense;
using formats::fmathl::Type;

/// A type whose parts are the operands.
bool write_plain(Builder& builder, Vertex& vertex, Term term) {
  const auto* type = std::ranges::find(formats::fmathl::types, term.head(), &Type::symbol);
  if (type == formats::fmathl::types.end() ||
      (type->sense != Sense::plain && type->sense != Sense::list))
    return false;
  const Terms operands = term.operands();
  const auto is_row = [](Term row) {
    return row.applies("linalg2.matrixrow"_symbol) && row.operands().size > 0;
  };
  if (type->link.empty() ? operands.size != 2 : operands.size == 0) return false;
  if (type->name == "Matrix" && !operands.all(is_row)) return false;
  builder.set_type(vertex, type->name);
  if (type->link.empty()) {
    builder.put(vertex, type->required[0], operands[0]);
    builder.put(vertex, type->required[1], operands[1]);
  } else {
    builder.put_list(vertex, operands, type->link);
  }
  return true;
}

bool write_signed_sum(Builder& builder, Vertex& vertex, Terms operands, std::string_view first,
                      std::string_view rest) {
  builder.set_type(vertex, "SignedSum");
  Links links{&vertex, "SignedSumLink"};
  for (const Term operand : operands) {
    const Number link = builder.add_link(links);
    builder.record().set(link, "sign", std::exchange(first, rest));
    builder.put(vertex, link, "entry", operand);
  }
  return true;
}

bool write_arithmetic(Builder& builder, Vertex& vertex, Term term) {
  const Symbol* head = term.head();
  const Terms operands = term.operands();
  if (head == "arith1.plus"_symbol && operands.size > 0) {
    return write_signed_sum(builder, vertex, operands,
                            operands.size == 1 ? "PlusSign" : "InvisPlusSign", "PlusSign");
  }
  if (head == "arith1.minus"_symbol && operands.size == 2)
    return write_signed_sum(builder, vertex, operands, "InvisPlusSign", "MinusSign");
  if (head == "arith1.unary_minus"_symbol && operands.size == 1)
    return write_signed_sum(builder, vertex, operands, "MinusSign", "");
  if (head != "arith1.root"_symbol || operands.size != 2 || !operands[1].is(Kind::integer, "2"))
    return false;
  builder.set_type(vertex, "Sqrt");
  builder.put(vertex, "radicand", operands.front);
  return true;
}

void put_sign(Builder& builder, Vertex& vertex, const Relation& relation) {
  builder.record().set(vertex.number, "relation", relation_atom(relation.sign));
  if (relation.above) builder.put(vertex, "above", *relation.above);
}

/// Writes the relations of a chain one by one.
class Chain {
 public:
  Chain(Builder& builder, Vertex& vertex) : builder_(&builder), links_{&vertex} {
    builder.set_type(vertex, "Chain");
  }

  /// The left side is used only of the first.
  void add(const Relation& claim) {
    Vertex& chain = *links_.owner;
    const bool is_first = before_ == nullptr;
    Vertex& relation =
        builder_->add_node(chain, is_first ? chain.number : builder_->add_link(links_),
                           is_first ? "firstrel" : "entry", "Relation");
    if (is_first) {
      builder_->put(relation, "lhs", claim.left);
    } else {
      builder_->put(builder_->add_node(relation, relation.number, "lhs", "Dummy"), "entry",
                    *before_);
    }
    put_sign(*builder_, relation, claim);
    before_ = &builder_->node_for(claim.right);
    builder_->put(relation, "rhs", *before_);
  }

 private:
  Builder* builder_;
  Links links_;
  Vertex* before_ = nullptr;
};

/// A `Dummy` that holds a relation stands for its right side.
bool can_be_in_chain(Term middle) {
  return !relation_in(middle) && middle.kind() != Kind::reference;
}

bool follows_on(Term left, Term middle) {
  const bool refers = left.kind() == Kind::reference && !left.has_id() && middle.has_id() &&
                      left.text().starts_with('#') && left.text().substr(1) == middle.event().id();
  return can_be_in_chain(middle) && (refers || are_copies(left, middle));
}

bool write_conjunction(Builder& builder, Vertex& vertex, Terms claims) {
  std::vector<Relation> relations;
  for (const Term claim : claims) {
    const std::optional<Relation> relation = claim.has_id() ? std::nullopt : relation_in(claim);
    if (!relation || (!relations.empty() && !follows_on(relation->left, relations.back().right)))
      return false;
    relations.push_back(*relation);
  }
  const auto is_like_first = [&](const Relation& relation) {
    return !relation.above && relation_atom(relation.sign) == relation_atom(relations.front().sign);
  };
  if (relations.size() < 2 ||
      (!builder.is_classic() && std::ranges::all_of(relations, is_like_first)))
    return false;
  Chain chain(builder, vertex);
  for (const Relation& relation : relations) chain.add(relation);
  return true;
}

bool write_predicate_on_list(Builder& builder, Vertex& vertex, Terms operands) {
  if (builder.is_classic() || operands.size != 2 || operands.front.has_id() ||
      relation_atom(operands.front.symbol()).empty() || !operands[1].applies("list1.list"_symbol)) {
    return false;
  }
  const Terms sides = operands[1].operands();
  if (sides.size < 3 || !sides.all(can_be_in_chain)) return false;
  Chain chain(builder, vertex);
  for (const Term side : sides.from(1)) chain.add({operands.front.symbol(), sides.front, side});
  return true;
}

bool write_relations(Builder& builder, Vertex& vertex, Term term) {
  if (term.head() == "logic1.and"_symbol)
    return write_conjunction(builder, vertex, term.operands());
  if (term.head() == "fns2.predicate_on_list"_symbol)
    return write_predicate_on_list(builder, vertex, term.operands());
  const std::optional<Relation> relation = relation_in(term);
  if (!relation) return false;
  builder.set_type(vertex, "Relation");
  builder.put(vertex, "lhs", relation->left);
  put_sign(builder, vertex, *relation);
  builder.put(vertex, "rhs", relation->right);
  return true;
}

bool write_cases(Builder& builder, Vertex& vertex, Term term) {
  Terms pieces = term.operands();
  if (term.head() != "piece1.piecewise"_symbol || pieces.size == 0) return false;
  const Term last = pieces[pieces.size - 1];
  const bool has_default = last.applies("piece1.otherwise"_symbol, 1);
  if (has_default) --pieces.size;
  if (pieces.size == 0 ||
      !pieces.all([](Term piece) { return piece.applies("piece1.piece"_symbol, 2); }))
    return false;
  builder.set_type(vertex, "Cases");
  if (has_default) builder.put(vertex, "otherwise", last.operands().front);
  Links links{&vertex, "CasesLink"};
  for (const Term piece : pieces) {
    const Number link = builder.add_link(links);
    builder.put(vertex, link, "formula", piece.operands()[0]);
    builder.put(vertex, link, "condition", piece.operands()[1]);
  }
  return true;
}

bool write_other_interval(Builder& builder, Vertex& vertex, Term term) {
  const bool is_open = term.head() == "interval1.interval_oo"_symbol;
  const bool opens_below = is_open || term.head() == "interval1.interval_oc"_symbol;
  const bool opens_above = is_open || term.head() == "interval1.interval_co"_symbol;
  if ((!opens_below && !opens_above) || term.operands().size != 2) return false;
  builder.set_type(vertex, "OtherInterval");
  builder.put(vertex, opens_below ? "loweropen" : "lowerclosed", term.operands()[0]);
  builder.put(vertex, opens_above ? "upperopen" : "upperclosed", term.operands()[1]);
  return true;
}

}  // namespace

std::optional<Relation> relation_in(Term term) {
  std::optional<Term> above;
  if (term.kind() == Kind::attribution) {
    const Terms pairs = term.first().children();
    if (pairs.size != 2 || formats::fmathl::own_name(pairs.front.symbol()) != "above" ||
        pairs.front.has_id() || pairs[1].kind() == Kind::foreign || term.children()[1].has_id())
      return std::nullopt;
    above = pairs[1];
    term = term.children()[1];
  }
  if (relation_atom(term.head()).empty() || term.operands().size != 2) return std::nullopt;
  return Relation{term.head(), term.operands()[0], term.operands()[1], above};
}

bool write_own_type(Builder& builder, Vertex& vertex, Term term) {
  if (term.kind() == Kind::attribution) return write_relations(builder, vertex, term);
  if (term.kind() == Kind::bind)
    return write_binder(builder, vertex, term) || write_layout(builder, vertex, term);
  return term.head() != nullptr &&
         (write_arithmetic(builder, vertex, term) || write_plain(builder, vertex, term) ||
          write_relations(builder, vertex, term) || write_cases(builder, vertex, term) ||
          write_other_interval(builder, vertex, term) || write_binder(builder, vertex, term) ||
          write_layout(builder, vertex, term));
}

}  // namespace mathstream::write::fmathl
