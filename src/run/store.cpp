#include "run/store.hpp"

#include <algorithm>
#include <utility>

#include "dumps/io/errors.hpp"
#include "support/ascii.hpp"

namespace mathstream::runs {

void Account::complain(const std::string& message, Status status) {
  observer.complain(message);
  outcome.status = std::max(outcome.status, status);
  if (status == Status::failures) ++outcome.failed_members;
}

Store::Store(const Job& job, const Options& options, Account& account)
    : account_(&account),
      destination_(open_destination(job, options)),
      keeps_empty_(keeps_text(options)) {
  if (destination_.folder == nullptr) return;
  checkpoint_file_.emplace(destination_.folder->root());
  const std::uint64_t fingerprint = fingerprint_of(job, options);
  const std::uint64_t limits = fingerprint_of(options.limits);
  if (job.resume) {
    const std::optional<Checkpoint> found = checkpoint_file_->load();
    if (found && found->documents > 0 &&
        (found->fingerprint != fingerprint || found->limits.value_or(limits) != limits)) {
      throw io::UsageError(concat(
          job.output,
          " holds a run with other inputs or options; give the same ones, or leave out --resume"));
    }
    // With no checkpoint, no run was left unfinished there, and every file in it is whole.
    resumed_ = found.value_or(Checkpoint{.documents = UINT64_MAX, .totals = {}});
  }
  checkpoint_ = resumed_;
  checkpoint_.fingerprint = fingerprint;
  checkpoint_.limits = limits;
  checkpoint_file_->save(checkpoint_);
}

bool Store::has(const Pending& document) const {
  return document.number <= resumed_.documents && destination_.folder->has(document.entry.path);
}

void Store::begin(const std::string& /*source*/) {
  if (keeps_empty_) open_entry();
}

void Store::open_entry() {
  if (!std::exchange(entry_open_, true)) sink().begin(pending_.front().entry);
}

void Store::write(std::string_view output) {
  open_entry();
  sink().write(output);
}

void Store::end(const std::optional<SourceError>& error) {
  const Pending document = std::move(pending_.front());
  pending_.pop_front();
  if (error) {
    account_->complain(concat(document.source, ": ", error->message),
                       document.is_member ? Status::failures : Status::usage);
  }
  bool stored = entry_open_ && document.whole && !error;
  try {
    if (std::exchange(entry_open_, false)) sink().end(stored);
  } catch (const sink::EntryError& failure) {
    account_->complain(failure.what(), Status::failures);
    stored = false;
  }
  if (checkpoint_file_) note_progress(document, stored);
}

/// A document with no file is read again by a run that resumes, and is counted then.
void Store::note_progress(const Pending& document, bool stored) {
  Totals now = converter_->totals();
  // The converter counts its input as it gets it, ahead of what it has delivered.
  now.bytes_in = before_document_.bytes_in + document.bytes_in;
  if (stored) {
    add_difference(checkpoint_.totals, now, before_document_);
    checkpoint_.documents = std::max(checkpoint_.documents, document.number);
    checkpoint_file_->save(checkpoint_);
  }
  before_document_ = std::move(now);
}

void Store::finish(bool whole) {
  if (std::exchange(entry_open_, false)) sink().end(false);
  const std::string note = sink().finish(whole);
  if (!note.empty()) account_->observer.complain(note);
  if (whole && checkpoint_file_) checkpoint_file_->remove();
}

}  // namespace mathstream::runs
