#pragma once

#include <optional>
#include <string_view>

#include "formats/definition.hpp"

namespace mathstream::formats {

const Definition& definition_of(Format format);

/// The format that is not XML of a source that starts with `head`, or `automatic` if it has none.
/// Nothing if more of the source is needed.
std::optional<Format> recognise(std::string_view head, bool last);

/// The best fit of `head` to a format that is not text.
Fit best_fit(std::string_view head);

}  // namespace mathstream::formats
