#pragma once

#include <cstdint>
#include <deque>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "dumps/sink/folder_sink.hpp"
#include "mathstream/run.hpp"
#include "run/account.hpp"
#include "run/destination.hpp"
#include "run/resumption.hpp"

namespace mathstream::runs {

/// Puts each document's output in its place as the converter delivers it, and says when the run has
/// come to a checkpoint: in a folder after each file, and in one file now and then.
class Store final : public Receiver {
 public:
  /// What the walker counts, which runs ahead of the delivery.
  struct Walked {
    std::uint64_t documents;
    std::uint64_t resumed;
    std::uint64_t left_out;
    std::map<std::string, std::uint64_t> seen;
  };

  /// A document that the converter has been given and has not delivered in full.
  struct Pending {
    sink::Entry entry;
    std::string source;
    Position position;
    /// That of the document before it.
    Position after;
    bool is_member = false;
    /// It fails with this cause if it has no formula.
    std::string doubt{};
    /// It has its file already, and is only counted.
    bool is_stored = false;
    bool whole = true;
    std::uint64_t bytes_in = 0;
    /// Up to this one, if the run may stop at it.
    std::optional<Walked> walked{};
  };

  Store(const Job& job, const Options& options, Account& account);

  /// Must be set before anything is delivered.
  void watch(const Converter& converter) { converter_ = &converter; }
  [[nodiscard]] sink::Sink& sink() const { return *sink_; }
  [[nodiscard]] bool makes_package() const {
    return destination_.kind == Destination::Kind::package;
  }

  /// Every document comes here, in its turn, whether it has an output or not.
  void reach(const Position& position);
  /// Whether an earlier run has finished and counted the document.
  [[nodiscard]] bool has(const Pending& document) const;
  /// The reference lasts until the document has been delivered. `changed` is when its input did.
  Pending& expect(Pending document, std::int64_t changed);
  /// A source that cannot be read.
  void lose(LostSource lost, Status status);
  void finish(bool whole);
  /// This run's with those of the one that it resumed.
  [[nodiscard]] Totals totals() const;
  [[nodiscard]] bool can_resume() const { return resumption_ && resumption_->has_checkpoint(); }

  void begin(const std::string& source) override;
  void write(std::string_view output) override;
  void report(const Failure& failure) override;
  void end(const std::optional<SourceError>& error) override;
  [[nodiscard]] bool wants_no_more_sources() const override {
    return fails_fast_ && account_->outcome.status != Status::ok;
  }

 private:
  void open_entry();
  void lose(LostSource lost, const std::string& message, Status status);
  /// The account of what lies before here is the earlier run's.
  [[nodiscard]] bool is_catching_up() const;
  [[nodiscard]] bool is_checkpoint_due() const;
  [[nodiscard]] Totals delivered() const;

  Account* account_;
  const Converter* converter_ = nullptr;
  Destination destination_;
  std::unique_ptr<sink::Sink> sink_;
  /// The same object, if the output is a folder.
  sink::FolderSink* folder_ = nullptr;
  bool keeps_empty_;
  bool is_one_page_;
  bool fails_fast_;
  std::deque<Pending> pending_;
  bool entry_open_ = false;
  std::uint64_t formulas_before_ = 0;
  /// Up to the last document that was delivered.
  std::optional<Walked> walked_;

  std::optional<Resumption> resumption_;
  std::uint64_t reached_ = 0;
  /// Of the documents that have been delivered.
  std::uint64_t bytes_in_ = 0;
  /// Since the last checkpoint, and in the file at that.
  std::uint64_t unsaved_in_ = 0;
  std::uint64_t unsaved_out_ = 0;
  std::uint64_t saved_size_ = 0;
};

}  // namespace mathstream::runs
