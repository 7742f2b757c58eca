#pragma once

#include <optional>

#include "formats/fmathl/write/builder.hpp"

/// A type of the typesheet is used only where it is read back as the same term. Each function here
/// writes `vertex` as one and returns true, or returns false and writes nothing.
namespace mathstream::write::fmathl {

bool write_own_type(Builder& builder, Vertex& vertex, Term term);

// binder_forms.cpp
bool write_binder(Builder& builder, Vertex& vertex, Term term);

// layout_forms.cpp: applications of the symbols of the dictionary `fmathl`.
bool write_layout(Builder& builder, Vertex& vertex, Term term);

/// What a `Relation` can say: an application to two sides, perhaps with something above its sign.
struct Relation {
  const Symbol* sign;
  Term left;
  Term right;
  std::optional<Term> above{};
};
std::optional<Relation> relation_in(Term term);

}  // namespace mathstream::write::fmathl
