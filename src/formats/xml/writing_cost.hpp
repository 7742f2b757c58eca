#pragma once

#include "mathstream/options.hpp"
#include "object/assembler.hpp"

namespace mathstream::read {

/// For a formula that is read as `from`. The bytes are those of an event, its part of the writer's
/// plan, and its markup.
constexpr object::WritingCost writing_cost(Format from, Format to) {
  if (to == Format::automatic) to = from == Format::mathml ? Format::openmath : Format::mathml;
  switch (to) {
    case Format::openmath: return {0, false};
    case Format::strict_mathml: return {72, false};
    case Format::om_json: return {160, false};
    case Format::om_binary: return {48, true};
    case Format::mathml: return {72, true};
    case Format::popcorn: return {128, true};
    default: return {448, true};
  }
}

}  // namespace mathstream::read
