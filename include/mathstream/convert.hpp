#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "mathstream/converter.hpp"
#include "mathstream/options.hpp"
#include "mathstream/totals.hpp"

namespace mathstream {

struct Conversion {
  std::string output;
  std::vector<Failure> failures;
  /// Set if the input as a whole could not be read.
  std::optional<SourceError> error;
  Totals totals;

  [[nodiscard]] bool ok() const { return failures.empty() && !error; }
};

/// Converts the formulas of an input that is in memory. Its failures have no `source`.
Conversion convert(std::string_view input, const Options& options = {});

}  // namespace mathstream
