#pragma once

#include "formats/definition.hpp"

namespace mathstream::formats::fmathl {

extern const Definition definition;

}  // namespace mathstream::formats::fmathl
