#pragma once

#include <cstdint>
#include <vector>

#include "mathstream/options.hpp"
#include "object/assembler.hpp"
#include "object/terms.hpp"
#include "rules/reserved_names.hpp"
#include "support/diagnostics.hpp"
#include "vocabulary/elements.hpp"

namespace mathstream::rules {

using object::Kind;
using object::Node;
using object::Nodes;
using object::Symbol;

/// What the rules work with, beside the construct itself.
struct Context {
  Mapping mapping;
  object::Terms& terms;
  object::Assembler& assembler;
  Diagnostics& diagnostics;
  const ReservedNames& names;
  /// Where the construct starts in its formula.
  std::uint64_t offset;
  std::size_t held_limit;
};

/// A domain qualifier: a set, or a pair of limits of which one may be missing.
struct Range {
  Node* set = nullptr;
  Node* low = nullptr;
  Node* high = nullptr;
  /// `set` is an `interval` element that stands as a qualifier.
  bool is_interval = false;
};

/// An application or container whose children are OpenMath already, sorted by their parts.
struct Construct {
  /// `op` is null if the head is no operator of MathML.
  Construct(const Context& context, const vocabulary::Element* op, const Node& application);

  /// `body` as a function of the bound variables.
  Node* lambda(Node* body);
  /// The bound variables once more, as operands.
  [[nodiscard]] std::vector<Node*> free_variables() const;
  /// The one variable, or the list of several.
  [[nodiscard]] Node* tuple() const;
  /// Whether `term` is the only bound variable.
  [[nodiscard]] bool is_the_variable(Node* term) const;
  /// Notes that `term` is left out of the result.
  void discard(Node* term) const { context.assembler.retire(term); }

  [[nodiscard]] bool classic() const { return context.mapping == Mapping::classic; }
  [[nodiscard]] bool has_domain() const { return !ranges.empty() || !conditions.empty(); }
  [[nodiscard]] bool has_variable_degrees() const;

  const Context& context;
  object::Terms& terms;
  const vocabulary::Element* op;
  Node* head;
  std::vector<Node*> variables;
  /// One for each variable; null where it has none.
  std::vector<Node*> variable_degrees;
  std::vector<Range> ranges;
  std::vector<Node*> conditions;
  Node* degree = nullptr;
  Node* momentabout = nullptr;
  Node* logbase = nullptr;
  /// Qualifiers that came twice, or mean nothing here.
  std::vector<Node*> strays;
  std::vector<Node*> operands;

 private:
  void add_variables(const Node& group);
  void add_qualifier(vocabulary::Syntax syntax, Node* value);

  bool variables_written_ = false;
};

/// The element that `term` was read from, if it is a qualifier, an interval or `tendsto`.
inline const vocabulary::Element* origin_of(const Node* term) {
  return vocabulary::element_numbered(term->event.origin());
}

}  // namespace mathstream::rules
