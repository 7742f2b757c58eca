#pragma once

#include <array>
#include <optional>
#include <string_view>

#include "object/event.hpp"
#include "support/bytes.hpp"

namespace mathstream::vocabulary {

/// The element of OpenMath's XML format for a kind of event.
constexpr std::string_view openmath_element(object::Kind kind) {
  using enum object::Kind;
  switch (kind) {
    case variable: return "OMV";
    case integer: return "OMI";
    case real:
    case real_bits: return "OMF";
    case string: return "OMSTR";
    case bytes: return "OMB";
    case reference: return "OMR";
    case symbol: return "OMS";
    case foreign: return "OMFOREIGN";
    case object: return "OMOBJ";
    case apply: return "OMA";
    case bind: return "OMBIND";
    case variables: return "OMBVAR";
    case attribution: return "OMATTR";
    case pairs: return "OMATP";
    case error: return "OME";
    case subtree:
    case end: break;
  }
  return {};
}

[[gnu::flatten]] inline std::optional<object::Kind> openmath_kind(std::string_view name) {
  using enum object::Kind;
  if (!name.starts_with("OM")) return std::nullopt;
  if (name == "OMS") return symbol;
  if (name == "OMV") return variable;
  if (name == "OMA") return apply;
  for (const auto kind : {object, integer, bind, variables, string, real, attribution, pairs,
                          reference, error, bytes, foreign}) {
    if (same_bytes(openmath_element(kind), name)) return kind;
  }
  return std::nullopt;
}

}  // namespace mathstream::vocabulary
