#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

#include "object/event.hpp"
#include "object/terms.hpp"
#include "support/arena.hpp"

namespace mathstream::object {

/// The lookahead: a flat queue of the events that have been read and not yet written.
///
/// An event in it can still be changed, which settles heads that depend on what follows. Terms
/// that must be reordered or repeated are taken out as nodes, and what a rule makes of them goes
/// back in as a single event, so nested rules never copy a term twice.
class Window {
 public:
  /// The number of an event in its formula.
  using Mark = std::uint64_t;

  [[nodiscard]] Mark mark() const { return released_ + events_.size(); }
  [[nodiscard]] std::size_t held() const { return events_.size(); }
  /// The first event of the term at `mark`.
  Event& at(Mark mark) {
    Event& event = events_[mark - released_];
    return event.kind() == Kind::subtree ? event.subtree()->event : event;
  }

  void push(Event event) {
    events_.push_back(event);
    ++pushed_;
  }
  void push(Kind kind, std::string_view text) { push(Event::leaf(kind, arena_.keep(text))); }
  void push(const Symbol* symbol) { push(Event::of(symbol)); }
  void push(Node* term) { events_.push_back(Event::of(term)); }
  void push_foreign(std::string_view encoding, std::string_view markup) {
    push(Event::of(arena_.make(Foreign{arena_.keep(encoding), arena_.keep(markup)})));
  }
  void begin(Kind kind) { push(Event::begin(kind)); }
  void end(Kind kind) { push(Event::end(kind)); }

  /// Changes the symbol at `mark`, which may by now lie under attributions in a subtree.
  void replace_symbol(Mark mark, const Symbol* symbol);
  /// Forgets the events from `mark` on.
  void truncate(Mark mark);
  /// Takes out the whole terms from `mark` on. The list lasts until the next call.
  Nodes take(Mark mark);

  /// The events before `mark`, which stay until they are dropped.
  [[nodiscard]] Events before(Mark mark) const { return Events(events_).first(mark - released_); }
  void drop_before(Mark mark);
  /// Frees all text and nodes. Nothing may point to them any more.
  void recycle() { arena_.reset(); }
  /// Starts on another formula.
  void clear();

  Arena& arena() { return arena_; }
  [[nodiscard]] const Arena& arena() const { return arena_; }
  Terms& terms() { return terms_; }
  [[nodiscard]] std::uint64_t pushed() const { return pushed_; }
  [[nodiscard]] std::uint64_t materialized() const { return materialized_; }

 private:
  struct Unfinished {
    Event event;
    std::size_t first_child;
  };

  Arena arena_;
  Terms terms_{arena_};
  std::vector<Event> events_;
  Mark released_ = 0;
  std::uint64_t pushed_ = 0;
  std::uint64_t materialized_ = 0;
  std::vector<Node*> taken_;
  std::vector<Unfinished> unfinished_;
};

}  // namespace mathstream::object
