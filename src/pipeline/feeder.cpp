#include "pipeline/feeder.hpp"

#include <utility>

namespace mathstream::pipeline {

Feeder::Feeder(const Options& options, Workers& workers, Delivery& delivery, std::string source)
    : options_(&options),
      kernels_(&kernels_for(options)),
      workers_(&workers),
      delivery_(&delivery),
      batch_(workers.fresh_batch()) {
  batch_->source = std::move(source);
  batch_->start = {};
  batch_->first_index = 0;
  const locate::Settings settings{
      .mathml = options.from != Format::openmath,
      .openmath = options.from == Format::openmath || options.from == Format::automatic,
      .window = options.limits.window};
  if (options.field.empty()) {
    finder_ = std::make_unique<locate::Locator>(settings, tally_.warnings);
  } else {
    auto fields = std::make_unique<locate::FieldLocator>(options.field, settings, tally_.warnings);
    fields_ = fields.get();
    finder_ = std::move(fields);
  }
}

void Feeder::commit(std::size_t size) {
  if (delivery_->stopped()) return;
  batch_->input.commit(size);
  locate(false);
  if (!long_formula_ && finder_->settled() - batch_->start.offset >= batch_size / 2) flush();
}

void Feeder::flush() {
  if (!long_formula_ && !delivery_->stopped()) submit(finder_->settled());
}

std::optional<SourceError> Feeder::end() {
  locate(true);
  if (delivery_->stopped()) return std::nullopt;
  submit(batch_->start.offset + batch_->input.size());
  delivery_->count(tally_);
  if (fields_ == nullptr) return std::nullopt;
  std::optional<std::string> problem = fields_->missing_column();
  if (!problem) return std::nullopt;
  return SourceError{SourceError::Cause::no_such_field, std::move(*problem)};
}

void Feeder::locate(bool last) {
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
void Feeder::submit(std::uint64_t end) {
  const std::size_t size = end - batch_->start.offset;
  if (size == 0) return;
  std::unique_ptr<Batch> next = workers_->fresh_batch();
  next->source = batch_->source;
  next->start = batch_->start.after(batch_->input.view().substr(0, size), *kernels_);
  next->first_index = batch_->first_index + batch_->formulas.size();
  next->input << batch_->input.view().substr(size);
  batch_->input.truncate(size);
  workers_->submit(std::exchange(batch_, std::move(next)));
}

/// Gives the text before `end` to the long formula.
void Feeder::stream(std::uint64_t end) {
  const std::string_view text = batch_->input.view().substr(0, end - batch_->start.offset);
  if (long_formula_) long_formula_->feed(text);
  batch_->start = batch_->start.after(text, *kernels_);
  batch_->input.drop_front(text.size());
}

}  // namespace mathstream::pipeline
