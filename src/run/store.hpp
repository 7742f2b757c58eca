#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <string>
#include <string_view>

#include "mathstream/run.hpp"
#include "run/checkpoint.hpp"
#include "run/destination.hpp"

namespace mathstream::runs {

/// Keeps the account of a run, and tells the observer of its troubles.
struct Account {
  Observer& observer;
  Outcome outcome{};

  /// A failed member costs only itself; anything else leaves the result incomplete.
  void complain(const std::string& message, Status status);
};

/// Puts each document's output in its place as the converter delivers it, and keeps the checkpoint.
class Store final : public Receiver {
 public:
  /// A document that the converter has been given and has not delivered in full.
  struct Pending {
    sink::Entry entry;
    std::string source;
    /// Its position among all the documents of the run, from 1.
    std::uint64_t number = 0;
    bool is_member = false;
    bool whole = true;
    std::uint64_t bytes_in = 0;
  };

  Store(const Job& job, const Options& options, Account& account);

  /// Must be set before anything is delivered.
  void watch(const Converter& converter) { converter_ = &converter; }
  [[nodiscard]] sink::Sink& sink() const { return *destination_.sink; }

  /// Whether an earlier run has finished the document.
  [[nodiscard]] bool has(const Pending& document) const;
  /// The reference lasts until the document has been delivered.
  Pending& expect(Pending document) { return pending_.emplace_back(std::move(document)); }
  /// What an earlier run counted for the documents that it finished.
  [[nodiscard]] const Totals& resumed_totals() const { return resumed_.totals; }
  void finish(bool whole);

  void begin(const std::string& source) override;
  void write(std::string_view output) override;
  void report(const Failure& failure) override { account_->observer.report(failure); }
  void end(const std::optional<SourceError>& error) override;

 private:
  void open_entry();
  void note_progress(const Pending& document, bool stored);

  Account* account_;
  const Converter* converter_ = nullptr;
  Destination destination_;
  bool keeps_empty_;
  std::deque<Pending> pending_;
  bool entry_open_ = false;

  std::optional<CheckpointFile> checkpoint_file_;
  Checkpoint resumed_;
  Checkpoint checkpoint_;
  Totals before_document_;
};

}  // namespace mathstream::runs
