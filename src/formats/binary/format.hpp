#pragma once

#include "formats/definition.hpp"

namespace mathstream::formats::binary {

extern const Definition definition;

}  // namespace mathstream::formats::binary
