#include "run/destination.hpp"

#include <unistd.h>

#include <algorithm>
#include <filesystem>
#include <map>

#include "dumps/io/compression.hpp"
#include "dumps/io/errors.hpp"
#include "dumps/sink/sink.hpp"
#include "formats/registry.hpp"
#include "identify/kinds.hpp"
#include "support/file_names.hpp"

namespace mathstream::runs {
namespace {

namespace fs = std::filesystem;

bool is_folder(const std::string& path) {
  const std::optional<struct stat> status = io::status_of(path);
  return status && S_ISDIR(status->st_mode);
}

using identify::Family;
using identify::Id;
using Kind = Destination::Kind;

const identify::Kind& content_named(const std::string& path) {
  return identify::by_name(identify::name_within(path));
}

/// A folder may have a dot in its name too, as in `run.2`.
bool is_named_as_file(const std::string& path, const Options& options) {
  const std::string extension = extension_of(path);
  return &identify::by_name(path) != &identify::plain_text() ||
         extension == formats::definition_of(options.to).extension ||
         is_one_of(extension, {".txt", ".om", ".out", ".bin"}) ||
         io::status_of(concat(path, sink::partial_suffix));
}

bool wants_folder(const Job& job, const Options& options) {
  if (job.output.ends_with('/') || is_folder(job.output)) return true;
  if (io::status_of(job.output) || is_named_as_file(job.output, options)) return false;
  const auto has_members = [](const std::string& input) {
    return is_folder(input) || content_named(input).family == Family::archive;
  };
  return job.resume || (keeps_text(options) && extension_of(job.output).empty() &&
                        std::ranges::any_of(job.inputs, has_members));
}

/// For an output that is no folder.
Kind kind_named(const std::string& path) {
  const identify::Kind& outer = identify::by_name(path);
  const identify::Kind& content = content_named(path);
  const bool is_unwritable =
      outer.family == Family::compression && io::compression_of_name(path) == io::Compression::none;
  const bool is_ours = content.id == Id::tar || content.id == Id::zip || content.id == Id::package;
  if (is_unwritable || (content.family >= Family::compression && !is_ours)) {
    throw io::UsageError(
        concat(path, " is named as ", (is_unwritable ? outer : content).title,
               ", which cannot be written; .zip, .tar, .gz, .bz2, .xz and .zst can"));
  }
  if (is_ours) return content.id == Id::package ? Kind::package : Kind::archive;
  const std::optional<struct stat> status = io::status_of(path);
  return path.empty() || path == "/dev/stdout" || (status && !S_ISREG(status->st_mode))
             ? Kind::stream
             : Kind::file;
}

bool lies_in(const std::string& path, const std::string& folder) {
  std::error_code error;
  const fs::path relative = fs::relative(path, folder, error);
  return !error && !relative.empty() && *relative.begin() != "..";
}

/// `path` is empty for standard output, which a shell has emptied already; in an input folder it
/// is only passed over.
void refuse_if_input(const std::string& path, const Job& job) {
  struct stat output {};
  const bool exists =
      (path.empty() ? fstat(STDOUT_FILENO, &output) : stat(path.c_str(), &output)) == 0;
  if (!exists || !S_ISREG(output.st_mode)) return;
  for (const std::string& input : job.inputs) {
    const std::optional<struct stat> status = io::status_of(input);
    if (!status) continue;
    if (io::identity_of(*status) == io::identity_of(output) ||
        (S_ISDIR(status->st_mode) && !path.empty() && lies_in(path, input))) {
      throw io::UsageError(concat(path.empty() ? "standard output" : path, " is also an input"));
    }
  }
}

}  // namespace

Destination destination_of(const Job& job, const Options& options) {
  const std::string path = job.output == "-" ? "" : job.output;
  if (!job.report.empty() && job.report != "-") {
    refuse_if_input(job.report, job);
    const std::optional<struct stat> status = io::status_of(job.report);
    std::error_code error;
    const bool is_file = !status || S_ISREG(status->st_mode);
    if (!path.empty() && is_file &&
        fs::weakly_canonical(fs::absolute(path), error) ==
            fs::weakly_canonical(fs::absolute(job.report), error)) {
      throw io::UsageError("the report and the output are the same file");
    }
  }
  const Kind kind = !path.empty() && wants_folder(job, options) ? Kind::folder : kind_named(path);
  if (options.emit == Emit::review && (job.resume || kind > Kind::file))
    throw io::UsageError(
        "--emit review writes one page: not a folder or an archive, and with no --resume");
  if (kind == Kind::folder) return {kind, path};
  if (job.resume && kind != Kind::file)
    throw io::UsageError(
        "--resume needs a folder or one file as the output, and not an archive or a pipe");
  if (!path.empty() || !job.take_output) refuse_if_input(path, job);
  if (!path.empty()) refuse_if_input(concat(path, sink::partial_suffix), job);
  return {kind, path};
}

void check_report(const std::string& path) {
  if (path.empty() || path == "-") return;
  if (is_folder(path) || path.ends_with('/')) throw io::OutputError(EISDIR, "the report " + path);
  const fs::path checked =
      io::status_of(path) ? fs::path(path) : fs::absolute(path).parent_path() / "";
  if (access(checked.c_str(), W_OK) != 0) throw io::OutputError(errno, "the report " + path);
}

std::vector<std::string> mirror_names(const std::vector<std::string>& inputs) {
  std::vector<std::string> names;
  std::map<std::string, std::size_t> uses;
  for (const std::string& input : inputs) {
    const fs::path path = (fs::absolute(input) / "").lexically_normal().parent_path();
    ++uses[names.emplace_back(input == "-" ? "stdin" : path.filename().string())];
  }
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (uses[names[i]] > 1) names[i] = inputs[i];
  }
  return names;
}

}  // namespace mathstream::runs
