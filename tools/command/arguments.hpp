#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "mathstream/options.hpp"

namespace mathstream::command {

struct Arguments {
  Options options;
  /// `-` is standard input.
  std::vector<std::string> inputs;
  /// Empty or `-` is standard output.
  std::string output;
  std::string report;
  /// For --help and --version: what to print instead of running.
  std::optional<std::string> answer;
};

/// Throws `Stop` for wrong usage.
Arguments parse_arguments(const std::vector<std::string>& words);

}  // namespace mathstream::command
