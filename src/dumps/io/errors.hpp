#pragma once

#include <cerrno>
#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <string>
#include <system_error>

namespace mathstream::io {

/// Input that cannot be read to its end. `level` says whose fault it is: 0 for an input itself,
/// and one more for each folder or archive that the broken member lies in.
class InputError : public std::runtime_error {
 public:
  InputError(std::size_t level, const std::string& cause)
      : std::runtime_error(cause), level_(level) {}
  [[nodiscard]] std::size_t level() const { return level_; }

 private:
  std::size_t level_;
};

/// For a trial reading. A fault of this level is one of what is read, and not of the file it is in.
inline constexpr std::size_t level_of_no_file = SIZE_MAX;

/// Output that cannot be written, which ends the run.
class OutputError : public std::system_error {
 public:
  OutputError(int error, const std::string& name)
      : std::system_error(error, std::generic_category(), "cannot write " + name) {}
};

/// A job that cannot be done as it is asked.
class UsageError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

inline std::string last_error() { return std::generic_category().message(errno); }

}  // namespace mathstream::io
