#include "report.hpp"

#include <cstdint>
#include <nlohmann/json.hpp>
#include <string_view>
#include <vector>

namespace mathstream::command {
namespace {

using Json = nlohmann::ordered_json;

/// A name need not be UTF-8.
std::string text_of(const Json& json) {
  return json.dump(-1, ' ', false, Json::error_handler_t::replace);
}

/// On one line.
template <typename Counts>
std::string counts_text(const Counts& counts) {
  std::string text;
  for (const auto& [kind, count] : counts) {
    text += (text.empty() ? "" : ", ") + text_of(kind) + ": " + std::to_string(count);
  }
  return "{" + text + "}";
}

/// One a line.
std::string list_text(const std::vector<LostSource>& all) {
  std::string text;
  for (const auto& [source, cause] : all) {
    text += (text.empty() ? "\n    " : ",\n    ") + text_of({{"source", source}, {"cause", cause}});
  }
  return "[" + text + (text.empty() ? "]" : "\n  ]");
}

}  // namespace

std::string report(const Outcome& outcome, double seconds) {
  const Totals& totals = outcome.totals;
  std::uint64_t warnings = 0;
  for (const auto& [kind, count] : totals.warnings) warnings += count;
  Json first_warnings = Json::object();
  for (const auto& [kind, place] : totals.first_warnings) {
    first_warnings[kind] = {
        {"source", place.source}, {"line", place.line}, {"column", place.column}};
  }
  std::string text;
  const auto field = [&text](std::string_view name, const std::string& value) {
    text += (text.empty() ? "{\n  " : ",\n  ") + text_of(name) + ": " + value;
  };
  const auto number = [&field](std::string_view name, auto value) {
    field(name, std::to_string(value));
  };
  number("formulas", totals.formulas);
  number("converted", totals.converted);
  number("no_content", totals.no_content);
  number("presentation_only", totals.presentation_only);
  number("failed", totals.failed);
  number("failed_members", outcome.failed_members);
  number("warnings", warnings);
  field("warning_kinds", counts_text(totals.warnings));
  number("events", totals.events);
  number("events_materialized", totals.events_materialized);
  number("bytes_in", totals.bytes_in);
  number("bytes_out", totals.bytes_out);
  number("seconds", seconds);
  number("inferred", totals.inferred);
  number("guessed", totals.guessed);
  field("guess_kinds", counts_text(totals.guesses));
  number("unresolved", totals.unresolved);
  number("documents", outcome.documents);
  field("complete", text_of(outcome.complete));
  field("failure_causes", counts_text(outcome.failure_causes));
  field("first_warnings", text_of(first_warnings));
  field("lost_members", list_text(outcome.lost_members));
  field("lost_inputs", list_text(outcome.lost_inputs));
  return text + "\n}\n";
}

}  // namespace mathstream::command
