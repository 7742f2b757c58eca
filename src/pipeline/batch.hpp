#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "locate/locator.hpp"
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
};

/// Converts batches, each formula whole or not at all.
class BatchConverter {
 public:
  BatchConverter(const Options& options, Subscriber* subscriber) : stages_(options, subscriber) {}

  void convert(Batch& batch);
  Stages& stages() { return stages_; }

 private:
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
  void read(const locate::Formula& formula, std::uint64_t index, std::string_view xml);

  Stages stages_;
  scan::Excerpt decoded_;
  scan::Excerpt pruned_;
  EquationPieces pieces_;
  Buffer joined_;
};

}  // namespace mathstream::pipeline
