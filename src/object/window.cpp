#include "object/window.hpp"

namespace mathstream::object {

void Window::replace_symbol(Mark mark, const Symbol* symbol) {
  Event& event = events_[mark - released_];
  if (event.kind() == Kind::subtree) {
    with_symbol(event.subtree(), symbol);
  } else {
    event.replace_with(Event::of(symbol));
  }
}

void Window::truncate(Mark mark) {
  events_.erase(events_.begin() + static_cast<std::ptrdiff_t>(mark - released_), events_.end());
}

Nodes Window::take(Mark mark) {
  taken_.clear();
  for (const Event& event : Events(events_).subspan(mark - released_)) {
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
  events_.erase(events_.begin(), events_.begin() + static_cast<std::ptrdiff_t>(mark - released_));
  released_ = mark;
}

void Window::clear() {
  events_.clear();
  arena_.reset();
  terms_.restart_numbering();
  released_ = pushed_ = materialized_ = 0;
}

}  // namespace mathstream::object
