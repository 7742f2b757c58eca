#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>

#include "locate/finder.hpp"
#include "pipeline/batch.hpp"
#include "pipeline/delivery.hpp"
#include "pipeline/long_formula.hpp"
#include "pipeline/source_part.hpp"
#include "pipeline/workers.hpp"

namespace mathstream::pipeline {

/// Takes the bytes of one source, has its formulas located, and cuts it into batches between them.
/// A formula longer than the window goes past the workers and is converted here as it arrives.
class Batcher {
 public:
  static constexpr std::size_t batch_size = std::size_t{128} << 10U;

  Batcher(const Options& options, Workers& workers, Delivery& delivery,
          std::unique_ptr<locate::Finder> finder, locate::SourceWarnings& warnings, Opening opening,
          SourcePart part);
  Batcher(const Batcher&) = delete;
  Batcher& operator=(const Batcher&) = delete;
  ~Batcher() = default;

  std::span<char> room() { return batch_->input.room(batch_size); }
  void commit(std::size_t size);
  /// Submits all that can be, however little.
  void flush();
  /// The source has ended.
  void locate_rest() { locate(true); }
  [[nodiscard]] bool missed_field() const { return part_.is_last() && finder_->missed_field(); }
  [[nodiscard]] bool has_passed_part() const { return phase_ == Phase::after; }
  void end(std::optional<SourceError> error);

 private:
  /// Where the batch lies, as seen from the part that is to be converted.
  enum class Phase : std::uint8_t { before, within, after };

  [[nodiscard]] bool is_over() const { return delivery_->stopped() || has_passed_part(); }
  void locate(bool last);
  void start_long(const locate::Formula& formula);
  /// Drops what lies outside the part, of the text before `settled`.
  void clip(std::uint64_t settled);
  void drop_before(std::uint64_t end);
  void end_part_at(std::uint64_t end);
  void submit(std::uint64_t end);
  void stream(std::uint64_t end);
  /// The place after `text`, which starts the batch and is about to leave it.
  scan::Place pass(std::string_view text);

  const Options* options_;
  const scan::Kernels* kernels_;
  Workers* workers_;
  Delivery* delivery_;
  std::unique_ptr<locate::Finder> finder_;
  locate::SourceWarnings* warnings_;
  std::unique_ptr<Batch> batch_;
  /// Bytes at the front of the batch that flush() has submitted already.
  std::size_t flushed_ = 0;
  SourcePart part_;
  Phase phase_;
  bool in_long_formula_ = false;
  /// Not set for one that lies before the part.
  std::optional<LongFormula> long_formula_;
};

}  // namespace mathstream::pipeline
