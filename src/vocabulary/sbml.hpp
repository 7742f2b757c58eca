#pragma once

#include <cstdint>
#include <string_view>

/// SBML takes a subset of MathML 2, so a formula that stands in it is written with more care.
namespace mathstream::vocabulary::sbml {

/// The origin of the event that begins such a formula's object.
inline constexpr std::uint16_t origin = 1;

constexpr bool is_namespace(std::string_view uri) {
  return uri.starts_with("http://www.sbml.org/sbml/");
}

}  // namespace mathstream::vocabulary::sbml
