#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "pipeline/batch.hpp"
#include "pipeline/equation_pieces.hpp"
#include "pipeline/stages.hpp"
#include "scan/excerpt.hpp"

namespace mathstream::pipeline {

/// Converts batches, in any order, and each formula whole or not at all.
class BatchConverter {
 public:
  BatchConverter(const Options& options, Subscriber* subscriber)
      : stages_(options, subscriber), without_tex_(options) {
    without_tex_.emit = Emit::lines;
  }

  void convert(Batch& batch);
  Stages& stages() { return stages_; }

 private:
  /// What is left out of a formula before it is read. `by_jumping` is `unread_branches`, where it
  /// is worth letting the lane try with no copy.
  enum class Pruning : std::uint8_t { none, content_branch, unread_branches, by_jumping };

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
  [[nodiscard]] Pruning pruning_for(const locate::Formula& formula, std::string_view text) const;
  /// False if the lane has given up.
  bool read_jumping(const locate::Formula& formula, std::uint64_t index, std::string_view text);
  /// Gives whether `pruned_` has the text to read.
  bool prune(Pruning pruning, std::string_view text, const Options& options);
  std::size_t read_pruned(const locate::Formula& formula, std::uint64_t index,
                          std::string_view text, bool is_pruned);
  std::size_t read_repaired(const locate::Formula& formula, std::uint64_t index,
                            std::string_view text);
  /// True if the fast lane has read it.
  bool read(const locate::Formula& formula, std::uint64_t index, std::string_view xml);

  Stages stages_;
  /// Those under which a TeX annotation is not read.
  Options without_tex_;
  /// Drawn by batches that are delivered no later than the one of `last_rank_`.
  Warnings warned_;
  std::uint64_t last_rank_ = 0;
  scan::Excerpt decoded_;
  scan::Excerpt pruned_;
  EquationPieces pieces_;
  Buffer joined_;
};

}  // namespace mathstream::pipeline
