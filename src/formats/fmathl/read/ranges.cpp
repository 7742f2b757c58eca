#include "formats/fmathl/read/ranges.hpp"

#include <algorithm>

#include "rules/reserved_names.hpp"
#include "support/ascii.hpp"

namespace mathstream::read::fmathl {
namespace {

bool has_sense(const Field& field, Sense sense) {
  return field.cell != nullptr && field.cell->type->sense == sense;
}

bool has_type(const Field& field, std::string_view type) {
  return field.cell != nullptr && field.cell->type->name == type;
}

/// The entries of a list, or else `field` itself.
std::span<const Field> entries_of(const Field& field) {
  if (has_sense(field, Sense::variables) && field.cell->items.empty()) return field.cell->members;
  const bool is_list = has_sense(field, Sense::list) || has_sense(field, Sense::variables);
  return is_list ? std::span<const Field>(field.cell->items) : std::span(&field, 1);
}

std::span<const Field> entries_or_tuple(const Field& field) {
  return has_type(field, "Vector") ? field.cell->items : entries_of(field);
}

/// `relation1.eq` or `set1.in` for a bare relation of those, and else null.
const Symbol* sign_of(const Field& field) {
  if (!has_sense(field, Sense::relation) || field.cell->find("above") != nullptr) return nullptr;
  const Field* sign = field.cell->find("relation");
  if (sign == nullptr || is_one_of(sign->atom, {"Equal", "EqualSign"}))
    return "relation1.eq"_symbol;
  return sign->atom == "In" ? "set1.in"_symbol : nullptr;
}

const Field& left_of(const Field& relation) { return *relation.cell->find("lhs"); }

}  // namespace

Ranges::Ranges(Translation& to, const Cell& binder) : to_(&to), variables_(to.bound_by(binder)) {
  for (const std::string_view name : {"variable", "scopedvar", "index", "rhs"}) {
    const Field* field = binder.find(name);
    if (field == nullptr) continue;
    const bool may_be_region =
        name == "index" && (binder.type->sense == Sense::integral || has_type(*field, "Script"));
    const bool may_be_claim = name == "rhs" && sign_of(*field) != "set1.in"_symbol;
    // The paper's examples leave `binds` out where the index shows the variables.
    if (!variables_.empty()) {
      take_order_of(*field);
    } else if (!may_be_region && !may_be_claim) {
      infer_variables(*field);
    }
  }
}

/// Takes the variables only if every entry is some, or has them alone on its left.
void Ranges::infer_variables(const Field& field) {
  NodeList found;
  for (const Field& entry : entries_of(field)) {
    for (const Field& name : entries_or_tuple(sign_of(entry) != nullptr ? left_of(entry) : entry)) {
      to_->spend(1, name.offset);
      found.push_back(name.cell != nullptr ? to_->as_bound(name.cell->term) : nullptr);
      if (found.back() == nullptr) return;
    }
  }
  variables_ = std::move(found);
}

/// `binds` is a set, so the order of a tuple is that of the scope.
void Ranges::take_order_of(const Field& field) {
  std::map<std::string_view, Node*> unplaced;
  for (Node* variable : variables_) unplaced.emplace(variable_name(variable), variable);
  NodeList ordered;
  for (const Field& name :
       entries_or_tuple(sign_of(field) == "set1.in"_symbol ? left_of(field) : field)) {
    const auto variable = unplaced.extract(to_->name_in(name));
    if (!variable) return;
    ordered.push_back(variable.mapped());
  }
  if (ordered.size() == variables_.size()) variables_ = std::move(ordered);
}

Node* Ranges::lambda(Node* body) {
  return to_->bind(to_->terms().symbol("fns1.lambda"_symbol), variables_, body);
}

/// Whether `names` are the variables from `position` on, and moves that past them.
bool Ranges::are_next_variables(std::span<const Field> names, std::size_t& position) const {
  return std::ranges::all_of(names, [&](const Field& name) {
    return position < variables_.size() &&
           to_->name_in(name) == variable_name(variables_[position++]);
  });
}

bool Ranges::is_just_the_variables(const Field& field) const {
  std::size_t position = 0;
  return are_next_variables(entries_or_tuple(field), position) && position == variables_.size();
}

Node* Ranges::value_given_by(const Field* field) {
  const bool gives = field != nullptr && sign_of(*field) == "relation1.eq"_symbol &&
                     variables_.size() == 1 && !has_type(left_of(*field), "Vector") &&
                     is_just_the_variables(left_of(*field));
  return gives ? to_->term(*field->cell, "rhs") : nullptr;
}

/// The set in `x = 1, ..., n` or `x = 1:n`, or null.
Node* Ranges::set_given_by(const Cell& relation) {
  const Cell* list = relation.find("rhs", Sense::list);
  if (list == nullptr) return nullptr;
  const Field* separator = list->find("separator");
  const bool has_colon = separator != nullptr && is_one_of(separator->atom, {"Colon", "SepColon"});
  const std::vector<Field>& ends = list->items;
  if (has_colon ? ends.size() != 2 : ends.size() != 3 || ends[1].atom != "Ellipsis") return nullptr;
  return to_->apply("interval1.integer_interval"_symbol,
                    {to_->term(ends.front()), to_->term(ends.back())});
}

/// The product of the sets that `field` gives the variables one by one, or null.
Node* Ranges::product_given_by(const Field& field) {
  if (sign_of(field) == "set1.in"_symbol && has_type(left_of(field), "Vector")) {
    const bool is_tuple = variables_.size() > 1 && is_just_the_variables(left_of(field));
    return is_tuple ? to_->term(*field.cell, "rhs") : nullptr;
  }
  NodeList sets;
  std::size_t position = 0;
  for (const Field& entry : entries_of(field)) {
    const Symbol* sign = sign_of(entry);
    if (sign == nullptr || !are_next_variables(entries_of(left_of(entry)), position))
      return nullptr;
    while (sets.size() < position) {
      Node* const set =
          sign == "set1.in"_symbol ? to_->term(*entry.cell, "rhs") : set_given_by(*entry.cell);
      if (set == nullptr) return nullptr;
      sets.push_back(entries_of(left_of(entry)).size() > 1 ? to_->again(set) : set);
    }
  }
  if (position < variables_.size()) return nullptr;
  return to_->terms().combine("set1.cartesian_product"_symbol, sets);
}

Node* Ranges::claim(const Field& field) {
  Node* const set = sign_of(field) == "relation1.eq"_symbol ? set_given_by(*field.cell) : nullptr;
  if (set == nullptr) return to_->term(field);
  const std::span<const Field> names = entries_of(left_of(field));
  NodeList claims;
  for (const Field& name : names) {
    claims.push_back(
        to_->apply("set1.in"_symbol, {to_->term(name), names.size() > 1 ? to_->again(set) : set}));
  }
  return to_->terms().combine("logic1.and"_symbol, claims);
}

Node* Ranges::condition(const Field& field) {
  NodeList claims;
  for (const Field& entry : entries_of(field)) claims.push_back(claim(entry));
  return to_->terms().combine("logic1.and"_symbol, claims);
}

Node* Ranges::domain(const Field& field) {
  Node* const universe = to_->terms().leaf(Kind::variable, rules::classic_universe);
  if (is_just_the_variables(field)) return universe;
  // A domain lies outside the binding, so one range cannot depend on another there.
  Node* const product = product_given_by(field);
  if (product != nullptr && !to_->has_free(product, variables_)) return product;
  return to_->apply("set1.suchthat"_symbol, {universe, lambda(condition(field))});
}

Node* Ranges::domain_or_region(const Field& index) {
  const bool is_claim = has_sense(index, Sense::relation) ||
                        (index.cell != nullptr && to_->has_free(index.cell->term, variables_));
  return is_claim ? domain(index) : to_->term(index);
}

}  // namespace mathstream::read::fmathl
