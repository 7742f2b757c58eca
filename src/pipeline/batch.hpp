#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "locate/formula.hpp"
#include "mathstream/converter.hpp"
#include "pipeline/delivery.hpp"
#include "pipeline/equation_pieces.hpp"
#include "pipeline/stages.hpp"
#include "pipeline/tally.hpp"
#include "scan/excerpt.hpp"
#include "scan/place.hpp"
#include "support/buffer.hpp"

namespace mathstream::pipeline {

/// A stretch of one source with the whole formulas in it, and what became of them.
struct Batch {
  std::string source;
  /// The text between its formulas is a document's.
  bool has_document = true;
  scan::Place start;
  Buffer input;
  std::vector<locate::Formula> formulas;
  /// Of the first formula, in its source.
  std::uint64_t first_index = 0;
  /// Set on the first and the last batch of a source.
  std::optional<Opening> opening;
  std::optional<Closing> closing;

  Buffer output;
  std::vector<Failure> failures;
  Tally tally;
  /// The kinds of warning that were drawn, and the offset of the first formula with each.
  Warnings warned;
  WarningCounts first_warned{};

  [[nodiscard]] std::string_view text_between(std::uint64_t begin, std::uint64_t end) const {
    return input.view().substr(begin - start.offset, end - begin);
  }
};

/// Converts batches, each formula whole or not at all.
class BatchConverter {
 public:
  BatchConverter(const Options& options, Subscriber* subscriber)
      : stages_(options, subscriber), without_tex_(options) {
    without_tex_.emit = Emit::lines;
  }

  void convert(Batch& batch);
  Stages& stages() { return stages_; }

 private:
  /// Gives whether it was converted. `counted` is a place before it.
  bool convert(Batch& batch, const locate::Formula& formula, std::uint64_t index,
               scan::Place& counted);
  /// Reads a formula and writes its events. Gives the offset in `text` of its fault, if any.
  std::size_t attempt(const Batch& batch, const locate::Formula& formula, std::uint64_t index,
                      std::string_view text);
  void read_with_earlier_pieces(const Batch& batch, const locate::Formula& formula,
                                std::uint64_t index);
  std::size_t attempt_object(const locate::Formula& formula, std::uint64_t index,
                             std::string_view text);
  std::size_t read_either_way(const locate::Formula& formula, std::uint64_t index,
                              std::string_view text);
  std::size_t read_markup(const locate::Formula& formula, std::uint64_t index,
                          std::string_view text);
  std::size_t read_pruned(const locate::Formula& formula, std::uint64_t index,
                          std::string_view text, const Options& options);
  std::size_t read_repaired(const locate::Formula& formula, std::uint64_t index,
                            std::string_view text);
  /// True if the fast lane has read it.
  bool read(const locate::Formula& formula, std::uint64_t index, std::string_view xml);

  Stages stages_;
  /// Those under which a TeX annotation is not read.
  Options without_tex_;
  scan::Excerpt decoded_;
  scan::Excerpt pruned_;
  EquationPieces pieces_;
  Buffer joined_;
};

}  // namespace mathstream::pipeline
