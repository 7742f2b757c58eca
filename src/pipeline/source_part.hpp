#pragma once

#include <cstdint>
#include <optional>

#include "pipeline/batch.hpp"

namespace mathstream::pipeline {

/// The stretch of a source that is to be converted. Each edge moves on to the next cut.
struct SourcePart {
  std::uint64_t begin = 0;
  std::uint64_t end = UINT64_MAX;

  /// Only this part sees all of the source, so it alone reports what concerns that as a whole.
  [[nodiscard]] bool is_last() const { return end == UINT64_MAX; }
};

/// The first place from `edge` up to `settled` at which `batch` may be cut: the start of a line, or
/// with no document any place, that is in no formula and between no pieces of an equation.
std::optional<std::uint64_t> find_cut(const Batch& batch, std::uint64_t edge,
                                      std::uint64_t settled);

}  // namespace mathstream::pipeline
