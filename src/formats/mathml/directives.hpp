#pragma once

#include <string_view>

#include "object/symbol.hpp"

/// Annotations that carry through MathML what OpenMath can say and MathML cannot. The writer adds
/// them and the reader acts on them; docs/mapping.md lists them for other programs.
namespace mathstream::formats::mathml::directive {

inline constexpr std::string_view cd = "mathstream";

/// The exact name, or the `cdbase`, of the annotated variable, symbol or error's symbol.
inline constexpr std::string_view name = "name";
inline constexpr std::string_view cdbase = "cdbase";
/// The key of an attribution, as a term. Its value is the next annotation.
inline constexpr std::string_view key = "key";
inline constexpr std::string_view value = "value";
/// A foreign object: the value of the `key` before it, or else the annotated argument of an error.
inline constexpr std::string_view foreign = "foreign";
/// The same as escaped text, for markup that MathML's schemas allow in no annotation.
inline constexpr std::string_view escaped = "foreign-escaped";

/// The directive that `symbol` names; empty if it is an ordinary key.
constexpr std::string_view named_by(const object::Symbol& symbol) {
  return symbol.cd == cd && symbol.cdbase.empty() ? symbol.name : std::string_view();
}

}  // namespace mathstream::formats::mathml::directive
