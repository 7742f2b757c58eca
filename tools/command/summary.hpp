#pragma once

#include <cstdint>
#include <map>
#include <string>

#include "mathstream/run.hpp"

namespace mathstream::command {

/// Whether a run has anything to tell beyond that every formula converted.
bool is_noteworthy(const Outcome& outcome);

/// The account of a run for a person.
std::string summary(const Outcome& outcome, const std::map<std::string, std::uint64_t>& causes,
                    double seconds);

/// The same as JSON.
std::string report(const Outcome& outcome, double seconds);

}  // namespace mathstream::command
