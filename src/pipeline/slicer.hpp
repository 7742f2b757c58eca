#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>

#include "pipeline/batcher.hpp"
#include "pipeline/workers.hpp"

namespace mathstream::pipeline {

/// Gathers the bytes of one source into slices for the workers, without looking at them.
class Slicer {
 public:
  Slicer(const Options& options, Workers& workers, const Delivery& delivery,
         std::shared_ptr<Batcher> batcher, SourcePart part);

  std::span<char> room() { return batch_->input.room(usual_slice_size); }
  void commit(std::size_t size);
  void push_later(std::size_t size, Converter::Fill fill);
  void push_all_later(std::size_t size, Converter::Fill fill);
  /// Submits all that it has, however little.
  void flush();
  std::optional<SourceError> end(std::optional<SourceError> error);
  [[nodiscard]] bool has_passed_part() const { return batcher_->has_passed_part(); }

 private:
  [[nodiscard]] bool is_over() const { return delivery_->stopped() || has_passed_part(); }
  [[nodiscard]] std::string_view gathered() const {
    return batch_->input.view().substr(batch_->slice.begin);
  }
  std::unique_ptr<Batch> start_slice();
  std::unique_ptr<Batch> take_slice();
  /// With `at_once`, the slice has become a batch when it returns.
  void submit(std::unique_ptr<Batch> batch, bool at_once = false);
  /// Ends the slice with `size` bytes that are to be read later.
  void promise(std::size_t size);
  void submit_promised();

  const Options* options_;
  Workers* workers_;
  const Delivery* delivery_;
  std::shared_ptr<Batcher> batcher_;
  SourcePart part_;
  std::uint64_t submitted_ = 0;
  /// All the bytes that it has been given or promised.
  std::uint64_t size_ = 0;
  std::unique_ptr<Batch> batch_;
  /// Into that, with what has been flushed from it.
  std::size_t committed_ = 0;
  /// The slice before that, if it has bytes to be read. It waits to see whether it is the last.
  std::unique_ptr<Batch> promised_;
};

}  // namespace mathstream::pipeline
