#pragma once

#include <string>

#include "mathstream/run.hpp"

namespace mathstream::runs {

/// Keeps the account of a run, and tells the observer of its troubles.
struct Account {
  Observer& observer;
  Outcome outcome{};

  /// Trouble that is no one source's.
  void complain(const std::string& message, Status status);
  /// With `Status::failures` it is a member, which costs only itself. `message` is for a person.
  void lose(LostSource lost, const std::string& message, Status status);
  /// Gives the cause that it is counted under.
  const std::string& count(const Failure& failure);
};

}  // namespace mathstream::runs
