#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#include "object/symbol.hpp"

/// The typesheet of Schodl and Neumaier, "Representing expressions in the semantic memory", with
/// what their examples add to it. docs/fmathl.md says what each type means here.
namespace mathstream::formats::fmathl {

/// How a type is translated.
enum class Sense : std::uint8_t {
  layout,  ///< Its own symbol, applied to its parts.
  plain,   ///< `Type::symbol`, applied to its parts.
  link,
  variable,
  integer,
  real,
  string,
  math_string,
  variables,
  application,
  signed_sum,
  square_root,
  relation,
  chain,
  dummy,
  partial,
  cases,
  other_interval,
  list,
  lambda,
  forall,
  sum,
  integral,
  extremum,
  set,
  image,
  evaluation,
};

struct Type {
  std::string_view name;
  Sense sense = Sense::layout;
  const object::Symbol* symbol = nullptr;
  /// The type of the links of its `linkedList`, if it has one.
  std::string_view link{};
  /// Its fields other than `linkedList`, `next`, `binds` and `free`. Unused ones are empty.
  std::array<std::string_view, 3> required{};
  std::array<std::string_view, 4> optional{};
  bool may_bind = false;
};

namespace detail {
using Required = decltype(Type::required);
using Optional = decltype(Type::optional);
using enum Sense;

constexpr Type fields(std::string_view name, Sense sense, Required required, Optional optional = {},
                      const object::Symbol* symbol = nullptr) {
  return {name, sense, symbol, {}, required, optional};
}
constexpr Type linked(std::string_view name, Sense sense, const object::Symbol* symbol = nullptr,
                      std::string_view link = "ExpLink", Required required = {},
                      Optional optional = {}) {
  return {name, sense, symbol, link, required, optional};
}
constexpr Type binding(Type type) {
  type.may_bind = true;
  return type;
}

// clang-format off
inline constexpr auto rows = std::to_array<Type>({
    fields("Var", variable, {}, {"name"}),
    fields("String", string, {}),
    fields("Integer", integer, {}),
    fields("Double", real, {}),
    fields("MathString", math_string, {"entry"}),

    fields("ExpLink", link, {"entry"}),
    fields("VarListLink", link, {"entry"}, {"attributed"}),
    fields("RowLink", link, {"entry"}),
    fields("AlternativeLink", link, {"entry"}),
    fields("SignedSumLink", link, {"sign", "entry"}),
    fields("CasesLink", link, {"formula", "condition"}),
    linked("VarList", variables, nullptr, "VarListLink"),

    binding(fields("Of", application, {"operator", "arguments"})),
    linked("SignedSum", signed_sum, nullptr, "SignedSumLink"),
    linked("InvisMult", plain, "arith1.times"_symbol),
    fields("Div", plain, {"nom", "den"}, {}, "arith1.divide"_symbol),
    fields("Power", plain, {"base", "exponent"}, {}, "arith1.power"_symbol),
    fields("Sqrt", square_root, {"radicand"}),
    fields("Relation", relation, {"lhs", "relation", "rhs"}, {"above"}),
    fields("Equal", relation, {"lhs", "rhs"}, {"above"}),
    linked("Chain", chain, nullptr, "ExpLink", {"firstrel"}),
    fields("Dummy", dummy, {"entry"}),
    linked("Or", plain, "logic1.or"_symbol),
    linked("Cases", cases, nullptr, "CasesLink", {}, {"otherwise"}),
    linked("Vector", plain, "linalg2.vector"_symbol),
    linked("Matrix", plain, "linalg2.matrix"_symbol, "RowLink"),
    linked("Row", plain, "linalg2.matrixrow"_symbol),
    linked("SetBucket", plain, "set1.set"_symbol),
    linked("SetUnion", plain, "set1.union"_symbol),
    linked("SetProduct", plain, "set1.cartesian_product"_symbol),
    linked("List", list, "list1.list"_symbol, "ExpLink", {}, {"leftBr", "separator", "rightBr"}),
    fields("Interval", plain, {"lower", "upper"}, {}, "interval1.interval_cc"_symbol),
    fields("OtherInterval", other_interval, {}, {"lowerclosed", "loweropen", "upperclosed", "upperopen"}),
    linked("Partial", partial),

    binding(fields("Lambda", lambda, {"formula"}, {"variable"})),
    binding(fields("Forall", forall, {"formula", "scopedvar"})),
    binding(fields("Sum", sum, {"formula"}, {"index", "from", "to"})),
    binding(fields("Integral", integral, {"formula"}, {"variable", "index", "from", "to"})),
    binding(fields("Max", extremum, {"formula"}, {"index"}, "minmax1.max"_symbol)),
    binding(fields("Min", extremum, {"formula"}, {"index"}, "minmax1.min"_symbol)),
    binding(fields("Set", set, {"scopedvar", "condition"})),
    binding(fields("Set2Exp", image, {"lhs", "rhs"})),
    binding(fields("Eval", evaluation, {"formula"}, {"index", "from", "to"})),

    linked("Alternative", layout, nullptr, "AlternativeLink"),
    fields("Bracket", layout, {"entry"}),
    linked("Diag", layout),
    fields("Mid", layout, {"lhs", "rhs"}),
    fields("Norm", layout, {"formula"}, {"index"}),
    fields("Prime", layout, {"entry"}),
    fields("Prob", layout, {"event"}, {"condition"}),
    binding(fields("Restriction", layout, {"formula", "restriction"}, {"if", "forsome"})),
    fields("Script", layout, {"formula"}, {"sub", "sup", "lsub", "lsup"}),
    fields("Text", layout, {"entry"}),
});
// clang-format on
}  // namespace detail

inline constexpr const auto& types = detail::rows;

/// Also by the other spellings that the paper has. Null if there is none.
const Type* type_named(std::string_view name);
/// The typesheet's spelling of a field.
std::string_view field_named(std::string_view name);

}  // namespace mathstream::formats::fmathl
