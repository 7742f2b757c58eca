#pragma once

#include "formats/mathml/read/attributes.hpp"
#include "formats/mathml/read/frame.hpp"
#include "read/markup_recorder.hpp"
#include "read/reading.hpp"

/// `semantics` and its annotations. The body streams; only if an annotation is kept is the element
/// restructured, since OpenMath puts attributes before the term.
namespace mathstream::read::mathml {

/// Decides whether an annotation supplies the body, becomes an attribute or is skipped.
void start_annotation(Reading& reading, MarkupRecorder& recorder, Frame& semantics, Frame& frame,
                      const Attributes& attributes);
/// Lets a skipped annotation give the formula its TeX, if that is what it holds.
void watch_for_tex(Reading& reading, Frame& frame, const Attributes& attributes);
void end_foreign_annotation(Reading& reading, const MarkupRecorder& recorder, const Frame& frame,
                            std::string_view text);

/// Notes a finished child that stands for `terms` terms.
void end_branch(Reading& reading, Frame& semantics, const Frame& branch, const Child& child,
                std::uint64_t terms);
void end_semantics(Reading& reading, Frame& frame, const Frame& parent);

}  // namespace mathstream::read::mathml
