#pragma once

#include <string_view>

#include "mathstream/options.hpp"
#include "scan/excerpt.hpp"
#include "scan/kernels.hpp"

namespace mathstream::read::mathml {

/// Copies `formula` to `out` without the branches that the MathML reader would ignore: the
/// presentation markup, and annotations with no key. They are most of a page's bytes, and need
/// never be tokenized. Returns false, and leaves `out` unspecified, if the formula has none or is
/// not of the usual shape.
bool drop_unread_branches(std::string_view formula, const scan::Kernels& kernels,
                          const Options& options, scan::Excerpt& out);

}  // namespace mathstream::read::mathml
