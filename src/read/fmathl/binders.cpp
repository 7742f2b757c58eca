#include <algorithm>

#include "read/fmathl/translation.hpp"
#include "rules/reserved_names.hpp"
#include "support/ascii.hpp"

namespace mathstream::read::fmathl {
namespace {

/// A node that binds variables, and the terms that are built over them.
class Binder {
 public:
  Binder(Translation& to, const Cell& cell)
      : to_(&to), cell_(&cell), variables_(to.bound_by(cell)) {
    // The paper's examples leave `binds` out where the index shows the variables.
    for (const std::string_view field : {"variable", "scopedvar", "index"}) {
      const bool is_region = field == "index" && cell.type->sense == Sense::integral;
      if (variables_.empty() && !is_region && cell.find(field) != nullptr)
        infer_variables(*cell.find(field));
    }
  }

  Node* translate() {
    const Sense sense = cell_->type->sense;
    if (sense == Sense::extremum && variables_.empty() && part("index") == nullptr) {
      return to_->apply(cell_->type->symbol, {part("formula")});
    }
    if (variables_.empty()) return nullptr;
    switch (sense) {
      case Sense::lambda: return lambda(part("formula"));
      case Sense::forall: return forall();
      case Sense::sum: return over("arith1.sum"_symbol, range("interval1.integer_interval"_symbol));
      case Sense::integral: return integral();
      case Sense::extremum:
        return part("index") == nullptr
                   ? nullptr
                   : to_->apply(cell_->type->symbol, {image("formula", "index")});
      case Sense::set:
        return to_->apply("set1.suchthat"_symbol,
                          {domain(*cell_->find("scopedvar")), lambda(part("condition"))});
      case Sense::image: return image("lhs", "rhs");
      case Sense::evaluation: return evaluation();
      default: return nullptr;
    }
  }

 private:
  Node* part(std::string_view field) { return to_->term(*cell_, field); }
  Node* lambda(Node* body) {
    return to_->bind(to_->terms().symbol("fns1.lambda"_symbol), variables_, body);
  }
  Node* universe() { return to_->terms().leaf(Kind::variable, rules::classic_universe); }

  /// The relations that `field` holds: itself, or those of a list.
  static std::span<const Field> claims_in(const Field& field) {
    const bool is_list = field.cell != nullptr && (field.cell->type->sense == Sense::list ||
                                                   field.cell->type->sense == Sense::variables);
    return is_list ? std::span<const Field>(field.cell->items) : std::span(&field, 1);
  }

  static const Cell* relation_in(const Field& field) {
    return field.cell != nullptr && field.cell->type->sense == Sense::relation ? field.cell
                                                                               : nullptr;
  }

  static const Symbol* symbol_of(const Cell& relation) {
    const Field* symbol = relation.find("relation");
    if (symbol == nullptr || is_one_of(symbol->atom, {"Equal", "EqualSign"}))
      return "relation1.eq"_symbol;
    return symbol->atom == "In" ? "set1.in"_symbol : nullptr;
  }

  /// Takes the variables only if every claim has them alone on its left.
  void infer_variables(const Field& field) {
    NodeList found;
    for (const Field& claim : claims_in(field)) {
      const Cell* relation = relation_in(claim);
      for (const Field& name : claims_in(relation != nullptr ? *relation->find("lhs") : claim)) {
        to_->spend(1, name.offset);
        found.push_back(name.cell != nullptr ? to_->as_bound(name.cell->term) : nullptr);
        if (found.back() == nullptr || (relation != nullptr && symbol_of(*relation) == nullptr))
          return;
      }
    }
    variables_ = std::move(found);
  }

  /// Whether `field` holds the variable at `position`, and moves that on if so.
  bool is_next_variable(const Field& field, std::size_t& position) const {
    if (field.cell == nullptr || position == variables_.size()) return false;
    if (variable_name(field.cell->term) != variable_name(variables_[position])) return false;
    ++position;
    return true;
  }

  bool is_just_the_variables(const Field& field) const {
    std::size_t position = 0;
    return std::ranges::all_of(
               claims_in(field),
               [&](const Field& name) { return is_next_variable(name, position); }) &&
           position == variables_.size();
  }

  /// The right side of `x = a` for the one variable, or null.
  Node* value_given_by(const Field* field) {
    const Cell* relation = field != nullptr ? relation_in(*field) : nullptr;
    const bool gives = relation != nullptr && variables_.size() == 1 &&
                       symbol_of(*relation) == "relation1.eq"_symbol &&
                       is_just_the_variables(*relation->find("lhs"));
    return gives ? to_->term(*relation, "rhs") : nullptr;
  }

  /// The set in `x ∈ S`, `x = 1, ..., n` or `x = 1:n`, or null.
  Node* set_given_by(const Cell& relation) {
    if (relation.find("above") != nullptr) return nullptr;
    if (symbol_of(relation) == "set1.in"_symbol) return to_->term(relation, "rhs");
    const Cell* list = symbol_of(relation) != nullptr ? relation.find("rhs", Sense::list) : nullptr;
    if (list == nullptr) return nullptr;
    const Field* separator = list->find("separator");
    const bool has_colon =
        separator != nullptr && is_one_of(separator->atom, {"Colon", "SepColon"});
    const std::vector<Field>& ends = list->items;
    if (has_colon ? ends.size() != 2 : ends.size() != 3 || ends[1].atom != "Ellipsis")
      return nullptr;
    return to_->apply("interval1.integer_interval"_symbol,
                      {to_->term(ends.front()), to_->term(ends.back())});
  }

  /// The product of the sets that `field` gives the variables one by one, or null.
  Node* product_given_by(const Field& field) {
    NodeList sets;
    std::size_t position = 0;
    for (const Field& claim : claims_in(field)) {
      const Cell* relation = relation_in(claim);
      if (relation == nullptr) return nullptr;
      for (const Field& name : claims_in(*relation->find("lhs"))) {
        sets.push_back(is_next_variable(name, position) ? set_given_by(*relation) : nullptr);
        if (sets.back() == nullptr) return nullptr;
      }
    }
    if (position < variables_.size()) return nullptr;
    return sets.size() == 1 ? sets.front() : to_->apply("set1.cartesian_product"_symbol, sets);
  }

  Node* condition(const Field& field) {
    const bool is_list = field.cell != nullptr && field.cell->type->sense == Sense::list;
    return is_list ? to_->apply("logic1.and"_symbol, to_->items(*field.cell)) : to_->term(field);
  }

  Node* domain(const Field& field) {
    if (is_just_the_variables(field)) return universe();
    Node* const product = product_given_by(field);
    return product != nullptr
               ? product
               : to_->apply("set1.suchthat"_symbol, {universe(), lambda(condition(field))});
  }

  /// From `from`, `to` and `index`. Null if they do not make one domain.
  Node* range(const Symbol* interval) {
    const Field* index = cell_->find("index");
    Node* from = part("from");
    Node* to = part("to");
    if (index != nullptr && from == nullptr && to == nullptr) return domain(*index);
    if (index != nullptr && !is_just_the_variables(*index)) {
      from = from == nullptr ? value_given_by(index) : nullptr;
      if (from == nullptr) return nullptr;
    }
    if (variables_.size() != 1 || (from == nullptr && to == nullptr)) return nullptr;
    Node* const infinity = to_->terms().symbol("nums1.infinity"_symbol);
    return to_->apply(interval,
                      {from != nullptr ? from : to_->apply("arith1.unary_minus"_symbol, {infinity}),
                       to != nullptr ? to : infinity});
  }

  Node* over(const Symbol* symbol, Node* domain) {
    return domain == nullptr ? nullptr : to_->apply(symbol, {domain, lambda(part("formula"))});
  }

  Node* image(std::string_view body, std::string_view index) {
    return to_->apply("set1.map"_symbol, {lambda(part(body)), domain(*cell_->find(index))});
  }

  Node* forall() {
    const Field& scope = *cell_->find("scopedvar");
    Node* body = part("formula");
    if (!is_just_the_variables(scope))
      body = to_->apply("logic1.implies"_symbol, {condition(scope), body});
    return to_->bind(to_->terms().symbol("quant1.forall"_symbol), variables_, body);
  }

  Node* integral() {
    const Field* index = cell_->find("index");
    const bool has_limits = cell_->find("from") != nullptr || cell_->find("to") != nullptr;
    if (index == nullptr && !has_limits)
      return to_->apply("calculus1.int"_symbol, {lambda(part("formula"))});
    // An index that is no claim about the variable is the region itself.
    if (!has_limits && relation_in(*index) == nullptr)
      return over("calculus1.defint"_symbol, part("index"));
    return over("calculus1.defint"_symbol,
                range(to_->is_classic() ? "interval1.interval"_symbol
                                        : "interval1.oriented_interval"_symbol));
  }

  Node* evaluation() {
    Node* const from = part("from");
    Node* const to = part("to");
    if (from == nullptr && to == nullptr) {
      Node* const value = value_given_by(cell_->find("index"));
      return value == nullptr ? nullptr : to_->terms().apply(lambda(part("formula")), {value});
    }
    if (from == nullptr || to == nullptr || variables_.size() != 1 ||
        cell_->find("index") != nullptr)
      return nullptr;
    Node* const function = to_->again(lambda(part("formula")));
    return to_->apply("arith1.minus"_symbol,
                      {to_->terms().apply(function, {to}), to_->terms().apply(function, {from})});
  }

  Translation* to_;
  const Cell* cell_;
  NodeList variables_;
};

}  // namespace

Node* translate_binder(Translation& to, const Cell& cell) {
  return cell.type->sense == Sense::layout ? nullptr : Binder(to, cell).translate();
}

}  // namespace mathstream::read::fmathl
