#pragma once

#include <string>
#include <string_view>

#include "scan/spelling.hpp"

namespace mathstream::tokenize {

/// Expat's `message` with its likely cause, read off the text `before` and `after` the fault.
std::string explain_syntax_error(std::string_view message, std::string_view before,
                                 std::string_view after, const scan::Spelling& spelling);

}  // namespace mathstream::tokenize
