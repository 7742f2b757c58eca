#pragma once

#include <optional>
#include <string>

#include "dumps/io/streams.hpp"

namespace mathstream::source {

/// Names of inputs, one a line, each perhaps after a key and a tab.
class InputList {
 public:
  /// Whether `input` starts like such a list: most of its first lines are names, and none is
  /// markup.
  static bool is_next(io::Peekable& input);

  explicit InputList(io::Peekable& input) : input_(&input) {}
  /// A `file:` URI is given as a path.
  std::optional<std::string> next();

 private:
  io::Peekable* input_;
};

}  // namespace mathstream::source
