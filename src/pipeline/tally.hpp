#pragma once

#include <cstddef>
#include <cstdint>

#include "mathstream/totals.hpp"
#include "support/diagnostics.hpp"
#include "support/guesses.hpp"

namespace mathstream::pipeline {

/// The counts of a part of a run.
struct Tally {
  std::uint64_t converted = 0;
  std::uint64_t no_content = 0;
  std::uint64_t presentation_only = 0;
  std::uint64_t failed = 0;
  std::uint64_t events = 0;
  std::uint64_t events_materialized = 0;
  WarningCounts warnings{};
  std::uint64_t inferred = 0;
  std::uint64_t guessed = 0;
  std::uint64_t unresolved = 0;
  GuessCounts guesses{};

  void count(const Inference& inference) {
    ++inferred;
    if (inference.guesses.any()) ++guessed;
    if (inference.unresolved > 0) ++unresolved;
    for (std::size_t i = 0; i < guesses.size(); ++i) {
      if (inference.guesses[i]) ++guesses[i];
    }
  }

  [[nodiscard]] Warnings kinds_of_warning() const {
    Warnings kinds;
    for (std::size_t i = 0; i < warnings.size(); ++i) kinds[i] = warnings[i] > 0;
    return kinds;
  }

  void add_to(Totals& totals) const {
    totals.formulas += converted + no_content + failed;
    totals.converted += converted;
    totals.no_content += no_content;
    totals.presentation_only += presentation_only;
    totals.failed += failed;
    totals.events += events;
    totals.events_materialized += events_materialized;
    for (std::size_t i = 0; i < warnings.size(); ++i) {
      if (warnings[i] > 0) totals.warnings[std::string(warning_texts[i].kind)] += warnings[i];
    }
    totals.inferred += inferred;
    totals.guessed += guessed;
    totals.unresolved += unresolved;
    for (std::size_t i = 0; i < guesses.size(); ++i) {
      if (guesses[i] > 0) totals.guesses[std::string(guess_kinds[i])] += guesses[i];
    }
  }
};

}  // namespace mathstream::pipeline
