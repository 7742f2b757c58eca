#pragma once

#include <cstddef>
#include <vector>

#include "object/event.hpp"

namespace mathstream::object {

/// Follows the events of a formula that is written as it is read, so that after a late fault the
/// output can be closed around an error object and still be valid.
class OpenTerms {
 public:
  void follow(Events events);

  /// The events that lead from where the output stands to a place where any term may come.
  std::vector<Event> way_to_term();
  /// The events that then close everything, with placeholders where the grammar needs a term.
  std::vector<Event> way_out();

 private:
  struct Open {
    Kind kind;
    std::size_t children;
  };

  [[nodiscard]] bool takes_any_term() const;
  void step_towards_end(std::vector<Event>& steps);

  std::vector<Open> open_;
};

}  // namespace mathstream::object
