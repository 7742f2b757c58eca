#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "support/diagnostics.hpp"
#include "tokenize/handler.hpp"

/// Outside XML a foreign object is a run of characters, its payload. That is markup if it starts
/// with `<` and is well-formed; else, as TeX would be, it is plain text.
namespace mathstream::tokenize {

/// Gives `handler` the events of `payload`, all at `offset`, until `diagnostics` has a fault.
void deliver_payload(std::string_view payload, Handler& handler, const Diagnostics& diagnostics,
                     std::uint64_t offset);

/// The payload that is read as the XML content `markup`.
std::string payload_of(std::string_view markup);

}  // namespace mathstream::tokenize
