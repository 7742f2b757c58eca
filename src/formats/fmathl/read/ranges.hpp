#pragma once

#include <span>

#include "formats/fmathl/read/translation.hpp"

namespace mathstream::read::fmathl {

/// The variables of a binder, and what its fields say of them: `x ∈ S`, `i = 1:n`, a condition.
class Ranges {
 public:
  Ranges(Translation& to, const Cell& binder);

  [[nodiscard]] const NodeList& variables() const { return variables_; }
  Node* lambda(Node* body);

  [[nodiscard]] bool is_just_the_variables(const Field& field) const;
  /// The right side of `x = a` for the one variable, or null.
  Node* value_given_by(const Field* field);
  Node* condition(const Field& field);
  /// The set of the values for which `field` holds.
  Node* domain(const Field& field);
  /// The same, unless `index` says nothing of the variables: then it is that set itself.
  Node* domain_or_region(const Field& index);

 private:
  void infer_variables(const Field& field);
  void take_order_of(const Field& field);
  bool are_next_variables(std::span<const Field> names, std::size_t& position) const;
  Node* set_given_by(const Cell& relation);
  Node* product_given_by(const Field& field);
  Node* claim(const Field& field);

  Translation* to_;
  NodeList variables_;
};

}  // namespace mathstream::read::fmathl
