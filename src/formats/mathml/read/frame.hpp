#pragma once

#include <cstdint>
#include <string_view>

#include "object/window.hpp"
#include "support/stack.hpp"
#include "vocabulary/elements.hpp"

namespace mathstream::read::mathml {

using object::Event;
using object::Kind;
using object::Symbol;
using vocabulary::Element;
using vocabulary::Rule;
using vocabulary::Sort;
using vocabulary::Syntax;
using Mark = object::Window::Mark;

/// What a parent needs to know of a finished child, so that it need not look at its events.
struct Child {
  enum class Shape : std::uint8_t { compound, variable, symbol, literal, container };

  /// The operator element that it is, whose rule then applies to its parent.
  const Element* op = nullptr;
  /// The symbol that it is, under any attributions, and where that event lies.
  const Symbol* symbol = nullptr;
  Mark symbol_at = 0;
  Shape shape = Shape::compound;
  Sort sort = Sort::other;
  bool attributed = false;
  /// A token that is written in presentation markup.
  bool marked_up = false;
};

/// How the children of an open element are read.
enum class Role : std::uint8_t {
  application,  ///< `apply`, `bind`, `cerror` and containers.
  leaf,         ///< Has no content.
  token,
  qualifier,
  bvar,
  wrapper,  ///< Stands for its one child; at the top of a formula, for any number.
  semantics,
  foreign,   ///< An annotation that is kept as it is.
  openmath,  ///< An annotation that the OpenMath reader reads.
  declare,
  skipped,
};

/// What the body of a `semantics` element came from; a later source may replace an earlier.
enum class Source : std::uint8_t { none, presentation, marked_up_token, openmath, content };

/// What an application, or a `bvar` in one, has had so far.
struct Parts {
  bool has_head = false;
  bool has_variables = false;
  bool after_variables = false;
  bool qualified = false;
  bool has_multiset = false;
  /// Its head is a `piecewise`, so it is held to see whether any operand follows.
  bool may_only_wrap = false;
  Sort first_sort = Sort::other;
};

/// What a `semantics` element has had so far.
struct Branches {
  /// Terms that gave way to a later body.
  std::uint64_t superseded = 0;
  bool has_children = false;
  bool has_pairs = false;
};

/// What is made of an annotation.
struct Annotation {
  /// Its value is that of a key.
  bool keyed = false;
  bool is_tex = false;
  /// It is no string, whatever its `encoding`.
  bool always_foreign = false;
};

/// An open element.
struct Frame {
  const Element* element = nullptr;
  Role role = Role::leaf;
  std::uint64_t offset = 0;
  /// Its first event, and the first after those of its attributes.
  Mark mark = 0;
  Mark body = 0;
  std::string_view id{};
  /// Terms among its children so far: for an application, operands.
  std::uint64_t terms = 0;
  /// The head of an application; of anything else, what it will tell its parent.
  Child first{};
  /// Open descendants that have no frames of their own.
  std::uint32_t nested = 0;
  bool attributed = false;
  /// Its terms are objects of their own.
  bool outermost = false;
  /// Its first events have been written, so it can no longer be restructured.
  bool released = false;
  /// Of a `semantics` element, where its body came from; of an annotation, what it offers.
  Source source = Source::none;
  Parts parts{};
  Branches branches{};
  Annotation annotation{};
};

/// Whether presentation markup in `frame` is the formula's looks rather than an operand.
inline bool is_display(const Frame& frame) {
  return frame.outermost && frame.source != Source::content;
}

/// The open elements.
class Frames : public Stack<Frame> {
 public:
  Frame& open(const Element* element, Role role, std::uint64_t offset, Mark mark) {
    Frame& frame = push(blank_);
    frame.element = element;
    frame.role = role;
    frame.offset = offset;
    frame.mark = frame.body = mark;
    return frame;
  }

 private:
  /// GCC would clear a new frame by `rep stos`, which takes longer than the rest of a start tag.
  Frame blank_;
};

}  // namespace mathstream::read::mathml
