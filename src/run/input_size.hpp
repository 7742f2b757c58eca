#pragma once

#include <atomic>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <thread>
#include <vector>

#include "dumps/io/files.hpp"

namespace mathstream::runs {

/// Adds up the sizes of the inputs on a thread of its own, since a large tree takes a while.
class InputSize {
 public:
  explicit InputSize(const std::vector<std::string>& inputs)
      : thread_([this, inputs](const std::stop_token& stop) { measure(inputs, stop); }) {}

  /// Nothing until it is known, and for a pipe.
  [[nodiscard]] std::optional<std::uint64_t> get() const {
    const std::uint64_t size = size_;
    return size == 0 ? std::nullopt : std::optional(size);
  }

 private:
  void measure(const std::vector<std::string>& inputs, const std::stop_token& stop) {
    namespace fs = std::filesystem;
    std::uint64_t total = 0;
    const auto add = [&total](const std::optional<struct stat>& status) {
      if (status && S_ISREG(status->st_mode)) total += static_cast<std::uint64_t>(status->st_size);
    };
    for (const std::string& input : inputs) {
      const std::optional<struct stat> status = io::status_of(input);
      if (status && !S_ISREG(status->st_mode) && !S_ISDIR(status->st_mode)) return;
      add(status);
      std::error_code error;
      for (fs::recursive_directory_iterator
               entry(input, fs::directory_options::skip_permission_denied, error),
           end;
           !error && entry != end && !stop.stop_requested(); entry.increment(error)) {
        add(io::status_of(entry->path()));
      }
    }
    size_ = total;
  }

  std::atomic<std::uint64_t> size_ = 0;
  std::jthread thread_;
};

}  // namespace mathstream::runs
