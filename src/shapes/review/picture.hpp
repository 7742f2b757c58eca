#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace mathstream::shapes::review {

/// The presentation markup of a formula, rebuilt from the elements and attributes that only lay
/// out, so that nothing else of the source reaches the page. Nothing if it has none, or is not
/// well-formed.
std::optional<std::string> picture_of(std::string_view formula);

}  // namespace mathstream::shapes::review
