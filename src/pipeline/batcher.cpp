#include "pipeline/batcher.hpp"

#include <algorithm>
#include <utility>

#include "support/ascii.hpp"

namespace mathstream::pipeline {

Batcher::Batcher(const Options& options, std::unique_ptr<locate::Finder> finder,
                 std::unique_ptr<locate::SourceWarnings> warnings, Opening opening, SourcePart part)
    : options_(&options),
      kernels_(&kernels_for(options)),
      warnings_(std::move(warnings)),
      finder_(std::move(finder)),
      source_(opening.source),
      wants_surveys_(options.jobs > 1 && kernels_->vectorised && finder_->takes_surveys()),
      part_(part),
      phase_(part.begin == 0 ? Phase::within : Phase::before),
      opening_(std::move(opening)) {}

void Batcher::take(Batch& batch, SpareBuffers& spare) {
  std::exception_ptr thrown;
  try {
    prepare(batch, spare);
  } catch (...) {
    thrown = std::current_exception();
  }
  const Turns::Turn turn(turns_, batch.slice.number);
  // It counts as deferred until it is through, so that nothing follows one that has thrown.
  batch.slice.is_deferred = true;
  const bool must_wait = deferred_++ > 0;
  if (thrown) std::rethrow_exception(thrown);
  if (must_wait || in_long_formula_) return;
  join(batch);
  if (locate(batch) == nullptr) cut(batch);
}

void Batcher::take_deferred(Batch& batch, BatchConverter& converter, Delivery& delivery) {
  if (!is_joined_) join(batch);
  while (const locate::Formula* formula = delivery.stopped() ? nullptr : locate(batch)) {
    if (!in_long_formula_) start_long(batch, *formula, converter, delivery);
    if (has_passed_part() || delivery.stopped()) break;
    const std::string_view text = drop_before(batch, whole_ ? whole_->end : finder_->settled());
    if (long_formula_) long_formula_->feed(text);
    if (!whole_) break;
    if (long_formula_) long_formula_->finish();
    long_formula_.reset();
    whole_.reset();
    in_long_formula_ = false;
  }
  if (delivery.stopped()) end_part_at(batch, batch.start.offset);
  cut(batch);
}

void Batcher::prepare(Batch& batch, SpareBuffers& spare) const {
  Slice& slice = batch.slice;
  read_slice(batch, spare);
  slice.line_feeds = kernels_->count_line_feeds(batch.text);
  batch.survey.clear();
  // A survey only spares the turn what the thread can do while it waits for that.
  if (wants_surveys_ && !in_long_formula_ && !turns_.has_come(slice.number))
    batch.survey.make({{batch.text, *kernels_}, slice.offset});
}

void Batcher::join(Batch& batch) {
  Slice& slice = batch.slice;
  had_ended_ = has_ended_;
  if (had_ended_ || has_passed_part()) {
    batch.input.truncate(slice.begin);
    slice.whole.reset();
    slice.line_feeds = 0;
  }
  if (slice.whole) {
    // What has been left lies just before it.
    batch.text = {batch.text.data() - rest_.size(), rest_.size() + batch.text.size()};
  } else if (rest_.size() <= std::min(slice.begin, batch.input.size() - slice.begin)) {
    // The shorter is copied to the other.
    slice.begin -= rest_.size();
    batch.input.overwrite(slice.begin, rest_.view());
    batch.text = batch.input.view().substr(slice.begin);
  } else {
    rest_ << batch.input.view().substr(slice.begin);
    std::swap(rest_, batch.input);
    batch.text = batch.input.view();
  }
  rest_.clear();
  line_feeds_ += slice.line_feeds;
  batch.source = source_;
  batch.has_document = finder_->has_document();
  batch.start = start_;
  batch.first_index = index_;
  batch.opening = std::exchange(opening_, std::nullopt);
  if (!error_) error_ = slice.error;
  has_ended_ |= slice.is_last || slice.error;
  is_joined_ = true;
}

const locate::Formula* Batcher::locate(Batch& batch) {
  if (had_ended_) return nullptr;
  const locate::Text text{{batch.text, *kernels_},
                          batch.start.offset,
                          has_ended_,
                          wants_surveys_ ? &batch.survey : nullptr};
  while (!whole_ && !has_passed_part()) {
    finder_->add_usual(text, batch.formulas);
    std::optional<locate::Formula> formula = finder_->next(text);
    if (!formula) {
      if (const locate::Formula* unfinished = finder_->long_formula()) return unfinished;
      clip(batch, finder_->settled());
      return nullptr;
    }
    if (formula->end - formula->begin <= options_->limits.window) {
      batch.formulas.push_back(std::move(*formula));
    } else {
      whole_ = std::move(formula);
    }
  }
  return has_passed_part() ? nullptr : &*whole_;
}

void Batcher::start_long(Batch& batch, const locate::Formula& formula, BatchConverter& converter,
                         Delivery& delivery) {
  clip(batch, formula.begin);
  if (has_passed_part()) return;
  in_long_formula_ = true;
  if (phase_ == Phase::within) {
    const std::string_view text = batch.text;
    batch.text = batch.text_between(batch.start.offset, formula.begin);
    converter.convert(batch);
    deliver(batch, delivery);
    batch.opening.reset();
    batch.text = text;
    drop_before(batch, formula.begin);
    if (delivery.stopped()) return;
    long_formula_.emplace(converter.stages(), delivery, formula, source_, batch.first_index,
                          batch.start);
  }
  ++batch.first_index;
}

void Batcher::clip(Batch& batch, std::uint64_t settled) {
  if (phase_ == Phase::before) {
    const std::optional<std::uint64_t> cut = find_cut(batch, part_.begin, settled);
    drop_before(batch, cut.value_or(settled));
    if (!cut) return;
    phase_ = Phase::within;
    // A line that reaches over both edges leaves this part nothing.
    if (*cut >= part_.end) return end_part_at(batch, *cut);
  }
  if (part_.is_last()) return;
  if (const std::optional<std::uint64_t> cut = find_cut(batch, part_.end, settled))
    end_part_at(batch, *cut);
}

void Batcher::end_part_at(Batch& batch, std::uint64_t end) {
  std::erase_if(batch.formulas,
                [end](const locate::Formula& formula) { return formula.begin >= end; });
  batch.text = batch.text_between(batch.start.offset, end);
  line_feeds_ = kernels_->count_line_feeds(batch.text);
  phase_ = Phase::after;
}

std::string_view Batcher::drop_before(Batch& batch, std::uint64_t end) {
  batch.first_index += std::erase_if(
      batch.formulas, [end](const locate::Formula& formula) { return formula.begin < end; });
  const std::string_view text = batch.text_between(batch.start.offset, end);
  warnings_->place(batch.start, text, false, *kernels_);
  const std::uint64_t line = batch.start.line;
  batch.start = batch.start.after(text, *kernels_);
  line_feeds_ -= batch.start.line - line;
  batch.text.remove_prefix(text.size());
  return text;
}

/// Leaves what is not settled for the next slice.
void Batcher::cut(Batch& batch) {
  if (has_ended_ && phase_ == Phase::before)
    drop_before(batch, batch.start.offset + batch.text.size());
  const std::size_t size =
      has_ended_ || has_passed_part() ? batch.text.size() : finder_->settled() - batch.start.offset;
  if (size == 0 && !batch.slice.whole && batch.text.size() == batch.input.size()) {
    // A formula of many slices is not copied for each.
    std::swap(rest_, batch.input);
    batch.text = {};
    start_ = batch.start;
  } else {
    rest_ << batch.text.substr(size);
    batch.text = batch.text.substr(0, size);
    const std::size_t all = std::exchange(line_feeds_, kernels_->count_line_feeds(rest_.view()));
    warnings_->place(batch.start, batch.text, has_ended_, *kernels_);
    start_ = batch.start.after(batch.text, all - line_feeds_, *kernels_);
  }
  index_ = batch.first_index + batch.formulas.size();
  if (batch.slice.is_last) close(batch);
  is_joined_ = batch.slice.is_deferred = false;
  --deferred_;
}

void Batcher::close(Batch& batch) {
  if (!options_->field.empty() && part_.is_last() && finder_->missed_field() && !error_) {
    error_ = SourceError{SourceError::Cause::no_such_field,
                         concat("no record has the field ", in_quotes(options_->field))};
  }
  batch.closing = Closing{nullptr, error_};
  if (part_.is_last() && warnings_->counts() != WarningCounts{}) {
    warnings_->place(start_, {}, true, *kernels_);
    batch.closing->warnings = std::make_unique<locate::SourceWarnings>(*warnings_);
  }
}

}  // namespace mathstream::pipeline
