#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace mathstream::read {

/// `text` as the markup of a foreign object, if it is well-formed XML content.
std::optional<std::string> parse_markup(std::string_view text);

}  // namespace mathstream::read
