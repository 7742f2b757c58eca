#pragma once

#include <string>

#include "arguments.hpp"
#include "mathstream/run.hpp"

namespace mathstream::command {

/// Whether a run has anything to tell beyond that every formula converted.
bool is_noteworthy(const Outcome& outcome);

/// The account of a run for a person.
std::string summary(const Outcome& outcome, const Arguments& arguments, double seconds);

}  // namespace mathstream::command
