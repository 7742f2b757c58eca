#pragma once

#include "write/fmathl/builder.hpp"

/// A type of the typesheet is used only where it is read back as the same term. Each function here
/// writes `vertex` as one and returns true, or returns false and writes nothing.
namespace mathstream::write::fmathl {

bool write_own_type(Builder& builder, Vertex& vertex, Term term);

// binder_forms.cpp
bool write_binder(Builder& builder, Vertex& vertex, Term term);

// layout_forms.cpp: applications of the symbols of the dictionary `fmathl`.
bool write_layout(Builder& builder, Vertex& vertex, Term term);

}  // namespace mathstream::write::fmathl
