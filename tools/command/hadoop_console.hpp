#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>

#include "console.hpp"

namespace mathstream::command {

/// What Hadoop Streaming's environment calls a task's input: its file and the split's start.
std::string name_of_split();

/// Standard error as Hadoop Streaming reads it: counters, and a status that shows the task lives.
class HadoopConsole final : public Console {
 public:
  [[nodiscard]] bool wants_progress() const override { return true; }
  void progress(const Progress& progress) override;
  void finish(const Outcome& outcome) override;

 private:
  void update(const Totals& totals);
  void count(const std::string& counter, std::uint64_t value);

  double next_update_ = 0;
  std::map<std::string, std::uint64_t> reported_;
};

}  // namespace mathstream::command
