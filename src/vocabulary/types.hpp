#pragma once

#include <array>
#include <string_view>

#include "object/symbol.hpp"

namespace mathstream::vocabulary {

/// A value of the `type` attribute that the Content Dictionaries know something of.
struct Type {
  std::string_view name;
  /// Its symbol in `mathmltypes`, if any.
  const object::Symbol* symbol = nullptr;
  /// The set that a variable of the type ranges over, if any.
  const object::Symbol* numbers = nullptr;
  /// What builds a `cn` of the type from its two parts, if anything.
  const object::Symbol* constructor = nullptr;
};

// Of the names for a symbol, the first is written.
inline constexpr auto types = std::to_array<Type>({
    {"integer", "mathmltypes.integer_type"_symbol, "setname1.Z"_symbol},
    {"rational", "mathmltypes.rational_type"_symbol, "setname1.Q"_symbol, "nums1.rational"_symbol},
    {"real", "mathmltypes.real_type"_symbol, "setname1.R"_symbol},
    {"complex", nullptr, "setname1.C"_symbol},
    {"complex-cartesian", "mathmltypes.complex_cartesian_type"_symbol, "setname1.C"_symbol,
     "complex1.complex_cartesian"_symbol},
    {"complex-polar", "mathmltypes.complex_polar_type"_symbol, "setname1.C"_symbol,
     "complex1.complex_polar"_symbol},
    {"constant", "mathmltypes.constant_type"_symbol},
    {"function", "mathmltypes.fn_type"_symbol},
    {"fn", "mathmltypes.fn_type"_symbol},
    {"vector", "mathmltypes.vector_type"_symbol},
    {"matrix", "mathmltypes.matrix_type"_symbol},
    {"list", "mathmltypes.list_type"_symbol},
    {"set", "mathmltypes.set_type"_symbol},
});

/// The first row whose `column` is `value`, or null.
template <typename Value>
const Type* find_type(Value Type::*column, const std::type_identity_t<Value>& value) {
  for (const Type& type : types) {
    if (value != Value{} && type.*column == value) return &type;
  }
  return nullptr;
}

}  // namespace mathstream::vocabulary
