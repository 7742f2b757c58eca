#pragma once

#include <string>

#include "mathstream/run.hpp"

namespace mathstream::command {

/// The account of a run as JSON.
std::string report(const Outcome& outcome, double seconds);

}  // namespace mathstream::command
