#pragma once

#include <string>
#include <string_view>

#include "helpers/random.hpp"

namespace test {

/// An `OMOBJ` from a shorthand: `(f x)` is an `OMA`, `{binder x y : body}` an `OMBIND`, and
/// `[OMATTR ...]` any element. A word is an `OMI`, an `OMF` (`1.5f`), an `OMS` (`cd.name`) or an
/// `OMV`; `word:key=value` adds an attribute, and text between backquotes stands as it is.
std::string openmath(std::string_view shorthand);

/// An object that is rich in MathML's idioms and in near misses of them.
std::string random_openmath(Random& random, int depth);

}  // namespace test
