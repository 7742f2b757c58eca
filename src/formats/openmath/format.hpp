#pragma once

#include "formats/definition.hpp"

namespace mathstream::formats::openmath {

extern const Definition definition;

}  // namespace mathstream::formats::openmath
