#pragma once

#include "formats/mathml/write/plan.hpp"

namespace mathstream::write::mathml {

/// Plans the annotation for `key` and the value that follows it.
void plan_annotation(Plan& plan, Term key);

/// Writes a foreign object that is an argument of an error, where MathML has no place for one.
void write_foreign_argument(Plan& plan, Term foreign);

}  // namespace mathstream::write::mathml
