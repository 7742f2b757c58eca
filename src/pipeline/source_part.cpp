#include "pipeline/source_part.hpp"

#include <algorithm>

#include "support/ascii.hpp"

namespace mathstream::pipeline {

std::optional<std::uint64_t> find_cut(const Batch& batch, std::uint64_t edge,
                                      std::uint64_t settled) {
  const std::uint64_t start = batch.start.offset;
  // A line that starts at the edge has its line feed before that.
  std::uint64_t from = std::max(start, batch.has_document ? edge - 1 : edge);
  while (from <= settled) {
    std::uint64_t cut = from;
    if (batch.has_document) {
      const std::size_t line_feed = batch.text_between(from, settled).find('\n');
      if (line_feed == npos) break;
      cut += line_feed + 1;
    }
    const auto next = std::ranges::upper_bound(batch.formulas, cut, {}, &locate::Formula::end);
    if (next == batch.formulas.end() || (next->begin >= cut && next->piece <= locate::Piece::first))
      return cut;
    from = next->end;
  }
  return std::nullopt;
}

}  // namespace mathstream::pipeline
