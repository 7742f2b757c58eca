#pragma once

#include <cstddef>
#include <cstdint>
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

/// The same for a formula whose presentation branch is read: its annotations of content are
/// emptied.
bool drop_content_branch(std::string_view formula, const scan::Kernels& kernels,
                         const Options& options, scan::Excerpt& out);

/// What a `math` with no prefix holds last. With `content` there is nothing to drop, and with
/// `semantics` it is worth trying `Shortcuts::jump_over_branches` first.
enum class Ending : std::uint8_t { other, content, semantics };
Ending ending_of(std::string_view formula);

/// The size of the presentation markup with no prefix that starts `text`, if an annotation is the
/// first other tag. Otherwise 0.
std::size_t size_of_presentation(std::string_view text, const scan::Kernels& kernels);

}  // namespace mathstream::read::mathml
