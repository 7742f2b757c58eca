#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>

#include "mathstream/run.hpp"
#include "run/account.hpp"
#include "run/checkpoint.hpp"
#include "run/destination.hpp"

namespace mathstream::runs {

/// Where a document comes among all those of a run.
struct Position {
  /// From 1.
  std::uint64_t number = 0;
  /// Stands for the names and sizes of the documents up to it.
  std::uint64_t trail = empty_digest;
};

/// Keeps the checkpoint of a run into a folder or a file, and takes up that of an earlier one, so
/// that the account ends as an unbroken run's.
class Resumption {
 public:
  /// Gives `account` what the earlier run had in it.
  Resumption(const Job& job, const Options& options, const Destination& destination,
             Account& account);

  /// How many documents the earlier run finished, and the size of its file then.
  [[nodiscard]] std::uint64_t finished() const { return earlier_.documents; }
  [[nodiscard]] std::uint64_t output_size() const { return earlier_.output_size; }
  /// Set if a folder is resumed that has no account: a file from before this time is whole, but
  /// its document has to be counted.
  [[nodiscard]] std::optional<std::int64_t> uncounted_before() const { return uncounted_before_; }
  [[nodiscard]] bool has_checkpoint() const { return checkpoint_.documents > 0; }

  /// Throws if the documents so far are not those that the earlier run had.
  void check(const Position& position) const;
  [[noreturn]] void refuse() const;

  void note_failure(const std::string& cause) { ++unsaved_.failure_causes[cause]; }
  void note_loss(const LostSource& member) { unsaved_.lost_members.push_back(member); }
  /// All that has been counted since the last call, up to `totals`, is finished or else will be
  /// read again. `last` is the last document that it covers.
  void save(const Position& last, Totals totals, std::uint64_t output_size);
  void discard(const Position& last, Totals totals);
  void remove() const { file_.remove(); }

  /// Adds what the earlier run counted to this one's.
  void add_earlier(Totals& totals) const;

 private:
  void note_warnings(const Position& last, const Totals& totals);

  std::string output_;
  CheckpointFile file_;
  Checkpoint earlier_;
  std::map<std::string, Journal::FirstWarning> earlier_warnings_;
  std::optional<std::int64_t> uncounted_before_;
  Checkpoint checkpoint_;
  Journal unsaved_;
  Totals accounted_;
  /// For each kind of warning, the document by which this run first had it.
  std::map<std::string, std::uint64_t> warned_by_;
};

}  // namespace mathstream::runs
