#include "summary.hpp"

#include <algorithm>
#include <cstdint>
#include <iomanip>
#include <sstream>
#include <string_view>
#include <vector>

namespace mathstream::command {
namespace {

constexpr std::size_t causes_shown = 5;

template <typename Counts>
auto commonest(const Counts& counts, std::size_t most) {
  std::vector<std::pair<std::string, std::uint64_t>> sorted(counts.begin(), counts.end());
  std::ranges::stable_sort(sorted, std::greater(), [](const auto& one) { return one.second; });
  sorted.resize(std::min(sorted.size(), most));
  return sorted;
}

std::string counted(std::uint64_t count, std::string_view noun) {
  return std::to_string(count) + " " + std::string(noun) + (count == 1 ? "" : "s");
}

std::string as_json(const decltype(Totals::warnings)& counts) {
  std::ostringstream json;
  for (const auto& [kind, count] : counts) {
    json << (json.tellp() > 0 ? ", " : "") << std::quoted(kind) << ": " << count;
  }
  return "{" + json.str() + "}";
}

}  // namespace

bool is_noteworthy(const Outcome& outcome) {
  const Totals& totals = outcome.totals;
  return outcome.failed_members > 0 || outcome.resumed > 0 || totals.formulas == 0 ||
         totals.converted < totals.formulas || !totals.warnings.empty() ||
         totals.guessed + totals.unresolved > 0;
}

std::string summary(const Outcome& outcome, const std::map<std::string, std::uint64_t>& causes,
                    double seconds) {
  const Totals& totals = outcome.totals;
  if (totals.formulas == 0 && totals.warnings.empty() &&
      outcome.failed_members + outcome.resumed == 0)
    return "mathstream: no formulas found\n";
  std::ostringstream text;
  text << "mathstream: " << counted(totals.formulas, "formula") << " in " << std::fixed
       << std::setprecision(2) << seconds << " s: " << totals.converted << " converted, "
       << totals.no_content << " without content, " << totals.failed << " failed\n";
  if (outcome.resumed > 0)
    text << "  " << counted(outcome.resumed, "document")
         << " had been finished by an earlier run\n";
  if (outcome.failed_members > 0)
    text << "  " << counted(outcome.failed_members, "member") << " could not be read or stored\n";
  for (const auto& [cause, count] : commonest(causes, causes_shown)) {
    text << "  failure (" << count << "): " << cause << '\n';
  }
  for (const auto& [kind, count] : commonest(totals.warnings, totals.warnings.size())) {
    text << "  warning " << kind << " (" << count << "): " << explain_warning(kind) << '\n';
  }
  if (totals.presentation_only > 0) {
    text << "  " << counted(totals.presentation_only, "formula")
         << " had presentation markup only, as on public DLMF and recent arXiv pages.\n"
            "  --infer reads their meaning from it.\n";
  }
  if (totals.inferred > 0) {
    text << "  " << totals.inferred << " inferred from presentation markup: " << totals.guessed
         << " with a guess, " << totals.unresolved << " with layout left unresolved\n";
  }
  return text.str();
}

std::string report(const Outcome& outcome, double seconds) {
  const Totals& totals = outcome.totals;
  std::uint64_t warnings = 0;
  for (const auto& [kind, count] : totals.warnings) warnings += count;
  std::ostringstream json;
  const auto field = [&json](std::string_view name, const auto& value) {
    json << "  " << std::quoted(name) << ": " << value << ",\n";
  };
  json << "{\n";
  field("formulas", totals.formulas);
  field("converted", totals.converted);
  field("no_content", totals.no_content);
  field("presentation_only", totals.presentation_only);
  field("failed", totals.failed);
  field("failed_members", outcome.failed_members);
  field("warnings", warnings);
  field("warning_kinds", as_json(totals.warnings));
  field("events", totals.events);
  field("events_materialized", totals.events_materialized);
  field("bytes_in", totals.bytes_in);
  field("bytes_out", totals.bytes_out);
  json << std::fixed << std::setprecision(6);
  field("seconds", seconds);
  field("inferred", totals.inferred);
  field("guessed", totals.guessed);
  field("guess_kinds", as_json(totals.guesses));
  json << "  \"unresolved\": " << totals.unresolved << "\n}\n";
  return json.str();
}

}  // namespace mathstream::command
