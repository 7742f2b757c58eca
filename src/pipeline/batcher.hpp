#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>

#include "locate/finder.hpp"
#include "pipeline/batch_converter.hpp"
#include "pipeline/delivery.hpp"
#include "pipeline/long_formula.hpp"
#include "pipeline/source_part.hpp"
#include "pipeline/turns.hpp"

namespace mathstream::pipeline {

/// Makes batches of the slices of one source. The thread that is to convert a slice reads and
/// surveys it, beside the others, and then has its formulas located in its turn.
///
/// A formula longer than the window is written as it arrives, which only the thread that delivers
/// may do. The slices that it lies in are left to that.
class Batcher {
 public:
  Batcher(const Options& options, std::unique_ptr<locate::Finder> finder,
          std::unique_ptr<locate::SourceWarnings> warnings, Opening opening, SourcePart part);

  /// Afterwards the slice is either a batch or deferred.
  void take(Batch& batch, SpareBuffers& spare);
  /// Makes a batch of a deferred slice, once all before it has been delivered. What precedes a long
  /// formula in it is converted and delivered on the way.
  void take_deferred(Batch& batch, BatchConverter& converter, Delivery& delivery);

  [[nodiscard]] bool has_passed_part() const { return phase_ == Phase::after; }
  [[nodiscard]] bool is_in_long_formula() const { return in_long_formula_; }
  /// Once the last slice is a batch.
  [[nodiscard]] const std::optional<SourceError>& error() const { return error_; }

 private:
  /// Where the text lies, as seen from the part that is to be converted.
  enum class Phase : std::uint8_t { before, within, after };

  void prepare(Batch& batch, SpareBuffers& spare) const;
  void join(Batch& batch);
  /// Gives the next long formula, or null if the text runs out first.
  const locate::Formula* locate(Batch& batch);
  void start_long(Batch& batch, const locate::Formula& formula, BatchConverter& converter,
                  Delivery& delivery);
  /// Drops what lies outside the part, of the text before `settled`.
  void clip(Batch& batch, std::uint64_t settled);
  void end_part_at(Batch& batch, std::uint64_t end);
  /// Takes the text before `end` out of the batch.
  std::string_view drop_before(Batch& batch, std::uint64_t end);
  void cut(Batch& batch);
  void close(Batch& batch);

  const Options* options_;
  const scan::Kernels* kernels_;
  std::unique_ptr<locate::SourceWarnings> warnings_;
  std::unique_ptr<locate::Finder> finder_;
  std::string source_;
  bool wants_surveys_;
  SourcePart part_;

  Turns turns_;
  /// While any slice is deferred, all that follows is left alone in a turn.
  std::atomic<std::size_t> deferred_ = 0;
  std::atomic<Phase> phase_;
  std::atomic<bool> in_long_formula_ = false;
  std::optional<Opening> opening_;
  std::optional<SourceError> error_;
  /// With the last slice, or with one that could not be read; and with an earlier one than is in
  /// hand.
  bool has_ended_ = false;
  bool had_ended_ = false;
  /// What the last slice has left, where that starts, and the index of the next formula.
  Buffer rest_;
  scan::Place start_;
  std::uint64_t index_ = 0;
  /// In `rest_`, or in the text in hand.
  std::size_t line_feeds_ = 0;
  /// The text of a deferred slice is in hand.
  bool is_joined_ = false;
  /// A long formula whose end has been found.
  std::optional<locate::Formula> whole_;
  /// Not set for one that lies before the part.
  std::optional<LongFormula> long_formula_;
};

}  // namespace mathstream::pipeline
