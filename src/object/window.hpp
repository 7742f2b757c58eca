#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>

#include "object/event.hpp"
#include "object/terms.hpp"
#include "support/arena.hpp"
#include "support/stack.hpp"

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

  /// Its arena throws beyond `most_memory`.
  explicit Window(std::size_t most_memory) : arena_(most_memory) { clear(); }

  [[nodiscard]] Mark mark() const { return released_ + held(); }
  [[nodiscard]] std::size_t held() const { return events_.size() - 1; }
  /// The memory that its events, nodes and text take.
  [[nodiscard]] std::size_t bytes() const { return arena_.used() + held() * sizeof(Event); }
  /// It holds so much that a second copy would count.
  [[nodiscard]] bool is_large() const { return bytes() > large_bytes; }
  /// The first event of the term at `mark`.
  Event& at(Mark mark) {
    Event& event = events_[index_of(mark)];
    return event.kind() == Kind::subtree ? event.subtree()->event : event;
  }

  void push(Event event) {
    events_.push(event);
    ++pushed_;
    if (event.kind() == Kind::reference) is_flat_ = false;
    if (!event.id().empty()) has_ids_ = true;
  }
  void push(Kind kind, std::string_view text) { push(Event::leaf(kind, arena_.keep(text))); }
  void push(const Symbol* symbol) { push(Event::of(symbol)); }
  void push(Node* term) {
    events_.push(Event::of(term));
    is_flat_ = false;
  }
  void push_foreign(std::string_view encoding, std::string_view markup) {
    push(Event::of(arena_.make(Foreign{arena_.keep(encoding), arena_.keep(markup)})));
  }
  void begin(Kind kind) { push(Event::begin(kind)); }
  void end(Kind kind) { push(Event::end(kind)); }

  /// Pushes events that are no references or subtrees, from a loop that keeps it in registers.
  class Appender;
  /// Takes back what an `Appender` has pushed from `mark` on.
  void unpush(Mark mark) {
    pushed_ -= this->mark() - mark;
    truncate(mark);
  }
  /// Makes the events from `mark` on point to copies of their text.
  void keep_texts(Mark mark);

  /// Gives the term at `mark`, or the last event, an id.
  void label(Mark mark, std::string_view id) {
    at(mark).set_id(id);
    has_ids_ = true;
  }
  void label_last(std::string_view id) {
    events_.back().set_id(id);
    has_ids_ = true;
  }

  /// Changes the symbol at `mark`, which may by now lie under attributions in a subtree.
  void replace_symbol(Mark mark, const Symbol* symbol);
  /// Forgets the events from `mark` on.
  void truncate(Mark mark);
  /// Takes out the whole terms from `mark` on. The list lasts until the next call.
  Nodes take(Mark mark);

  /// The events before `mark`, which stay until they are dropped.
  [[nodiscard]] Events before(Mark mark) const {
    return Events(events_).subspan(1, mark - released_);
  }
  void drop_before(Mark mark);
  /// Says that an event has a provisional name.
  void note_unsettled() { is_flat_ = false; }
  /// Whether the formula has had no subtree, no reference and no such name.
  [[nodiscard]] bool is_flat() const { return is_flat_; }
  [[nodiscard]] bool has_ids() const { return has_ids_; }
  /// All the events as one object, with no copy. They last until the next change.
  std::span<Event> as_object();
  /// Frees all text and nodes. Nothing may point to them any more.
  void recycle() { arena_.reset(); }
  /// Starts on another formula.
  void clear();

  Arena& arena() { return arena_; }
  [[nodiscard]] const Arena& arena() const { return arena_; }
  Terms& terms() { return terms_; }
  /// For terms that were never events.
  void count_materialized(std::uint64_t terms) {
    pushed_ += terms;
    materialized_ += terms;
  }
  [[nodiscard]] std::uint64_t pushed() const { return pushed_; }
  [[nodiscard]] std::uint64_t materialized() const { return materialized_; }

 private:
  struct Unfinished {
    Event event;
    std::size_t first_child;
  };

  static constexpr std::size_t large_bytes = std::size_t{4} << 20U;

  [[nodiscard]] std::size_t index_of(Mark mark) const { return mark - released_ + 1; }
  void materialize(Events events);
  void materialize_in_parts(std::size_t first);

  Arena arena_;
  Terms terms_{arena_};
  /// The first is not in the queue: it is there to start an object.
  Stack<Event> events_;
  bool is_flat_ = true;
  bool has_ids_ = false;
  Mark released_ = 0;
  std::uint64_t pushed_ = 0;
  std::uint64_t materialized_ = 0;
  Stack<Node*> taken_;
  Stack<Unfinished> unfinished_;
};

class Window::Appender {
 public:
  static constexpr std::ptrdiff_t step = 2;

  explicit Appender(Window& window)
      : window_(&window), next_(window.events_.end()), limit_(window.events_.reserve(0)) {}

  /// To be called before each `step` events.
  void make_room() {
    if (limit_ - next_ >= step) [[likely]]
      return;
    commit();
    limit_ = window_->events_.reserve(step);
    next_ = window_->events_.end();
  }
  void push(Event event, std::string_view id = {}) {
    event.set_id(id);
    std::construct_at(next_++, event);
    if (!id.empty()) window_->has_ids_ = true;
  }
  [[nodiscard]] Mark mark() const {
    return window_->released_ + static_cast<std::size_t>(next_ - window_->events_.begin()) - 1;
  }
  [[nodiscard]] Event& at(Mark mark) const { return window_->events_[window_->index_of(mark)]; }
  /// Until this, the window has to be left alone, but for its arena.
  void commit() {
    window_->pushed_ += static_cast<std::size_t>(next_ - window_->events_.end());
    window_->events_.end_at(next_);
  }

 private:
  Window* window_;
  Event* next_;
  Event* limit_;
};

/// The same event, with its texts in `arena`.
Event kept_copy(const Event& event, Arena& arena);

}  // namespace mathstream::object
