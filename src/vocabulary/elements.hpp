#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>

#include "object/symbol.hpp"
#include "scan/padded.hpp"
#include "support/name_index.hpp"

namespace mathstream::vocabulary {

/// How an element of MathML is built.
enum class Syntax : std::uint8_t {
  math,
  apply,
  bind,
  cerror,
  ci,
  cn,
  csymbol,
  cs,
  cbytes,
  sep,
  share,
  fn,
  declare,
  semantics,
  annotation,
  annotation_xml,
  op,         ///< An empty element that stands for a symbol.
  container,  ///< An element that applies its symbol to its children.
  // Qualifiers.
  bvar,
  lowlimit,
  uplimit,
  condition,
  domain,
  degree,
  momentabout,
  logbase,
  // Tokens that are not MathML's.
  query_variable,
  unknown_function,
  // Presentation markup.
  presentation,
  mtext,
  row,  ///< Only groups or styles its children.
};

constexpr bool is_qualifier(Syntax syntax) {
  return syntax >= Syntax::bvar && syntax <= Syntax::logbase;
}
constexpr bool is_presentation(Syntax syntax) { return syntax >= Syntax::presentation; }

/// The class of rules that an operator follows.
enum class Rule : std::uint8_t {
  plain,
  constant,
  nary,
  plus,
  minus,
  relation,
  extremum,
  statistic,
  moment,
  root,
  log,
  selector,
  quantifier,
  lambda,
  integral,
  derivative,
  partial_derivative,
  vector_calculus,
  series,
  limit,
  tendsto,
  set,
  list,
  interval,
};

/// How many operands an operator takes without qualifiers.
struct Arity {
  static constexpr std::uint8_t unbounded = 255;
  std::uint8_t least = 0;
  std::uint8_t most = unbounded;

  [[nodiscard]] constexpr bool allows(std::uint64_t count) const {
    return count >= least && (most == unbounded || count <= most);
  }
};

/// What an operand is evidently one of, where that picks its operator's symbol.
enum class Sort : std::uint8_t { other, set, multiset, column };

/// A row of the one table that serves both directions and both mappings.
struct Element {
  std::string_view name;
  Syntax syntax = Syntax::op;
  Rule rule = Rule::plain;
  const object::Symbol* symbol = nullptr;
  Arity arity{};
  /// The symbol for the rule's special case: no operands (`nary`, `plus`), one (`minus`,
  /// `statistic`, `moment`), three (`selector`); for a quantifier, its connective.
  const object::Symbol* special = nullptr;
  /// The symbol to use among multisets.
  const object::Symbol* multiset = nullptr;
  /// The sort of the constant, the container, or an application of the operator.
  Sort sort = Sort::other;
  /// The `type` or `closure` that selects this row instead of the first of the same name.
  std::string_view variant{};
  /// MathML 3 and 4 have it. Other elements are only read.
  bool standard = true;

  // Derived from the above.
  /// A bit for each count of operands with which an application stays as it is written.
  std::uint8_t as_written = 0;
  std::array<char, 24> padded_name{};
};

std::span<const Element> elements();
const Element* find_element(std::string_view name);
extern const Element* const apply_element;
extern const Element* const math_element;
extern const Element* const semantics_element;
extern const Element* const annotation_xml_element;

namespace detail {
extern const NameIndex<Element> elements_by_name;
}

inline const Element* find_element(scan::Padded name) {
  return detail::elements_by_name.find(sketch_name(name.text), [name](const Element& row) {
    return scan::Padded{{row.padded_name.data(), row.name.size()}} == name;
  });
}

/// The row that an attribute's value selects for `element`, or null.
const Element* find_variant(const Element& element, std::string_view value);
/// The first row that stands for `symbol` in its plain or multiset case, or null.
const Element* element_for(const object::Symbol* symbol);

/// An operator's row as an element that declares its namespace.
std::string markup_of(const Element& op);

/// A row as a small number other than 0, and back.
std::uint16_t number_of(const Element& element);
const Element* element_numbered(std::uint16_t number);

}  // namespace mathstream::vocabulary
