#include "pipeline/batcher.hpp"

#include <utility>

namespace mathstream::pipeline {

Batcher::Batcher(const Options& options, Workers& workers, Delivery& delivery,
                 std::unique_ptr<locate::Finder> finder, locate::SourceWarnings& warnings,
                 Opening opening)
    : options_(&options),
      kernels_(&kernels_for(options)),
      workers_(&workers),
      delivery_(&delivery),
      finder_(std::move(finder)),
      warnings_(&warnings),
      batch_(workers.fresh_batch()) {
  batch_->source = opening.source;
  batch_->has_document = finder_->has_document();
  batch_->start = {};
  batch_->first_index = 0;
  batch_->opening = std::move(opening);
}

void Batcher::commit(std::size_t size) {
  if (delivery_->stopped()) return;
  batch_->input.commit(size);
  locate(false);
  if (!long_formula_ && finder_->settled() - batch_->start.offset >= batch_size / 2)
    submit(finder_->settled());
}

/// The caller may be about to fill room(), so the buffer stays where it is and a copy goes.
void Batcher::flush() {
  const std::size_t size = finder_->settled() - batch_->start.offset;
  if (long_formula_ || delivery_->stopped() || size == 0) return;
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
  if (warnings_->counts() != WarningCounts{}) {
    warnings_->place(batch_->start, batch_->input.view(), true, *kernels_);
    batch_->closing->warnings = std::make_unique<locate::SourceWarnings>(*warnings_);
  }
  workers_->submit(std::move(batch_));
}

void Batcher::locate(bool last) {
  batch_->input.drop_front(std::exchange(flushed_, 0));
  while (!delivery_->stopped()) {
    const locate::Text text{{batch_->input.view(), *kernels_}, batch_->start.offset, last};
    std::optional<locate::Formula> whole = finder_->next(text);
    if (whole && whole->end - whole->begin <= options_->limits.window) {
      batch_->formulas.push_back(std::move(*whole));
      continue;
    }
    const locate::Formula* formula = whole ? &*whole : finder_->long_formula();
    if (formula == nullptr) return;
    if (!long_formula_) {
      submit(formula->begin);
      workers_->drain();
      long_formula_.emplace(workers_->stages(), *delivery_, *formula, batch_->source,
                            batch_->first_index++, batch_->start);
    }
    stream(whole ? whole->end : finder_->settled());
    if (!whole) return;
    long_formula_->finish();
    long_formula_.reset();
  }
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

/// Gives the text before `end` to the long formula.
void Batcher::stream(std::uint64_t end) {
  const std::string_view text = batch_->input.view().substr(0, end - batch_->start.offset);
  if (long_formula_) long_formula_->feed(text);
  batch_->start = pass(text);
  batch_->input.drop_front(text.size());
}

}  // namespace mathstream::pipeline
