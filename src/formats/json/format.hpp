#pragma once

#include "formats/definition.hpp"

namespace mathstream::formats::json {

extern const Definition definition;

}  // namespace mathstream::formats::json
