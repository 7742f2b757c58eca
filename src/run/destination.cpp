#include "run/destination.hpp"

#include <unistd.h>

#include <algorithm>
#include <filesystem>
#include <map>

#include "dumps/io/errors.hpp"
#include "support/file_names.hpp"

namespace mathstream::runs {
namespace {

namespace fs = std::filesystem;

bool is_folder(const std::string& path) {
  const std::optional<struct stat> status = io::status_of(path);
  return status && S_ISDIR(status->st_mode);
}

bool wants_folder(const Job& job, const Options& options) {
  if (job.output.ends_with('/') || is_folder(job.output)) return true;
  if (io::status_of(job.output) || sink::is_archive_name(job.output)) return false;
  const auto has_members = [](const std::string& input) {
    return is_folder(input) || sink::is_archive_name(input);
  };
  return job.resume || (keeps_text(options) && extension_of(job.output).empty() &&
                        std::ranges::any_of(job.inputs, has_members));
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

Destination open_destination(const Job& job, const Options& options) {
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
  if (!path.empty() && wants_folder(job, options)) {
    auto folder = std::make_unique<sink::FolderSink>(path, job.inputs);
    sink::FolderSink* same = folder.get();
    return {std::move(folder), same};
  }
  if (job.resume) throw io::UsageError("--resume needs a folder as the output");
  refuse_if_input(path, job);
  if (!path.empty()) refuse_if_input(concat(path, sink::partial_suffix), job);
  return {sink::is_archive_name(path) ? sink::make_archive_sink(path) : sink::make_file_sink(path)};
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
