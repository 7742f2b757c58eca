#pragma once

#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include "mathstream/run.hpp"

namespace mathstream::command {

struct Arguments {
  Options options;
  Job job;
  bool hadoop = false;
  bool quiet = false;
  bool logs_progress = false;
  /// The share of failures up to which the status is 0.
  std::optional<double> max_failure_rate;
  /// For --help and --version: what to print instead of running.
  std::optional<std::string> answer;
};

class WrongUsage : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// For a person who has given no arguments and no input.
std::string short_usage();

/// Throws `WrongUsage`.
Arguments parse_arguments(const std::vector<std::string>& words);

}  // namespace mathstream::command
