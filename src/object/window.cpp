#include "object/window.hpp"

#include <algorithm>

namespace mathstream::object {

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
  for (const Event& event : Events(events_).subspan(index_of(mark))) {
    if (event.kind() == Kind::subtree) {
      taken_.push_back(event.subtree());
      continue;
    }
    ++materialized_;
    if (is_compound(event.kind())) {
      unfinished_.push_back({event, taken_.size()});
    } else if (event.kind() == Kind::end) {
      const Unfinished parent = unfinished_.back();
      unfinished_.pop_back();
      Node* node = terms_.make(parent.event, Nodes(taken_).subspan(parent.first_child));
      taken_.resize(parent.first_child);
      taken_.push_back(node);
    } else {
      taken_.push_back(terms_.make(event));
    }
  }
  truncate(mark);
  return taken_;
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
