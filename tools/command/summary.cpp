#include "summary.hpp"

#include <algorithm>
#include <cstdint>
#include <iomanip>
#include <sstream>
#include <string_view>
#include <vector>

#include "console.hpp"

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

/// What was seen, and which options kept anything from being searched.
std::string nothing_found(const Outcome& outcome, const Arguments& arguments) {
  std::uint64_t files = 0;
  std::string kinds;
  for (const auto& [kind, count] : commonest(outcome.seen, outcome.seen.size())) {
    kinds += (files == 0 ? " (" : ", ") + std::to_string(count) + " " + kind;
    files += count;
  }
  std::string text = "mathstream: no formulas found in " + counted(files, "file") + kinds +
                     (files > 0 ? ")" : "") + ", of which " +
                     counted(outcome.totals.bytes_in, "byte") + " were read\n";
  if (outcome.left_out > 0)
    text += "  --include and --exclude left out " + std::to_string(outcome.left_out) + " more\n";
  if (!arguments.options.field.empty())
    text +=
        "  in records, only the field " + printable(arguments.options.field) + " was searched\n";
  if (arguments.options.from != Format::automatic)
    text += "  only the format that --from names was looked for\n";
  if (outcome.seen.contains("TeX") || outcome.seen.contains("Markdown") ||
      outcome.seen.contains("PDF"))
    text += "  TeX and PDF are not read; LaTeXML or Pandoc turns TeX into MathML\n";
  return text;
}

std::string warning_lines(const Totals& totals) {
  std::ostringstream text;
  for (const auto& [kind, count] : commonest(totals.warnings, totals.warnings.size())) {
    text << "  warning " << kind << " (" << count << "): " << explain_warning(kind) << '\n';
    if (const auto first = totals.first_warnings.find(kind); first != totals.first_warnings.end()) {
      const auto& [source, line, column] = first->second;
      text << "    first at " << printable(source) << ':' << line << ':' << column << '\n';
    }
  }
  return text.str();
}

std::string how_to_go_on(const Outcome& outcome, const Arguments& arguments) {
  if (outcome.can_resume)
    return arguments.job.resume ? "  to go on, give the same command again\n"
                                : "  to go on, give the same command with --resume\n";
  return outcome.interrupted ? "  nothing was saved to go on from; a run into a folder or a file "
                               "(-o) can be taken up with --resume\n"
                             : "";
}

}  // namespace

bool is_noteworthy(const Outcome& outcome) {
  const Totals& totals = outcome.totals;
  return outcome.failed_members > 0 || outcome.resumed > 0 || totals.formulas == 0 ||
         totals.converted < totals.formulas || !totals.warnings.empty() ||
         totals.guessed + totals.unresolved > 0;
}

std::string summary(const Outcome& outcome, const Arguments& arguments, double seconds) {
  const Totals& totals = outcome.totals;
  std::ostringstream text;
  if (totals.formulas == 0 && !outcome.interrupted) {
    text << nothing_found(outcome, arguments);
  } else {
    text << "mathstream: " << (outcome.interrupted ? "interrupted after " : "")
         << counted(totals.formulas, "formula") << " in " << std::fixed << std::setprecision(2)
         << seconds << " s: " << totals.converted << " converted, " << totals.no_content
         << " without content, " << totals.failed << " failed\n";
  }
  if (outcome.resumed > 0)
    text << "  " << counted(outcome.resumed, "document")
         << " had been finished by an earlier run\n";
  if (outcome.failed_members > 0)
    text << "  " << counted(outcome.failed_members, "member") << " could not be read or stored\n";
  for (const auto& [cause, count] : commonest(outcome.failure_causes, causes_shown)) {
    text << "  failure (" << count << "): " << printable(cause) << '\n';
  }
  text << warning_lines(totals);
  if (totals.presentation_only > 0) {
    text << "  " << counted(totals.presentation_only, "formula")
         << " had presentation markup only, as on public DLMF and recent arXiv pages.\n"
            "  --infer reads their meaning from it.\n";
  }
  if (totals.inferred > 0) {
    text << "  " << totals.inferred << " inferred from presentation markup: " << totals.guessed
         << " with a guess, " << totals.unresolved << " with layout left unresolved\n";
  }
  return text.str() + how_to_go_on(outcome, arguments);
}

}  // namespace mathstream::command
