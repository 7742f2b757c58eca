#pragma once

#include "formats/definition.hpp"

namespace mathstream::formats::popcorn {

extern const Definition definition;

}  // namespace mathstream::formats::popcorn
