#include "write/lookahead.hpp"

#include "object/window.hpp"

namespace mathstream::write {

using object::Event;

std::size_t Lookahead::bytes_of(const Event& event) {
  return sizeof event + event.id().size() + event.text_size();
}

void Lookahead::append(object::Events events) {
  for (const Event& event : events) {
    events_.push_back(kept_copy(event, arenas_[current_]));
    bytes_ += bytes_of(event);
  }
}

void Lookahead::assign(object::Events events) {
  if (events.data() == events_.data() && events.size() == events_.size()) return;
  events_.swap(previous_);
  events_.clear();
  bytes_ = 0;
  current_ = 1 - current_;
  append(events);
  arenas_[1 - current_].reset();
}

}  // namespace mathstream::write
