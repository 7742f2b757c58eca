#pragma once

#include <optional>
#include <string>

#include "dumps/io/streams.hpp"
#include "mathstream/run.hpp"

namespace mathstream::source {

struct ListedInput {
  /// A `file:` URI is given as a path.
  std::string name;
  Shard shard;
};

/// Names of inputs, one a line, each perhaps after a key and a tab. The key `shard=K/N` asks for
/// that share of the input.
class InputList {
 public:
  /// Whether `input` starts like such a list: most of its first lines are names, and none is
  /// markup.
  static bool is_next(io::Peekable& input);

  explicit InputList(io::Peekable& input) : input_(&input) {}
  std::optional<ListedInput> next();

 private:
  io::Peekable* input_;
};

}  // namespace mathstream::source
