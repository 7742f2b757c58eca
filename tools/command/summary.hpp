#pragma once

#include <string>

#include "mathstream/totals.hpp"

namespace mathstream::command {

/// Whether a run has anything to tell beyond that every formula converted.
bool is_noteworthy(const Totals& totals);

/// The account of a run for a person.
std::string summary(const Totals& totals, double seconds);

/// The same as JSON.
std::string report(const Totals& totals, double seconds);

}  // namespace mathstream::command
