#pragma once

#include "formats/definition.hpp"

namespace mathstream::formats::mathml {

extern const Definition definition;
extern const Definition strict_definition;

}  // namespace mathstream::formats::mathml
