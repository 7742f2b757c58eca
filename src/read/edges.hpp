#pragma once

#include <cstdint>

namespace mathstream::read {

/// How a formula begins and ends, which says whether it is a piece of a longer equation.
struct Edges {
  enum class Start : std::uint8_t {
    operand,
    sign,        ///< Plus or minus, which may begin a formula as well as continue one.
    operation,   ///< Any other operator, or a closing bracket.
    relation,    ///< Or an arrow.
    connective,  ///< Such as `⇒`, whose left side is a whole statement.
  };
  enum class End : std::uint8_t { operand, open, punctuation };

  Start start = Start::operand;
  End end = End::operand;
  bool has_relation = false;
};

}  // namespace mathstream::read
