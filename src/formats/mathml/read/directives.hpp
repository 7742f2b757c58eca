#pragma once

#include <vector>

#include "object/terms.hpp"
#include "object/window.hpp"

namespace mathstream::read::mathml {

/// Acts on the directives among the keys and values in `pairs`, and takes them out. One that does
/// not fit stays, as an ordinary attribute. Says whether `body` has changed.
bool follow_directives(object::Window& window, std::vector<object::Node*>& pairs,
                       object::Node*& body, bool may_be_foreign);

}  // namespace mathstream::read::mathml
