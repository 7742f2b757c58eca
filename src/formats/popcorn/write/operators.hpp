#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#include "object/symbol.hpp"

namespace mathstream::write::popcorn {

/// How tightly a form binds, by Popcorn's grammar. A place takes its own level and those after it.
enum class Level : std::uint8_t {
  any,
  implication,
  disjunction,
  conjunction,
  relation,
  interval,
  sum,
  negation,
  product,
  power,
  complex,
  rational,
  call,
  labelled,  ///< With an id. What is applied or attributed has to be at least this.
  atom,
};

struct Infix {
  const object::Symbol* symbol;
  std::string_view text;
  Level level;
  /// It takes more operands than two.
  bool is_nary = false;
};

inline constexpr auto infixes = std::to_array<Infix>({
    {"arith1.plus"_symbol, " + ", Level::sum, true},
    {"arith1.minus"_symbol, " - ", Level::sum},
    {"arith1.times"_symbol, "*", Level::product, true},
    {"arith1.divide"_symbol, "/", Level::product},
    {"arith1.power"_symbol, "^", Level::power},
    {"relation1.eq"_symbol, " = ", Level::relation},
    {"relation1.neq"_symbol, " != ", Level::relation},
    {"relation1.lt"_symbol, " < ", Level::relation},
    {"relation1.leq"_symbol, " <= ", Level::relation},
    {"relation1.gt"_symbol, " > ", Level::relation},
    {"relation1.geq"_symbol, " >= ", Level::relation},
    {"logic1.and"_symbol, " and ", Level::conjunction, true},
    {"logic1.or"_symbol, " or ", Level::disjunction, true},
    {"logic1.implies"_symbol, " ==> ", Level::implication},
    {"logic1.equivalent"_symbol, " <=> ", Level::implication},
    {"interval1.interval"_symbol, " .. ", Level::interval},
    {"complex1.complex_cartesian"_symbol, " | ", Level::complex},
    {"nums1.rational"_symbol, "//", Level::rational},
});

}  // namespace mathstream::write::popcorn
