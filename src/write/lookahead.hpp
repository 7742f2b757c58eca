#pragma once

#include <array>
#include <cstddef>
#include <vector>

#include "object/event.hpp"
#include "support/arena.hpp"

namespace mathstream::write {

/// The events that a writer has been given and has not written yet, with copies of their text.
class Lookahead {
 public:
  [[nodiscard]] object::Events events() const { return events_; }
  [[nodiscard]] std::size_t bytes() const { return bytes_; }

  void append(object::Events events);
  /// Holds just `events`, which may be among those that it holds now.
  void assign(object::Events events);

  /// Roughly the memory that holding `event` takes.
  static std::size_t bytes_of(const object::Event& event);

 private:
  std::vector<object::Event> events_;
  std::vector<object::Event> previous_;
  std::size_t bytes_ = 0;
  std::array<Arena, 2> arenas_;
  std::size_t current_ = 0;
};

}  // namespace mathstream::write
