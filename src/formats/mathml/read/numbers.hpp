#pragma once

#include <string_view>

#include "formats/mathml/read/frame.hpp"
#include "read/reading.hpp"

namespace mathstream::read::mathml {

/// The attributes of a `cn`.
struct NumberForm {
  std::string_view type;
  /// Decimal digits, or empty for base 10.
  std::string_view base;
};

/// Whether `type` says how to read a number that has no parts.
bool is_simple_number_type(std::string_view type);

/// Pushes the number that `text` spells, or a constant, or else a variable.
Child push_number(Reading& reading, const NumberForm& form, std::string_view text);

}  // namespace mathstream::read::mathml
