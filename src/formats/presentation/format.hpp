#pragma once

#include "formats/definition.hpp"

namespace mathstream::formats::presentation {

extern const Definition definition;

}  // namespace mathstream::formats::presentation
