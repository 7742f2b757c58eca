#include "write/lookahead.hpp"

namespace mathstream::write {
namespace {

using object::Event;
using object::Kind;

Event copy_of(const Event& event, Arena& arena) {
  Event copy = event;
  if (event.kind() == Kind::symbol) {
    copy = Event::of(intern(*event.symbol(), arena));
  } else if (event.kind() == Kind::foreign) {
    const object::Foreign& foreign = event.foreign();
    copy = Event::of(
        arena.make(object::Foreign{arena.keep(foreign.encoding), arena.keep(foreign.markup)}));
  } else if (!event.text().empty()) {
    copy = Event::leaf(event.kind(), arena.keep(event.text()));
  }
  copy.set_id(arena.keep(event.id()));
  return copy;
}

}  // namespace

std::size_t Lookahead::bytes_of(const Event& event) {
  return sizeof event + event.id().size() + event.text_size();
}

void Lookahead::append(object::Events events) {
  for (const Event& event : events) {
    events_.push_back(copy_of(event, arenas_[current_]));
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
