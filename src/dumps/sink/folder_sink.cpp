#include "dumps/sink/folder_sink.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <filesystem>

#include "dumps/io/errors.hpp"
#include "support/ascii.hpp"

namespace mathstream::sink {
namespace {

namespace fs = std::filesystem;

constexpr int folder_flags = O_RDONLY | O_DIRECTORY | O_CLOEXEC;

/// Shards share the folder, and each marks a byte of its own in it. Any other run has it alone.
bool lock(int folder, Shard shard) {
  if (flock(folder, (shard.count == 1 ? LOCK_EX : LOCK_SH) | LOCK_NB) != 0)
    return errno != EWOULDBLOCK;
  struct flock mark {};
  mark.l_type = F_RDLCK;
  mark.l_start = shard.number;
  mark.l_len = 1;
  fcntl(folder, F_OFD_SETLK, &mark);
  // A folder cannot be locked for writing, but asking whether it could be shows any other mark.
  mark.l_type = F_WRLCK;
  return fcntl(folder, F_OFD_GETLK, &mark) != 0 || mark.l_type == F_UNLCK;
}

}  // namespace

std::string safe_path(std::string_view name) {
  std::string path;
  while (!name.empty()) {
    const std::string_view part = name.substr(0, name.find('/'));
    name.remove_prefix(std::min(part.size() + 1, name.size()));
    if (part.empty() || part == ".") continue;
    if (!path.empty()) path += '/';
    if (part == ".." || (path.empty() && part.starts_with(own_prefix))) path += '_';
    path += part;
  }
  std::ranges::replace(path, '\0', '_');
  std::ranges::replace(path, '\\', '_');
  return path.empty() ? "unnamed" : path;
}

FolderSink::FolderSink(const std::string& root, const std::vector<std::string>& inputs, Shard shard)
    : root_name_(root),
      staging_name_(concat(own_prefix, "writing",
                           shard.count == 1 ? "" : "-" + std::to_string(shard.number))) {
  std::error_code error;
  fs::create_directories(root, error);
  root_ = io::Descriptor(open(root.c_str(), folder_flags));
  struct stat status {};
  if (!root_.is_open() || fstat(root_.get(), &status) != 0) {
    throw io::OutputError(error ? error.value() : errno, root);
  }
  identity_ = io::identity_of(status);
  if (!lock(root_.get(), shard)) {
    throw io::UsageError(concat("another run is writing to ", root));
  }
  const fs::path real_root = fs::canonical(root);
  for (const std::string& input : inputs) {
    const fs::path relative =
        fs::canonical(input == "-" ? "/dev/stdin" : input, error).lexically_relative(real_root);
    if (error || relative.empty() || *relative.begin() == "..") continue;
    if (relative == ".") throw io::UsageError(concat(root, " is also an input"));
    inputs_.push_back(relative);
  }
}

void FolderSink::begin(const Entry& entry) {
  for (const std::string& input : inputs_) {
    if (entry.path == input || entry.path.starts_with(input + '/')) {
      throw io::UsageError(
          concat("the output ", entry.path, " in ", root_name_, " would overwrite an input"));
    }
  }
  path_ = entry.path;
  unlinkat(root(), staging_name_.c_str(), 0);
  file_.emplace(io::Descriptor(openat(root(), staging_name_.c_str(),
                                      O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666)),
                fs::path(root_name_) / path_);
  compressor_.emplace(*file_, io::compression_of_name(path_));
}

void FolderSink::end(bool whole) {
  compressor_->finish();
  const std::string path = concat(path_, whole ? "" : partial_suffix);
  const std::string name = path.substr(path.rfind('/') + 1);
  if (whole && replaces_partial_files_)
    unlinkat(folder_for(path), concat(name, partial_suffix).c_str(), 0);
  if (renameat(root(), staging_name_.c_str(), folder_for(path), name.c_str()) != 0) fail(path);
}

std::string FolderSink::finish(bool /*whole*/) {
  unlinkat(root(), staging_name_.c_str(), 0);
  return {};
}

std::optional<std::int64_t> FolderSink::time_of(const std::string& path) const {
  struct stat status {};
  if (fstatat(root(), path.c_str(), &status, AT_SYMLINK_NOFOLLOW) != 0 || !S_ISREG(status.st_mode))
    return std::nullopt;
  return io::nanoseconds_of(status.st_mtim);
}

int FolderSink::folder_for(const std::string& path) {
  const std::size_t slash = path.rfind('/');
  if (slash == npos) return root();
  const std::string folder_path = path.substr(0, slash);
  if (folder_path == folder_path_) return folder_.get();

  io::Descriptor folder;
  for (const fs::path& name : fs::path(folder_path)) {
    const int parent = folder.is_open() ? folder.get() : root();
    if (mkdirat(parent, name.c_str(), 0777) != 0 && errno != EEXIST) fail(path);
    const int opened = openat(parent, name.c_str(), folder_flags | O_NOFOLLOW);
    if (opened < 0) fail(path);
    folder = io::Descriptor(opened);
  }
  folder_ = std::move(folder);
  folder_path_ = folder_path;
  return folder_.get();
}

void FolderSink::fail(const std::string& path) const {
  const int error = errno;
  const io::OutputError failure(error, fs::path(root_name_) / path);
  const bool is_the_names_fault = error == ENOTDIR || error == EISDIR || error == ELOOP ||
                                  error == ENAMETOOLONG || error == EILSEQ || error == EINVAL;
  if (is_the_names_fault) throw EntryError(failure.what());
  throw io::OutputError(failure);
}

}  // namespace mathstream::sink
