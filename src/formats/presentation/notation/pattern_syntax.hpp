#pragma once

#include <stdexcept>
#include <string_view>

#include "formats/presentation/notation/lexicon.hpp"
#include "formats/presentation/notation/pattern.hpp"

namespace mathstream::presentation {

/// A fault in a line of a notation file. It does not leave `read_notation`.
struct LineFault : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// The symbol that `cd.name` spells.
const Symbol* read_symbol(std::string_view text, Lexicon& lexicon);

/// Reads the two sides of a line such as `J_ν(z) is dlmf.BesselJ(ν, z)`.
Pattern read_pattern(std::string_view notation, std::string_view meaning, Lexicon& lexicon);

}  // namespace mathstream::presentation
