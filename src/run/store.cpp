#include "run/store.hpp"

#include <algorithm>
#include <utility>

#include "dumps/io/errors.hpp"
#include "shapes/emitter.hpp"
#include "support/ascii.hpp"

namespace mathstream::runs {

Store::Store(const Job& job, const Options& options, Account& account)
    : account_(&account),
      destination_(destination_of(job, options)),
      keeps_empty_(keeps_text(options)),
      is_one_page_(options.emit == Emit::review),
      fails_fast_(options.fail_fast) {
  using Kind = Destination::Kind;
  if (destination_.kind == Kind::folder) {
    auto folder = std::make_unique<sink::FolderSink>(destination_.path, job.inputs, job.shard);
    folder_ = folder.get();
    sink_ = std::move(folder);
    if (job.resume) folder_->replace_partial_files();
  }
  // The report may be meant for that folder.
  check_report(job.report);
  if (destination_.kind == Kind::folder || (destination_.kind == Kind::file && !is_one_page_))
    saved_size_ = resumption_.emplace(job, options, destination_, account).output_size();
  if (destination_.kind >= Kind::archive) sink_ = sink::make_archive_sink(destination_.path);
  if (destination_.path.empty() && job.take_output)
    sink_ = sink::make_function_sink(job.take_output);
  if (!sink_) sink_ = sink::make_file_sink(destination_.path, saved_size_);
  if (sink_->is_terminal() && shapes::writes_raw_bytes(options))
    throw io::UsageError(std::string(sink::binary_on_terminal));
}

void Store::reach(const Position& position) {
  reached_ = position.number;
  if (resumption_) resumption_->check(position);
}

bool Store::has(const Pending& document) const {
  return resumption_ && document.position.number <= resumption_->finished() &&
         (folder_ == nullptr || folder_->time_of(document.entry.path));
}

Store::Pending& Store::expect(Pending document, std::int64_t changed) {
  if (const auto before = resumption_ ? resumption_->uncounted_before() : std::nullopt) {
    const std::optional<std::int64_t> written = folder_->time_of(document.entry.path);
    document.is_stored = written && *written<*before&& * written> changed;
    if (document.is_stored) ++account_->outcome.resumed;
  }
  const Outcome& outcome = account_->outcome;
  if (fails_fast_)
    document.walked = {outcome.documents, outcome.resumed, outcome.left_out, outcome.seen};
  return pending_.emplace_back(std::move(document));
}

/// In a folder, a document with no file is read again, and is counted then.
bool Store::is_catching_up() const {
  return folder_ == nullptr && resumption_ && resumption_->finished() > 0 &&
         reached_ <= resumption_->finished();
}

void Store::lose(LostSource lost, Status status) {
  if (is_catching_up()) return;
  const std::string message = concat("cannot read ", lost.source, ": ", lost.cause);
  lose(std::move(lost), message, status);
}

void Store::lose(LostSource lost, const std::string& message, Status status) {
  if (resumption_ && folder_ == nullptr && status == Status::failures) resumption_->note_loss(lost);
  account_->lose(std::move(lost), message, status);
}

void Store::report(const Failure& failure) {
  const std::string& cause = account_->count(failure);
  if (resumption_) resumption_->note_failure(cause);
  account_->observer.report(failure);
}

/// Each checkpoint ends a compressed stream, so they grow rarer as the file grows. They depend on
/// nothing but the documents, so that the file is the same whether the run was stopped or not.
bool Store::is_checkpoint_due() const {
  constexpr std::uint64_t least = std::uint64_t{256} << 10U;
  constexpr std::uint64_t most = std::uint64_t{32} << 20U;
  const std::uint64_t interval = std::clamp(saved_size_, least, most);
  // After an input has broken, a later run has to try that again.
  return folder_ == nullptr && resumption_ && account_->outcome.status <= Status::failures &&
         (unsaved_out_ >= interval || unsaved_in_ >= 8 * interval);
}

/// The converter counts its input as it gets it, ahead of what it has delivered.
Totals Store::delivered() const {
  Totals totals = converter_->totals();
  totals.bytes_in = bytes_in_;
  return totals;
}

void Store::begin(const std::string& /*source*/) {
  Pending& document = pending_.front();
  walked_ = std::move(document.walked);
  if (is_checkpoint_due()) {
    saved_size_ = sink_->secure();
    resumption_->save(document.after, delivered(), saved_size_);
    unsaved_in_ = unsaved_out_ = 0;
  }
  if (!document.doubt.empty()) formulas_before_ = converter_->totals().formulas;
  if (keeps_empty_ && !document.is_stored) open_entry();
}

void Store::open_entry() {
  if (!std::exchange(entry_open_, true)) sink_->begin(pending_.front().entry);
}

void Store::write(std::string_view output) {
  // A page for review comes after the last document, even if that was cut short.
  if (is_one_page_) return sink_->write(output);
  if (pending_.front().is_stored) return;
  open_entry();
  unsaved_out_ += output.size();
  sink_->write(output);
}

void Store::end(const std::optional<SourceError>& error) {
  Pending document = std::move(pending_.front());
  pending_.pop_front();
  if (error && error->cause == SourceError::Cause::broken_off) {
    lose({document.source, error->message},
         document.is_member ? Status::failures : Status::incomplete);
  } else if (error) {
    lose({document.source, error->message}, concat(document.source, ": ", error->message),
         document.is_member ? Status::failures : Status::usage);
  } else if (document.whole && !document.doubt.empty() &&
             converter_->totals().formulas == formulas_before_) {
    document.whole = false;
    lose({document.source, document.doubt},
         document.is_member ? Status::failures : Status::incomplete);
  }
  bool stored = entry_open_ && document.whole && !error;
  try {
    if (std::exchange(entry_open_, false)) sink_->end(stored);
  } catch (const sink::EntryError& failure) {
    lose({document.source, failure.what()}, failure.what(), Status::failures);
    stored = false;
  }
  bytes_in_ += document.bytes_in;
  unsaved_in_ += document.bytes_in;
  if (folder_ == nullptr) return;
  stored || document.is_stored ? resumption_->save(document.position, delivered(), 0)
                               : resumption_->discard(document.position, delivered());
}

void Store::finish(bool whole) {
  if (walked_ && converter_->stopped()) {
    Outcome& outcome = account_->outcome;
    outcome.documents = walked_->documents;
    outcome.resumed = walked_->resumed;
    outcome.left_out = walked_->left_out;
    outcome.seen = std::move(walked_->seen);
  }
  if (whole && resumption_ && (is_catching_up() || reached_ < resumption_->finished()))
    resumption_->refuse();
  if (std::exchange(entry_open_, false)) sink_->end(false);
  const std::string note = sink_->finish(whole);
  if (!note.empty()) account_->observer.complain(note);
  if (whole && resumption_) resumption_->remove();
}

Totals Store::totals() const {
  Totals totals = converter_->totals();
  if (resumption_) resumption_->add_earlier(totals);
  return totals;
}

}  // namespace mathstream::runs
