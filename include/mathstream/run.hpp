#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "mathstream/converter.hpp"
#include "mathstream/options.hpp"
#include "mathstream/totals.hpp"

namespace mathstream {

/// What a task's split holds; docs/clusters.md describes each.
enum class SplitShape : std::uint8_t { automatic, lines, xml, list };

/// One of several runs that share their inputs; docs/clusters.md says how.
struct Shard {
  /// From 1.
  std::uint32_t number = 1;
  std::uint32_t count = 1;
};

/// Reads `K/N`. Nothing unless both are numbers, and K is from 1 to N.
std::optional<Shard> parse_shard(std::string_view text);

/// What to read and where to write.
struct Job {
  /// Files, folders and archives; `-` is standard input.
  std::vector<std::string> inputs;
  /// A file, folder or archive. Empty or `-` is standard output.
  std::string output;
  /// Globs for the documents to take, and for what to leave out.
  std::vector<std::string> include;
  std::vector<std::string> exclude;
  /// Continue a run into a folder or a file that was stopped.
  bool resume = false;
  /// A file that the caller will write, which must be no input.
  std::string report;
  /// If set, standard input is a task's split of this name: records, or a list of further inputs.
  std::string split{};
  SplitShape split_shape = SplitShape::automatic;
  Shard shard{};
  /// If set, it is given the output in place of standard output, on the thread that started the
  /// run.
  std::function<void(std::string_view)> take_output{};
};

/// How a run ended. The values are the program's exit statuses.
enum class Status : std::uint8_t { ok = 0, failures = 1, usage = 2, incomplete = 3 };

struct Progress {
  /// Of the input files, as they are stored.
  std::uint64_t bytes = 0;
  /// Their size, if and when it is known.
  std::optional<std::uint64_t> total_bytes;
  Totals totals;
};

/// Hears of a run, on the thread that started it.
class Observer {
 public:
  virtual ~Observer() = default;
  virtual void report(const Failure& failure) = 0;
  /// Trouble with an input, a member or the output, as a whole sentence.
  virtual void complain(const std::string& message) = 0;
  /// Measuring the input takes a walk through it, so it is done only if this is true.
  [[nodiscard]] virtual bool wants_progress() const { return false; }
  virtual void progress(const Progress& /*progress*/) {}
  /// Asked several times a second. Once it is true the run ends, in a state that can be resumed.
  [[nodiscard]] virtual bool wants_stop() { return false; }
  /// A member could not be read or stored, and the run goes on.
  virtual void lose_member(const std::string& message) { complain(message); }
  /// Something to know that is no trouble.
  virtual void note(const std::string& message) { complain(message); }
};

/// An input or a member that could not be read or stored.
struct LostSource {
  std::string source;
  std::string cause;
};

struct Outcome {
  Status status = Status::ok;
  Totals totals;
  /// Members of folders and archives that could not be read or stored.
  std::uint64_t failed_members = 0;
  /// Documents that an earlier run had finished.
  std::uint64_t resumed = 0;
  /// Whoever read the output has stopped reading.
  bool output_closed = false;
  /// Those that were searched for formulas, by this run or by the one that it resumed.
  std::uint64_t documents = 0;
  /// Every input was read to its end, and the output has its final name.
  bool complete = false;
  /// The observer asked for the stop.
  bool interrupted = false;
  /// `Job::resume` would go on from where it ended.
  bool can_resume = false;
  /// How many formulas failed for each cause, which is a message without the text that it quotes.
  std::map<std::string, std::uint64_t> failure_causes{};
  /// One for each of `failed_members`.
  std::vector<LostSource> lost_members{};
  std::vector<LostSource> lost_inputs{};
  /// How many files of each kind were met, such as `HTML` or `PDF`, and how many the globs left
  /// out.
  std::map<std::string, std::uint64_t> seen{};
  std::uint64_t left_out = 0;
};

/// Converts whole dumps. It writes only to `job.output`.
Outcome run(const Job& job, const Options& options, Observer& observer);

}  // namespace mathstream
