#include "console.hpp"

#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <iomanip>
#include <iostream>
#include <sstream>
#include <string_view>
#include <utility>

#include "interrupts.hpp"

namespace mathstream::command {
namespace {

constexpr std::string_view clear_line = "\r\x1B[K";
constexpr std::size_t bar_width = 20;
constexpr double seconds_between_logs = 5;

std::string size_text(std::uint64_t bytes) {
  const bool large = bytes >= 1'000'000'000;
  std::ostringstream text;
  text << std::fixed << std::setprecision(1) << static_cast<double>(bytes) / (large ? 1e9 : 1e6)
       << (large ? " GB" : " MB");
  return text.str();
}

std::string time_text(double seconds) {
  const auto whole = static_cast<std::uint64_t>(seconds);
  std::ostringstream text;
  text << std::setfill('0');
  if (whole >= 3600) text << whole / 3600 << ':' << std::setw(2);
  text << whole / 60 % 60 << ':' << std::setw(2) << whole % 60;
  return text.str();
}

std::size_t terminal_width() {
  winsize size{};
  return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

}  // namespace

std::string printable(std::string text) {
  std::ranges::replace_if(
      text, [](char c) { return static_cast<unsigned char>(c) < ' ' || c == '\x7F'; }, '?');
  return text;
}

Console::Console() : is_terminal_(isatty(STDERR_FILENO) != 0) {}

void Console::set_up(const Arguments& arguments) {
  const std::string& path = arguments.job.output;
  // A bar would be mixed up with output on the same terminal.
  const bool shares_terminal = (path.empty() || path == "-") && isatty(STDOUT_FILENO) != 0;
  is_quiet_ = arguments.quiet;
  logs_progress_ = arguments.logs_progress;
  wants_bar_ = is_terminal_ && !shares_terminal && !is_quiet_ && !logs_progress_;
}

bool Console::wants_stop() { return caught_interrupt() != 0; }

double Console::seconds() const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - started_).count();
}

void Console::print(const std::string& text) {
  std::cerr << std::string(std::exchange(has_bar_, false) ? clear_line : "") + text;
}

void Console::report(const Failure& failure) {
  if (is_quiet_) return;
  print(printable(failure.source + ":" + std::to_string(failure.line) + ":" +
                  std::to_string(failure.column) + ": " + failure.message) +
        "\n");
}

void Console::complain(const std::string& message) {
  print("mathstream: " + printable(message) + "\n");
}

void Console::lose_member(const std::string& message) { note(message); }

void Console::note(const std::string& message) {
  if (!is_quiet_) complain(message);
}

void Console::progress(const Progress& progress) {
  if (logs_progress_ && seconds() < next_log_) return;
  std::string line = size_text(progress.bytes);
  std::string time_left;
  if (progress.total_bytes && progress.bytes > 0) {
    const double done = std::min(
        1.0, static_cast<double>(progress.bytes) / static_cast<double>(*progress.total_bytes));
    std::string bar(static_cast<std::size_t>(done * bar_width), '#');
    bar.resize(bar_width, '-');
    line =
        (logs_progress_ ? "" : "[" + bar + "] ") + line + " of " + size_text(*progress.total_bytes);
    time_left = ", " + time_text(seconds() * (1 - done) / done) + " left";
  }
  const auto rate =
      static_cast<std::uint64_t>(static_cast<double>(progress.totals.formulas) / seconds());
  line += ", " + std::to_string(rate) + " formulas/s" + time_left;
  if (logs_progress_) {
    next_log_ = seconds() + seconds_between_logs;
    return complain(std::to_string(progress.totals.formulas) + " formulas, " +
                    std::to_string(progress.totals.failed) + " failed, " + line);
  }
  std::cerr << std::string(clear_line) + line.substr(0, terminal_width() - 1);
  has_bar_ = true;
}

}  // namespace mathstream::command
