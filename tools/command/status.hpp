#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>

namespace mathstream::command {

/// Exit statuses. Of several, the highest is reported.
enum class Status : std::uint8_t { ok = 0, failures = 1, usage = 2, incomplete = 3 };

/// Ends the run with a message.
class Stop : public std::runtime_error {
 public:
  Stop(Status status, const std::string& message) : std::runtime_error(message), status_(status) {}
  [[nodiscard]] Status status() const { return status_; }

 private:
  Status status_;
};

/// An input that cannot be read, which need not stop the others.
class ReadError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace mathstream::command
