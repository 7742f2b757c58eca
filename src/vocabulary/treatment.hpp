#pragma once

#include <algorithm>
#include <cstdint>

#include "mathstream/options.hpp"
#include "vocabulary/elements.hpp"

namespace mathstream::vocabulary {

/// What becomes of an application that has no qualifiers. Only `restructured` cannot stream.
enum class Treatment : std::uint8_t {
  as_written,
  restructured,
  default_degree,
  interval,  ///< As written, but it may yet turn out to be a qualifier.
  // As written, with a warning.
  not_an_operator,
  lacks_variables,
  wrong_count,
};

constexpr Treatment treatment_of(const Element& op, std::uint64_t operands, Mapping mapping) {
  const Treatment usual =
      op.arity.allows(operands) ? Treatment::as_written : Treatment::wrong_count;
  const auto restructured_if = [usual](bool is_so) {
    return is_so ? Treatment::restructured : usual;
  };
  switch (op.rule) {
    case Rule::constant: return Treatment::not_an_operator;
    case Rule::nary:
    case Rule::plus:
      return restructured_if(operands == 0 && op.special != nullptr && mapping == Mapping::classic);
    case Rule::relation: return restructured_if(operands >= 3);
    case Rule::extremum: return restructured_if(operands != 1);
    case Rule::moment: return restructured_if(operands > 0);
    case Rule::log: return restructured_if(operands == 1);
    case Rule::selector: return restructured_if(op.arity.allows(operands));
    case Rule::root: return operands == 1 ? Treatment::default_degree : usual;
    case Rule::interval: return op.arity.allows(operands) ? Treatment::interval : usual;
    case Rule::series:
    case Rule::limit:
    case Rule::quantifier:
    case Rule::lambda:
    case Rule::partial_derivative:
      return op.arity.allows(operands) ? usual : Treatment::lacks_variables;
    default: return usual;
  }
}

/// Whether so many operands call for the `special` symbol of `op`.
constexpr bool takes_special_symbol(const Element& op, std::uint64_t operands) {
  if (op.rule == Rule::selector) return operands == 3;
  return operands == 1 &&
         (op.rule == Rule::minus || op.rule == Rule::statistic || op.rule == Rule::moment);
}

/// No rule tells greater counts of operands from this one.
constexpr unsigned many_operands = 7;

/// For `Element::as_written`, which spares the fast lane the two functions above.
constexpr std::uint8_t counts_as_written(const Element& op) {
  unsigned counts = 0;
  // No operand at all is rare, and under UBSan GCC cannot fold the test of `special`.
  for (unsigned operands = 1; operands <= many_operands; ++operands) {
    const bool stays = treatment_of(op, operands, Mapping::classic) == Treatment::as_written &&
                       treatment_of(op, operands, Mapping::w3c) == Treatment::as_written &&
                       !takes_special_symbol(op, operands);
    if (stays) counts |= 1U << operands;
  }
  return static_cast<std::uint8_t>(counts);
}

inline bool stays_as_written(const Element& op, std::uint64_t operands) {
  return (op.as_written >> std::min<std::uint64_t>(operands, many_operands) & 1) != 0;
}

}  // namespace mathstream::vocabulary
