#include "object/window.hpp"

#include <algorithm>

namespace mathstream::object {

Event kept_copy(const Event& event, Arena& arena) {
  Event copy = event;
  if (event.kind() == Kind::symbol) {
    copy = Event::of(intern(*event.symbol(), arena));
  } else if (event.kind() == Kind::foreign) {
    const Foreign& foreign = event.foreign();
    copy = Event::of(arena.make(Foreign{arena.keep(foreign.encoding), arena.keep(foreign.markup)}));
  } else if (!event.text().empty()) {
    copy = Event::leaf(event.kind(), arena.keep(event.text()));
  }
  copy.set_id(arena.keep(event.id()));
  return copy;
}

[[gnu::flatten]] void Window::keep_texts(Mark mark) {
  for (Event& event : std::span(events_).subspan(index_of(mark))) {
    const bool has_own_text =
        event.kind() == Kind::symbol ? !is_known(event.symbol()) : !event.text().empty();
    if (has_own_text || !event.id().empty()) event = kept_copy(event, arena_);
  }
}

void Window::replace_symbol(Mark mark, const Symbol* symbol) {
  Event& event = events_[index_of(mark)];
  if (event.kind() == Kind::subtree) {
    with_symbol(event.subtree(), symbol);
  } else {
    event.replace_with(Event::of(symbol));
  }
}

void Window::truncate(Mark mark) { events_.truncate(index_of(mark)); }

Nodes Window::take(Mark mark) {
  taken_.clear();
  unfinished_.clear();
  const Events events = Events(events_).subspan(index_of(mark));
  if (events.size_bytes() > large_bytes) {
    materialize_in_parts(index_of(mark));
  } else {
    materialize(events);
  }
  truncate(mark);
  return {taken_.begin(), taken_.end()};
}

[[gnu::flatten]] void Window::materialize(Events events) {
  for (const Event& event : events) {
    if (event.kind() == Kind::subtree) {
      taken_.push(event.subtree());
      continue;
    }
    ++materialized_;
    if (is_compound(event.kind())) {
      unfinished_.push({event, taken_.size()});
    } else if (event.kind() == Kind::end) {
      const Unfinished& parent = unfinished_.back();
      Node* node = terms_.make(parent.event, {taken_.begin() + parent.first_child, taken_.end()});
      taken_.truncate(parent.first_child);
      taken_.push(node);
      unfinished_.pop();
    } else {
      taken_.push(terms_.make(event));
    }
  }
}

/// Frees the events as they become nodes, so that the term is never in memory twice.
[[gnu::noinline]] void Window::materialize_in_parts(std::size_t first) {
  const std::size_t part = (events_.size() - first) / 8 + 1;
  while (events_.size() > first) {
    const std::size_t size = std::min(part, events_.size() - first);
    materialize({events_.begin() + first, size});
    std::copy(events_.begin() + first + size, events_.end(), events_.begin() + first);
    events_.truncate(events_.size() - size);
    events_.shrink();
  }
  taken_.shrink();
}

void Window::drop_before(Mark mark) {
  if (mark == released_) return;
  std::copy(events_.begin() + index_of(mark), events_.end(), events_.begin() + 1);
  events_.truncate(events_.size() - (mark - released_));
  released_ = mark;
}

std::span<Event> Window::as_object() {
  events_.push(Event::end(Kind::object));
  const std::span<Event> object(events_);
  events_.pop();
  return object;
}

void Window::clear() {
  events_.clear();
  events_.push(Event::begin(Kind::object));
  is_flat_ = true;
  has_ids_ = false;
  arena_.reset();
  terms_.restart_numbering();
  released_ = pushed_ = materialized_ = 0;
}

}  // namespace mathstream::object
