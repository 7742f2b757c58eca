#pragma once

#include <chrono>
#include <cstdint>
#include <map>
#include <string>

#include "mathstream/run.hpp"

namespace mathstream::command {

/// Standard error: messages always, and on a terminal a progress bar below them.
class Console : public Observer {
 public:
  Console();

  void report(const Failure& failure) override;
  void complain(const std::string& message) override;
  [[nodiscard]] bool wants_progress() const override { return is_terminal_ && !shares_terminal_; }
  void progress(const Progress& progress) override;
  virtual void finish(const Outcome& /*outcome*/) {}

  void expect_output(const std::string& path);
  /// Prints whole lines, in place of the bar.
  void print(const std::string& text);
  [[nodiscard]] bool is_terminal() const { return is_terminal_; }
  [[nodiscard]] double seconds() const;
  /// How often each cause of failure was seen.
  [[nodiscard]] const std::map<std::string, std::uint64_t>& causes() const { return causes_; }

 private:
  bool is_terminal_;
  /// The output goes to the terminal too, and a bar would be mixed up with it.
  bool shares_terminal_ = false;
  bool has_bar_ = false;
  std::chrono::steady_clock::time_point started_ = std::chrono::steady_clock::now();
  std::map<std::string, std::uint64_t> causes_;
};

}  // namespace mathstream::command
