#pragma once

#include <initializer_list>
#include <string>
#include <string_view>

#include "helpers/conversion.hpp"

namespace test {

/// Presentation MathML from a shorthand like TeX. A letter is an `mi`, digits an `mn` and any other
/// character an `mo`; `_`, `^` and braces are as in TeX, and `\{` is a brace itself. `\sin` is one
/// `mi`, `"if "` an `mtext`, `~` a thin space and `~~` a wide one. `\mfrac{a b}` is any element,
/// and
/// `\mi[key="value"]{`x`}` has attributes. Text between backquotes stands as it is.
std::string presentation(std::string_view shorthand);

Options inferring(Mapping mapping = Mapping::classic);

/// What a shorthand is read as, without the dictionaries of `notation` and of OpenMath's own
/// symbols other than constants; then ` ? ` and the kinds of guess, if there are any.
std::string read_as(std::string_view shorthand, const Options& options = inferring());

}  // namespace test
