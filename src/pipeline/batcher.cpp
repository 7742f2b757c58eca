#include "pipeline/batcher.hpp"

#include <algorithm>
#include <utility>

namespace mathstream::pipeline {

Batcher::Batcher(const Options& options, Workers& workers, Delivery& delivery,
                 std::unique_ptr<locate::Finder> finder, locate::SourceWarnings& warnings,
                 Opening opening, SourcePart part)
    : options_(&options),
      kernels_(&kernels_for(options)),
      workers_(&workers),
      delivery_(&delivery),
      finder_(std::move(finder)),
      warnings_(&warnings),
      batch_(workers.fresh_batch()),
      part_(part),
      phase_(part.begin == 0 ? Phase::within : Phase::before) {
  batch_->source = opening.source;
  batch_->has_document = finder_->has_document();
  batch_->start = {};
  batch_->first_index = 0;
  batch_->opening = std::move(opening);
}

void Batcher::commit(std::size_t size) {
  if (is_over()) return;
  batch_->input.commit(size);
  locate(false);
  if (!in_long_formula_ && !is_over() &&
      finder_->settled() - batch_->start.offset >= batch_size / 2)
    submit(finder_->settled());
}

/// The caller may be about to fill room(), so the buffer stays where it is and a copy goes.
void Batcher::flush() {
  const std::size_t size = finder_->settled() - batch_->start.offset;
  if (in_long_formula_ || is_over() || size == 0) return;
  std::unique_ptr<Batch> copy = workers_->fresh_batch();
  copy->input << batch_->input.view().substr(flushed_, size);
  copy->source = batch_->source;
  copy->has_document = batch_->has_document;
  copy->start = std::exchange(batch_->start, pass(copy->input.view()));
  copy->formulas.swap(batch_->formulas);
  copy->opening.swap(batch_->opening);
  copy->first_index = batch_->first_index;
  batch_->first_index += copy->formulas.size();
  flushed_ += size;
  workers_->submit(std::move(copy));
}

scan::Place Batcher::pass(std::string_view text) {
  warnings_->place(batch_->start, text, false, *kernels_);
  return batch_->start.after(text, *kernels_);
}

void Batcher::end(std::optional<SourceError> error) {
  if (delivery_->stopped()) return;
  batch_->closing = Closing{nullptr, std::move(error)};
  if (phase_ == Phase::before) drop_before(batch_->start.offset + batch_->input.size());
  if (part_.is_last() && warnings_->counts() != WarningCounts{}) {
    warnings_->place(batch_->start, batch_->input.view(), true, *kernels_);
    batch_->closing->warnings = std::make_unique<locate::SourceWarnings>(*warnings_);
  }
  workers_->submit(std::move(batch_));
}

void Batcher::locate(bool last) {
  batch_->input.drop_front(std::exchange(flushed_, 0));
  while (!is_over()) {
    const locate::Text text{{batch_->input.view(), *kernels_}, batch_->start.offset, last};
    std::optional<locate::Formula> whole = finder_->next(text);
    if (whole && whole->end - whole->begin <= options_->limits.window) {
      batch_->formulas.push_back(std::move(*whole));
      continue;
    }
    const locate::Formula* formula = whole ? &*whole : finder_->long_formula();
    if (formula == nullptr) return clip(finder_->settled());
    if (!in_long_formula_) start_long(*formula);
    if (has_passed_part()) return;
    stream(whole ? whole->end : finder_->settled());
    if (!whole) return;
    if (long_formula_) long_formula_->finish();
    long_formula_.reset();
    in_long_formula_ = false;
  }
}

[[gnu::noinline]] void Batcher::start_long(const locate::Formula& formula) {
  clip(formula.begin);
  if (has_passed_part()) return;
  in_long_formula_ = true;
  if (phase_ == Phase::within) {
    submit(formula.begin);
    workers_->drain();
    long_formula_.emplace(workers_->stages(), *delivery_, formula, batch_->source,
                          batch_->first_index, batch_->start);
  }
  ++batch_->first_index;
}

void Batcher::clip(std::uint64_t settled) {
  if (phase_ == Phase::before) {
    const std::optional<std::uint64_t> cut = find_cut(*batch_, part_.begin, settled);
    drop_before(cut.value_or(settled));
    if (!cut) return;
    phase_ = Phase::within;
    // A line that reaches over both edges leaves this part nothing.
    if (*cut >= part_.end) return end_part_at(*cut);
  }
  if (part_.is_last()) return;
  if (const std::optional<std::uint64_t> cut = find_cut(*batch_, part_.end, settled))
    end_part_at(*cut);
}

void Batcher::drop_before(std::uint64_t end) {
  batch_->first_index += std::erase_if(
      batch_->formulas, [end](const locate::Formula& formula) { return formula.begin < end; });
  stream(end);
}

void Batcher::end_part_at(std::uint64_t end) {
  std::erase_if(batch_->formulas,
                [end](const locate::Formula& formula) { return formula.begin >= end; });
  batch_->input.truncate(end - batch_->start.offset);
  phase_ = Phase::after;
}

/// Submits the text before `end`; the rest starts the next batch.
[[gnu::noinline]] void Batcher::submit(std::uint64_t end) {
  const std::size_t size = end - batch_->start.offset;
  if (delivery_->stopped() || (size == 0 && !batch_->opening)) return;
  std::unique_ptr<Batch> next = workers_->fresh_batch();
  next->source = batch_->source;
  next->has_document = batch_->has_document;
  next->start = pass(batch_->input.view().substr(0, size));
  next->first_index = batch_->first_index + batch_->formulas.size();
  next->input << batch_->input.view().substr(size);
  batch_->input.truncate(size);
  workers_->submit(std::exchange(batch_, std::move(next)));
}

/// Takes the text before `end` out of the batch, and gives it to the long formula if there is one.
void Batcher::stream(std::uint64_t end) {
  const std::string_view text = batch_->input.view().substr(0, end - batch_->start.offset);
  if (long_formula_) long_formula_->feed(text);
  batch_->start = pass(text);
  batch_->input.drop_front(text.size());
}

}  // namespace mathstream::pipeline
