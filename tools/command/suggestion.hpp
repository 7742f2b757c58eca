#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace mathstream::command {

/// The one of `known` that `word` is likely a slip for; empty if none is near.
std::string nearest(std::string_view word, const std::vector<std::string>& known);

}  // namespace mathstream::command
