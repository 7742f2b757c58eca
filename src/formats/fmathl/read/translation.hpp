#pragma once

#include <cstdint>
#include <map>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "formats/fmathl/read/memory.hpp"
#include "formats/fmathl/read/scripts.hpp"
#include "read/reading.hpp"

namespace mathstream::read::fmathl {

using object::Event;
using object::Kind;
using object::Node;
using object::Symbol;
using NodeList = std::vector<Node*>;

/// Gives the nodes of a record their terms. Throws a `Fault`.
class Translation {
 public:
  Translation(Reading& reading, std::size_t size);

  /// Each of `cells` comes after its parts.
  void translate(std::span<Cell* const> cells);

  [[nodiscard]] object::Terms& terms() const { return reading_->window.terms(); }
  [[nodiscard]] Arena& arena() const { return reading_->window.arena(); }
  /// Of the node in hand.
  [[nodiscard]] std::size_t offset() const { return reading_->offset; }
  [[nodiscard]] bool is_classic() const { return reading_->options.mapping == Mapping::classic; }

  /// The term in a field. A large one that is used again is shared.
  Node* term(const Field& field);
  /// Null if there is no such field.
  Node* term(const Cell& cell, std::string_view field);
  /// For one more use of a term.
  Node* again(Node* term);
  NodeList items(const Cell& cell);

  // scopes.cpp
  /// The variables of `binds`, each a node of its own, since a bound variable is never shared.
  NodeList bound_by(const Cell& cell);
  /// The same for `term`, or null if it is no variable.
  Node* as_bound(Node* term);
  /// The name of the variable or bound `Script` in `field`, or empty.
  std::string_view name_in(const Field& field);
  bool has_free(Node* term, const NodeList& variables);
  Node* bind(Node* binder, const NodeList& variables, Node* body);

  /// The type's own symbol applied to its parts, which loses nothing.
  Node* as_layout(const Cell& cell);
  Node* own_symbol(std::string_view name);
  Node* apply(const Symbol* symbol, std::initializer_list<Node*> operands) const {
    return terms().apply(terms().symbol(symbol), operands);
  }
  Node* apply(const Symbol* symbol, const NodeList& operands) const {
    return terms().apply(terms().symbol(symbol), operands);
  }
  /// Takes from what the record may be multiplied to.
  void spend(std::uint64_t weight, std::size_t offset);

 private:
  void check_string(std::string_view text, std::size_t offset);
  Node* meaning(const Cell& cell);
  Node* variable(std::string_view wanted);
  [[nodiscard]] std::string_view name_of(Node* term) const;
  Node* with_variables(Node* term, const NodeList& variables);

  Reading* reading_;
  /// What is left of the events that the record may be multiplied to.
  std::uint64_t budget_;
  std::set<std::string, std::less<>> names_;
  Scripts scripts_;
  /// The names of the variables that stand for one.
  std::set<std::string_view> script_names_;
};

/// The term under any sharing.
Node* unshared(Node* term);

// Each of these gives null if the node has no meaning but its layout.
// expressions.cpp: the types that bind nothing.
Node* translate_expression(Translation& to, const Cell& cell);
// carriers.cpp: `Of`, with what it carries of OpenMath.
Node* translate_application(Translation& to, const Cell& cell);
// binders.cpp
Node* translate_binder(Translation& to, const Cell& cell);

}  // namespace mathstream::read::fmathl
