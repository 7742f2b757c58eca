#include "run/checkpoint.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <array>
#include <filesystem>
#include <sstream>
#include <string_view>
#include <utility>

#include "dumps/io/errors.hpp"
#include "support/ascii.hpp"

namespace mathstream::runs {
namespace {

constexpr const char* file_name = ".mathstream-resume";
constexpr std::string_view format = "mathstream-resume 1";
// One write of less than a page, which a kill cannot tear.
constexpr std::size_t file_size = 2048;

constexpr std::array<std::pair<std::string_view, std::uint64_t Totals::*>, 12> counts{{
    {"formulas", &Totals::formulas},
    {"converted", &Totals::converted},
    {"no_content", &Totals::no_content},
    {"presentation_only", &Totals::presentation_only},
    {"failed", &Totals::failed},
    {"events", &Totals::events},
    {"events_materialized", &Totals::events_materialized},
    {"bytes_in", &Totals::bytes_in},
    {"bytes_out", &Totals::bytes_out},
    {"inferred", &Totals::inferred},
    {"guessed", &Totals::guessed},
    {"unresolved", &Totals::unresolved},
}};

/// The counts by kind, and what their keys start with.
constexpr std::array<std::pair<std::string_view, decltype(Totals::warnings) Totals::*>, 2> kinds{{
    {"warning:", &Totals::warnings},
    {"guess:", &Totals::guesses},
}};

/// FNV-1a.
std::uint64_t hash_of(std::string_view text) {
  std::uint64_t hash = 14695981039346656037U;
  for (const char c : text) hash = (hash ^ static_cast<unsigned char>(c)) * 1099511628211U;
  return hash;
}

void set(Checkpoint& checkpoint, const std::string& key, std::uint64_t value) {
  if (key == "fingerprint") checkpoint.fingerprint = value;
  if (key == "limits") checkpoint.limits = value;
  if (key == "documents") checkpoint.documents = value;
  for (const auto& [prefix, by_kind] : kinds) {
    if (key.starts_with(prefix)) (checkpoint.totals.*by_kind)[key.substr(prefix.size())] = value;
  }
  for (const auto& [name, count] : counts) {
    if (key == name) checkpoint.totals.*count = value;
  }
}

}  // namespace

// Stored checkpoints depend on this text: a new option may add to it only when it is not at its
// default.
std::uint64_t fingerprint_of(const Job& job, const Options& options) {
  std::ostringstream text;
  text << int(options.from) << ' ' << int(options.to) << ' ' << int(options.mapping) << ' '
       << int(options.emit) << ' ' << options.keep_ids << options.keep_annotations << ' '
       << options.field << '\n'
       << options.encoding << '\n';
  for (const std::string& input : job.inputs) {
    text << std::filesystem::path(input).lexically_normal().concat("/").lexically_normal().string();
    const std::optional<struct stat> status = io::status_of(input);
    if (status && S_ISREG(status->st_mode)) text << ' ' << status->st_size;
    text << '\n';
  }
  for (const std::string& glob : job.include) text << '+' << glob << '\n';
  for (const std::string& glob : job.exclude) text << '-' << glob << '\n';
  if (infers(options)) text << "infer\n" << options.notation.text();

  return hash_of(text.str());
}

std::uint64_t fingerprint_of(const Limits& limits) {
  std::ostringstream text;
  text << limits.window << ' ' << limits.held << ' ' << limits.depth << ' ' << limits.expansion
       << ' ' << limits.archive_depth;
  return hash_of(text.str());
}

std::optional<Checkpoint> CheckpointFile::load() const {
  const io::Descriptor file(openat(folder_, file_name, O_RDONLY | O_CLOEXEC));
  if (!file.is_open()) return std::nullopt;
  std::string text(file_size, ' ');
  // A run that was killed before its first write leaves an empty file.
  if (read(file.get(), text.data(), text.size()) == 0) return Checkpoint{};
  if (!text.starts_with(concat(format, "\n"))) {
    throw io::UsageError(
        concat(file_name, " is damaged, or from a later version; run without --resume"));
  }
  Checkpoint checkpoint;
  std::istringstream lines(text.substr(format.size()));
  std::string key;
  for (std::uint64_t value = 0; lines >> key >> value;) set(checkpoint, key, value);
  return checkpoint;
}

void CheckpointFile::save(const Checkpoint& checkpoint) {
  std::string text = concat(format, "\n");
  const auto add = [&text](std::string_view key, std::uint64_t value) {
    text.append(key).append(" ").append(std::to_string(value)).append("\n");
  };
  add("fingerprint", checkpoint.fingerprint);
  if (checkpoint.limits) add("limits", *checkpoint.limits);
  add("documents", checkpoint.documents);
  for (const auto& [name, count] : counts) add(name, checkpoint.totals.*count);
  for (const auto& [prefix, by_kind] : kinds) {
    for (const auto& [kind, count] : checkpoint.totals.*by_kind) add(concat(prefix, kind), count);
  }
  text.resize(file_size, ' ');

  if (!file_.is_open()) {
    file_ = io::Descriptor(
        openat(folder_, file_name, O_WRONLY | O_CREAT | O_NOFOLLOW | O_CLOEXEC, 0666));
  }
  if (!file_.is_open() || pwrite(file_.get(), text.data(), text.size(), 0) < 0) {
    throw io::OutputError(errno, file_name);
  }
}

void CheckpointFile::remove() const { unlinkat(folder_, file_name, 0); }

void add_difference(Totals& sum, const Totals& now, const Totals& before) {
  for (const auto& [name, count] : counts) sum.*count += now.*count - before.*count;
  for (const auto& [prefix, by_kind] : kinds) {
    for (const auto& [kind, count] : now.*by_kind) {
      const auto earlier = (before.*by_kind).find(kind);
      const std::uint64_t added =
          count - (earlier == (before.*by_kind).end() ? 0 : earlier->second);
      if (added > 0) (sum.*by_kind)[kind] += added;
    }
  }
}

}  // namespace mathstream::runs
