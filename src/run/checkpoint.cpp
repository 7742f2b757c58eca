#include "run/checkpoint.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <array>
#include <filesystem>
#include <iomanip>
#include <sstream>
#include <string_view>
#include <utility>

#include "dumps/io/errors.hpp"
#include "support/ascii.hpp"

namespace mathstream::runs {
namespace {

constexpr std::string_view format = "mathstream-resume 1";
// One write of less than a page, which a kill cannot tear. The journal follows it.
constexpr std::size_t head_size = 2048;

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

void set(Checkpoint& checkpoint, const std::string& key, std::uint64_t value) {
  if (key == "fingerprint") checkpoint.fingerprint = value;
  if (key == "limits") checkpoint.limits = value;
  if (key == "documents") checkpoint.documents = value;
  if (key == "trail") checkpoint.trail = value;
  if (key == "output_size") checkpoint.output_size = value;
  if (key == "journal_size") checkpoint.journal_size = value;
  for (const auto& [prefix, by_kind] : kinds) {
    if (key.starts_with(prefix)) (checkpoint.totals.*by_kind)[key.substr(prefix.size())] = value;
  }
  for (const auto& [name, count] : counts) {
    if (key == name) checkpoint.totals.*count = value;
  }
}

std::string text_of(const Journal& journal) {
  std::ostringstream text;
  for (const auto& [cause, count] : journal.failure_causes) {
    text << "cause " << std::quoted(cause) << ' ' << count << '\n';
  }
  for (const auto& [source, cause] : journal.lost_members) {
    text << "member " << std::quoted(source) << ' ' << std::quoted(cause) << '\n';
  }
  for (const auto& [kind, first] : journal.first_warnings) {
    text << "warning " << std::quoted(kind) << ' ' << std::quoted(first.location.source) << ' '
         << first.location.line << ' ' << first.location.column << ' ' << first.document << '\n';
  }
  return text.str();
}

bool read_journal(const std::string& text, Journal& journal) {
  std::istringstream in(text);
  for (std::string entry, name; in >> entry;) {
    in >> std::quoted(name);
    if (entry == "member") {
      in >> std::quoted(journal.lost_members.emplace_back(LostSource{name, {}}).cause);
    } else if (Journal::FirstWarning first; entry == "warning") {
      in >> std::quoted(first.location.source) >> first.location.line >> first.location.column >>
          first.document;
      Journal::FirstWarning& known = journal.first_warnings.try_emplace(name, first).first->second;
      if (first.document < known.document) known = first;
    } else if (std::uint64_t count = 0; in >> count) {
      journal.failure_causes[name] += count;
    }
    if (!in) return false;
  }
  return true;
}

}  // namespace

/// FNV-1a.
std::uint64_t hash_of(std::string_view text, std::uint64_t before) {
  for (const char c : text) before = digest_byte(before, c);
  return before;
}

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
  if (options.escaped) text << "escaped\n";
  if (job.shard.count > 1) text << "shard " << job.shard.number << '/' << job.shard.count << '\n';
  return hash_of(text.str());
}

std::uint64_t fingerprint_of(const Limits& limits) {
  std::ostringstream text;
  text << limits.window << ' ' << limits.held << ' ' << limits.depth << ' ' << limits.expansion
       << ' ' << limits.archive_depth;
  return hash_of(text.str());
}

std::optional<Checkpoint> CheckpointFile::load(Journal& journal) const {
  const io::Descriptor file(open(path_.c_str(), O_RDONLY | O_CLOEXEC));
  struct stat status {};
  if (!file.is_open() || fstat(file.get(), &status) != 0) return std::nullopt;
  // A run that was killed before its first write leaves an empty file.
  if (status.st_size == 0) return Checkpoint{};
  std::string text(static_cast<std::size_t>(status.st_size), ' ');
  text.resize(io::read_at(file, 0, text).value_or(0));
  const std::string head = text.substr(0, head_size);
  text.erase(0, head_size);
  // A run that was killed before its first checkpoint may have written a journal for it.
  if (head == std::string(head_size, '\0')) return Checkpoint{};

  Checkpoint checkpoint;
  std::istringstream lines(head.substr(std::min(format.size(), head.size())));
  std::string key;
  for (std::uint64_t value = 0; lines >> key >> value;) set(checkpoint, key, value);
  if (!head.starts_with(concat(format, "\n")) || text.size() < checkpoint.journal_size ||
      !read_journal(text.substr(0, checkpoint.journal_size), journal)) {
    throw io::UsageError(
        concat(path_, " is damaged, or from a later version; run without --resume"));
  }
  return checkpoint;
}

void CheckpointFile::save(Checkpoint& checkpoint, const Journal& added) {
  if (!file_.is_open())
    file_ = io::Descriptor(open(path_.c_str(), O_WRONLY | O_CREAT | O_NOFOLLOW | O_CLOEXEC, 0666));
  const bool has_entries =
      !added.failure_causes.empty() || !added.lost_members.empty() || !added.first_warnings.empty();
  const std::string entries = has_entries ? text_of(added) : "";
  if (!file_.is_open() || !io::write_at(file_, head_size + checkpoint.journal_size, entries))
    throw io::OutputError(errno, path_);
  checkpoint.journal_size += entries.size();

  std::string text = concat(format, "\n");
  const auto add = [&text](std::string_view key, std::uint64_t value) {
    text.append(key).append(" ").append(std::to_string(value)).append("\n");
  };
  add("fingerprint", checkpoint.fingerprint);
  if (checkpoint.limits) add("limits", *checkpoint.limits);
  add("documents", checkpoint.documents);
  if (checkpoint.trail) add("trail", *checkpoint.trail);
  add("output_size", checkpoint.output_size);
  add("journal_size", checkpoint.journal_size);
  for (const auto& [name, count] : counts) add(name, checkpoint.totals.*count);
  for (const auto& [prefix, by_kind] : kinds) {
    for (const auto& [kind, count] : checkpoint.totals.*by_kind) add(concat(prefix, kind), count);
  }
  text.resize(head_size, ' ');
  if (!io::write_at(file_, 0, text)) throw io::OutputError(errno, path_);
}

void CheckpointFile::remove() const { unlink(path_.c_str()); }

std::int64_t CheckpointFile::time() const {
  struct stat status {};
  return fstat(file_.get(), &status) == 0 ? io::nanoseconds_of(status.st_mtim) : 0;
}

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
