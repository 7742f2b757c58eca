#pragma once

#include <memory>

#include "locate/locator.hpp"
#include "mathstream/options.hpp"

namespace mathstream::read::fmathl {

std::unique_ptr<locate::Finder> make_finder(const Limits& limits);

}  // namespace mathstream::read::fmathl
