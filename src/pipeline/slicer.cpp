#include "pipeline/slicer.hpp"

#include <utility>

#include "pipeline/whole_source.hpp"

namespace mathstream::pipeline {

Slicer::Slicer(const Options& options, Workers& workers, const Delivery& delivery,
               std::shared_ptr<Batcher> batcher, SourcePart part)
    : options_(&options),
      workers_(&workers),
      delivery_(&delivery),
      batcher_(std::move(batcher)),
      part_(part),
      batch_(start_slice()) {}

std::unique_ptr<Batch> Slicer::start_slice() {
  std::unique_ptr<Batch> batch = workers_->fresh_batch();
  make_way_for_slice(batch->input, size_);
  batch->slice.offset = size_;
  batch->slice.begin = batch->input.size();
  return batch;
}

std::unique_ptr<Batch> Slicer::take_slice() {
  committed_ = 0;
  return std::exchange(batch_, start_slice());
}

void Slicer::commit(std::size_t size) {
  if (is_over() || size == 0) return;
  batch_->input.commit(size);
  size_ += size;
  submit_promised();
  committed_ += size;
  if (committed_ >= usual_slice_size / 2 || size_ >= part_.end) submit(take_slice());
}

void Slicer::push_later(std::size_t size, Converter::Fill fill) {
  if (is_over() || size == 0) return;
  batch_->slice.fill = std::move(fill);
  promise(size);
}

void Slicer::push_all_later(std::size_t size, Converter::Fill fill) {
  const auto whole = std::make_shared<WholeSource>(size, std::move(fill));
  while (size_ < size && !is_over()) {
    batch_->slice.whole = whole;
    promise(next_postponed_size(size - size_));
  }
}

void Slicer::promise(std::size_t size) {
  submit_promised();
  batch_->slice.unread = size;
  size_ += size;
  promised_ = take_slice();
  if (size_ >= part_.end || options_->jobs <= 1) submit_promised();
}

/// The caller may be about to fill room(), so the buffer stays where it is and a copy goes.
void Slicer::flush() {
  submit_promised();
  if (is_over() || gathered().empty()) return;
  std::unique_ptr<Batch> copy = start_slice();
  copy->input << gathered();
  copy->slice.offset = std::exchange(batch_->slice.offset, size_);
  batch_->slice.begin = batch_->input.size();
  submit(std::move(copy));
}

std::optional<SourceError> Slicer::end(std::optional<SourceError> error) {
  if (delivery_->stopped()) return error;
  if (promised_) workers_->give_back(std::exchange(batch_, std::move(promised_)));
  batch_->slice.is_last = true;
  batch_->slice.error = error;
  // Only the last slice tells whether any record has the field.
  const bool may_miss_field = !options_->field.empty();
  submit(std::move(batch_), may_miss_field);
  return may_miss_field ? batcher_->error() : error;
}

void Slicer::submit_promised() {
  if (promised_) submit(std::move(promised_));
}

void Slicer::submit(std::unique_ptr<Batch> batch, bool at_once) {
  batch->slice.batcher = batcher_;
  batch->slice.number = submitted_++;
  // How much is read beyond the end of a part must not depend on how the threads run.
  workers_->submit(std::move(batch), at_once || size_ >= part_.end);
}

}  // namespace mathstream::pipeline
