#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "dumps/io/files.hpp"
#include "mathstream/run.hpp"

namespace mathstream::runs {

/// How far a run into a folder has come. Documents are finished in a stable order, so a count says
/// which.
struct Checkpoint {
  /// Stands for the inputs and the options that decide the output.
  std::uint64_t fingerprint = 0;
  /// The same for the limits. A checkpoint that lacks it goes on under any.
  std::optional<std::uint64_t> limits{};
  std::uint64_t documents = 0;
  /// Of those among them that have a whole file.
  Totals totals;
};

std::uint64_t fingerprint_of(const Job& job, const Options& options);
std::uint64_t fingerprint_of(const Limits& limits);

/// The checkpoint in an output folder. It is there only while a run is unfinished.
class CheckpointFile {
 public:
  explicit CheckpointFile(int folder) : folder_(folder) {}

  [[nodiscard]] std::optional<Checkpoint> load() const;
  void save(const Checkpoint& checkpoint);
  void remove() const;

 private:
  int folder_;
  io::Descriptor file_;
};

/// Adds what `now` has beyond `before` to `sum`.
void add_difference(Totals& sum, const Totals& now, const Totals& before = {});

}  // namespace mathstream::runs
