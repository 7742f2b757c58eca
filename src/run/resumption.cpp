#include "run/resumption.hpp"

#include <filesystem>
#include <utility>

#include "dumps/io/errors.hpp"
#include "dumps/sink/staged_file.hpp"
#include "dumps/source/walker.hpp"
#include "support/ascii.hpp"

namespace mathstream::runs {
namespace {

/// It is hidden, so that a job that reads the folder passes over it. Shards may share a folder.
std::string checkpoint_path(const Destination& destination, Shard shard) {
  std::filesystem::path path(destination.path);
  if (destination.kind == Destination::Kind::folder) {
    if (shard.count == 1) return path / source::checkpoint_suffix;
    return path / concat(".", std::to_string(shard.number), "-of-", std::to_string(shard.count),
                         source::checkpoint_suffix);
  }
  return path.replace_filename(concat(".", path.filename().string(), source::checkpoint_suffix));
}

bool has_its_output(const Checkpoint& checkpoint, const Destination& destination) {
  if (destination.kind == Destination::Kind::folder) return true;
  const std::optional<struct stat> partial =
      io::status_of(sink::StagedFile::partial_path(destination.path));
  return partial && static_cast<std::uint64_t>(partial->st_size) >= checkpoint.output_size;
}

}  // namespace

Resumption::Resumption(const Job& job, const Options& options, const Destination& destination,
                       Account& account)
    : output_(job.output), file_(checkpoint_path(destination, job.shard)) {
  const std::uint64_t fingerprint = fingerprint_of(job, options);
  const std::uint64_t limits = fingerprint_of(options.limits);
  Journal journal;
  std::optional<Checkpoint> found = job.resume ? file_.load(journal) : std::nullopt;
  if (found && found->documents > 0 && has_its_output(*found, destination)) {
    if (found->fingerprint != fingerprint || found->limits.value_or(limits) != limits) refuse();
    // An earlier release wrote this for a run that began with --resume, and may have missed a
    // count.
    if (found->documents == UINT64_MAX) found.reset();
    earlier_ = found.value_or(Checkpoint{});
  }
  if (finished() > 0) {
    Outcome& outcome = account.outcome;
    outcome.failure_causes = std::move(journal.failure_causes);
    outcome.lost_members = std::move(journal.lost_members);
    outcome.failed_members = outcome.lost_members.size();
    if (outcome.failed_members > 0) outcome.status = Status::failures;
    earlier_warnings_ = std::move(journal.first_warnings);
  } else {
    file_.remove();
  }
  checkpoint_ = earlier_;
  checkpoint_.fingerprint = fingerprint;
  checkpoint_.limits = limits;
  if (destination.kind != Destination::Kind::folder) return;
  file_.save(checkpoint_, {});
  if (job.resume && !found) uncounted_before_ = file_.time();
}

void Resumption::refuse() const {
  throw io::UsageError(concat("the inputs or options have changed since the run into ", output_,
                              " was stopped; give the same ones, or leave out --resume"));
}

void Resumption::check(const Position& position) const {
  if (position.number == finished() && earlier_.trail.value_or(position.trail) != position.trail)
    refuse();
}

void Resumption::note_warnings(const Position& last, const Totals& totals) {
  for (const auto& [kind, location] : totals.first_warnings) {
    if (warned_by_.emplace(kind, last.number).second)
      unsaved_.first_warnings[kind] = {location, last.number};
  }
}

void Resumption::save(const Position& last, Totals totals, std::uint64_t output_size) {
  note_warnings(last, totals);
  add_difference(checkpoint_.totals, totals, accounted_);
  if (last.number >= checkpoint_.documents) {
    checkpoint_.documents = last.number;
    checkpoint_.trail = last.trail;
  }
  checkpoint_.output_size = output_size;
  file_.save(checkpoint_, std::exchange(unsaved_, {}));
  accounted_ = std::move(totals);
}

void Resumption::discard(const Position& last, Totals totals) {
  note_warnings(last, totals);
  unsaved_ = {};
  accounted_ = std::move(totals);
}

void Resumption::add_earlier(Totals& totals) const {
  add_difference(totals, earlier_.totals);
  for (const auto& [kind, first] : earlier_warnings_) {
    const auto own = warned_by_.find(kind);
    if (own == warned_by_.end() || own->second > first.document)
      totals.first_warnings[kind] = first.location;
  }
}

}  // namespace mathstream::runs
