#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "dumps/io/files.hpp"
#include "mathstream/run.hpp"
#include "support/digest.hpp"

namespace mathstream::runs {

/// What an account has beside its counts.
struct Journal {
  struct FirstWarning {
    Location location;
    std::uint64_t document = 0;
  };

  std::map<std::string, std::uint64_t> failure_causes;
  std::vector<LostSource> lost_members;
  std::map<std::string, FirstWarning> first_warnings;
};

/// How far a run has come. Documents are finished in a stable order, so a count says which.
struct Checkpoint {
  /// Stands for the inputs and the options that decide the output.
  std::uint64_t fingerprint = 0;
  /// The same for the limits. A checkpoint that lacks it goes on under any.
  std::optional<std::uint64_t> limits{};
  std::uint64_t documents = 0;
  /// Stands for the names and sizes of those. A checkpoint that lacks it goes on with any.
  std::optional<std::uint64_t> trail{};
  /// Of an output that is one file.
  std::uint64_t output_size = 0;
  std::uint64_t journal_size = 0;
  /// Of the documents that are not read again.
  Totals totals{};
};

std::uint64_t hash_of(std::string_view text, std::uint64_t before = empty_digest);
std::uint64_t fingerprint_of(const Job& job, const Options& options);
std::uint64_t fingerprint_of(const Limits& limits);

/// A checkpoint with its journal. It is there only while a run is unfinished.
class CheckpointFile {
 public:
  explicit CheckpointFile(std::string path) : path_(std::move(path)) {}

  std::optional<Checkpoint> load(Journal& journal) const;
  /// Appends `added` to the journal, which grows `checkpoint.journal_size`.
  void save(Checkpoint& checkpoint, const Journal& added);
  void remove() const;
  /// Of the last save, in nanoseconds by the file system's clock.
  [[nodiscard]] std::int64_t time() const;

 private:
  std::string path_;
  io::Descriptor file_;
};

/// Adds what `now` has beyond `before` to `sum`.
void add_difference(Totals& sum, const Totals& now, const Totals& before = {});

}  // namespace mathstream::runs
