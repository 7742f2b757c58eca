#include "hadoop_console.hpp"

#include <cstdlib>
#include <utility>

namespace mathstream::command {
namespace {

// Hadoop kills a task after ten silent minutes.
constexpr double seconds_between_updates = 5;

std::string from_environment(const char* variable, const char* fallback) {
  const char* value = std::getenv(variable);  // NOLINT(concurrency-mt-unsafe): nothing sets any.
  return value != nullptr ? value : fallback;
}

}  // namespace

std::string name_of_split() {
  return from_environment("mapreduce_map_input_file", "-") + ":" +
         from_environment("mapreduce_map_input_start", "0");
}

void HadoopConsole::progress(const Progress& progress) {
  if (seconds() < next_update_) return;
  next_update_ = seconds() + seconds_between_updates;
  update(progress.totals);
}

void HadoopConsole::finish(const Outcome& outcome) {
  update(outcome.totals);
  count("failed_members", outcome.failed_members);
  for (const auto& [kind, formulas] : outcome.totals.warnings) count("warning " + kind, formulas);
  if (outcome.totals.inferred == 0) return;
  count("inferred", outcome.totals.inferred);
  count("guessed", outcome.totals.guessed);
  count("unresolved", outcome.totals.unresolved);
  for (const auto& [kind, formulas] : outcome.totals.guesses) count("guess " + kind, formulas);
}

void HadoopConsole::update(const Totals& totals) {
  count("formulas", totals.formulas);
  count("converted", totals.converted);
  count("no_content", totals.no_content);
  count("failed", totals.failed);
  print("reporter:status:" + std::to_string(totals.formulas) + " formulas, " +
        std::to_string(totals.failed) + " failed\n");
}

/// Hadoop takes increments.
void HadoopConsole::count(const std::string& counter, std::uint64_t value) {
  const std::uint64_t added = value - std::exchange(reported_[counter], value);
  print("reporter:counter:mathstream," + counter + "," + std::to_string(added) + "\n");
}

}  // namespace mathstream::command
