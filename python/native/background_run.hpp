#pragma once

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <exception>
#include <mutex>
#include <string>
#include <thread>
#include <vector>

#include "arguments.hpp"
#include "mathstream/run.hpp"

namespace mathstream::python {

/// A run on a thread of its own, which waits while its reader is behind. It knows nothing of
/// Python.
class BackgroundRun final : Observer {
 public:
  /// What the run has given since it was last asked.
  struct News {
    /// Whole lines.
    std::vector<std::string> lines;
    std::vector<std::string> lost_members;
    bool has_ended = false;
  };

  explicit BackgroundRun(command::Arguments arguments);
  BackgroundRun(const BackgroundRun&) = delete;
  BackgroundRun& operator=(const BackgroundRun&) = delete;
  ~BackgroundRun() override { stop(); }

  /// Waits no longer than `patience`. Throws what the run has thrown, once all else has been taken.
  News take(std::chrono::milliseconds patience);
  void stop();

  /// These are for a run that has ended.
  [[nodiscard]] Status status() const { return outcome_.status; }
  [[nodiscard]] const std::vector<std::string>& complaints() const { return complaints_; }
  [[nodiscard]] std::string account() const;

 private:
  void work();
  void take_output(std::string_view output);

  void report(const Failure& /*failure*/) override {}
  void complain(const std::string& message) override { complaints_.push_back(message); }
  void lose_member(const std::string& message) override;
  void note(const std::string& /*message*/) override {}
  bool wants_stop() override { return is_stopping_; }

  command::Arguments arguments_;
  Outcome outcome_;
  double seconds_ = 0;
  std::vector<std::string> complaints_;
  std::string unfinished_line_;

  std::mutex mutex_;
  std::condition_variable changed_;
  News news_;
  std::size_t waiting_bytes_ = 0;
  std::exception_ptr thrown_;
  std::atomic<bool> is_stopping_ = false;
  std::once_flag joined_;
  std::thread thread_;
};

}  // namespace mathstream::python
