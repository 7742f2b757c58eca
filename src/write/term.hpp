#pragma once

#include <cstddef>
#include <cstdint>
#include <iterator>
#include <string_view>
#include <vector>

#include "object/event.hpp"
#include "support/stack.hpp"

namespace mathstream::write {

using object::Event;
using object::Kind;
using object::Symbol;

/// What a run of events has to be told before its terms can be walked.
struct Extent {
  /// Events in the term that starts here; 0 if it does not end within the run.
  std::uint32_t size;
  std::uint32_t children;
};

/// The extents of a run of events, which may start and end inside terms.
class Extents {
 public:
  void measure(object::Events events);
  const Extent& operator[](std::size_t at) const { return extents_[at]; }

 private:
  std::vector<Extent> extents_;
  Stack<Extent*> open_;
};

struct Terms;

/// A view of a whole term in a flat run of events, which lets a writer look ahead with no tree.
class Term {
 public:
  Term() = default;
  Term(const Event* event, const Extent* extent) : event_(event), extent_(extent) {}

  [[nodiscard]] const Event& event() const { return *event_; }
  [[nodiscard]] object::Events events() const { return {event_, extent_->size}; }
  [[nodiscard]] Kind kind() const { return event_->kind(); }
  [[nodiscard]] std::string_view text() const { return event_->text(); }
  [[nodiscard]] const Symbol* symbol() const { return event_->symbol(); }
  [[nodiscard]] bool has_id() const { return !event_->id().empty(); }

  [[nodiscard]] Term next() const { return {event_ + extent_->size, extent_ + extent_->size}; }
  /// At the next event, which after a leaf or an end is what follows that.
  [[nodiscard]] Term first() const { return {event_ + 1, extent_ + 1}; }
  [[nodiscard]] Terms children() const;
  [[nodiscard]] Terms operands() const;

  /// The symbol that it applies, if that has no id and so need not be written as a symbol.
  [[nodiscard]] const Symbol* head() const {
    return kind() == Kind::apply && !first().has_id() ? first().symbol() : nullptr;
  }
  /// Whether it applies `symbol` and has no id, so that an idiom may dissolve it.
  [[nodiscard]] bool applies(const Symbol* symbol) const { return !has_id() && head() == symbol; }
  [[nodiscard]] bool applies(const Symbol* symbol, std::uint32_t operands) const {
    return applies(symbol) && extent_->children == operands + 1;
  }
  /// Whether it is that leaf and has no id, so that an idiom may leave it implied.
  [[nodiscard]] bool is(const Symbol* wanted) const { return !has_id() && symbol() == wanted; }
  [[nodiscard]] bool is(Kind leaf, std::string_view wanted) const {
    return !has_id() && kind() == leaf && text() == wanted;
  }

  [[nodiscard]] Term without_attributions() const {
    Term term = *this;
    while (term.kind() == Kind::attribution) term = term.first().next();
    return term;
  }

 private:
  const Event* event_ = nullptr;
  const Extent* extent_ = nullptr;
};

/// Terms that follow one another.
struct Terms {
  Term front;
  std::uint32_t size = 0;

  [[nodiscard]] Terms from(std::uint32_t index) const {
    Terms rest = *this;
    for (; index > 0; --index) rest = {rest.front.next(), rest.size - 1};
    return rest;
  }
  struct Iterator {
    Term term;
    std::uint32_t left;

    Term operator*() const { return term; }
    Iterator& operator++() { return *this = {term.next(), left - 1}; }
    bool operator==(std::default_sentinel_t /*end*/) const { return left == 0; }
  };

  [[nodiscard]] Iterator begin() const { return {front, size}; }
  [[nodiscard]] static std::default_sentinel_t end() { return {}; }
  Term operator[](std::uint32_t index) const { return from(index).front; }

  template <typename Predicate>
  [[nodiscard]] bool any(Predicate predicate) const {
    for (Terms rest = *this; rest.size > 0; rest = rest.from(1)) {
      if (predicate(rest.front)) return true;
    }
    return false;
  }
  template <typename Predicate>
  [[nodiscard]] bool all(Predicate predicate) const {
    return !any([&predicate](Term term) { return !predicate(term); });
  }
};

inline Terms Term::children() const { return {first(), extent_->children}; }
inline Terms Term::operands() const { return children().from(1); }

/// Whether the terms are the same, have no ids, and are so small that a rule which repeats the one
/// gives the other, and not a reference.
bool are_copies(Term a, Term b);
bool are_copies(Terms a, Terms b);

}  // namespace mathstream::write
