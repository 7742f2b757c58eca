#pragma once

#include <chrono>
#include <string>

#include "arguments.hpp"
#include "mathstream/run.hpp"

namespace mathstream::command {

/// Names and messages quote the input, which must not be able to drive a terminal or forge a line.
std::string printable(std::string text);

/// Standard error: messages always, and on a terminal a progress bar below them.
class Console : public Observer {
 public:
  Console();

  void report(const Failure& failure) override;
  void complain(const std::string& message) override;
  void lose_member(const std::string& message) override;
  void note(const std::string& message) override;
  [[nodiscard]] bool wants_stop() override;
  [[nodiscard]] bool wants_progress() const override { return logs_progress_ || wants_bar_; }
  void progress(const Progress& progress) override;
  virtual void finish(const Outcome& /*outcome*/) {}

  void set_up(const Arguments& arguments);
  /// Prints whole lines, in place of the bar.
  void print(const std::string& text);
  [[nodiscard]] bool is_terminal() const { return is_terminal_; }
  [[nodiscard]] double seconds() const;

 private:
  bool is_terminal_;
  bool is_quiet_ = false;
  bool wants_bar_ = false;
  bool logs_progress_ = false;
  double next_log_ = 0;
  bool has_bar_ = false;
  std::chrono::steady_clock::time_point started_ = std::chrono::steady_clock::now();
};

}  // namespace mathstream::command
