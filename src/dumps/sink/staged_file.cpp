#include "dumps/sink/staged_file.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <cstdio>
#include <filesystem>

#include "dumps/io/errors.hpp"
#include "dumps/sink/sink.hpp"
#include "support/ascii.hpp"

namespace mathstream::sink {

namespace {

/// A link is followed, so that it is its target that is replaced.
std::string target_of(const std::string& path) {
  return io::status_of(path) ? std::filesystem::canonical(path).string() : path;
}

io::Descriptor reopen(const std::string& partial, std::uint64_t kept) {
  io::Descriptor file(::open(partial.c_str(), O_WRONLY | O_APPEND | O_NOFOLLOW | O_CLOEXEC));
  if (file.is_open() && flock(file.get(), LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK)
    throw io::UsageError(concat("another run is writing to ", partial));
  if (!file.is_open() || ftruncate(file.get(), static_cast<off_t>(kept)) != 0)
    throw io::OutputError(errno, partial);
  return file;
}

}  // namespace

StagedFile::StagedFile(const std::string& path, std::uint64_t kept)
    : file_(open(path, kept), path.empty() ? "standard output" : path, kept),
      compressor_(file_, io::compression_of_name(path)) {
  if (kept > 0) compressor_.follow_earlier_streams();
}

std::string StagedFile::partial_path(const std::string& path) {
  return concat(target_of(path), partial_suffix);
}

void StagedFile::write(std::string_view bytes) {
  if (is_terminal_ && bytes.find('\0') != npos)
    throw io::UsageError(std::string(binary_on_terminal));
  compressor_.write(bytes);
}

std::uint64_t StagedFile::end_stream() {
  compressor_.end_stream();
  return file_.size();
}

io::Descriptor StagedFile::open(const std::string& path, std::uint64_t kept) {
  const std::optional<struct stat> old = path.empty() ? std::nullopt : io::status_of(path);
  io::Descriptor descriptor;
  if (path.empty() || path == "/dev/stdout") {
    descriptor = io::Descriptor(dup(STDOUT_FILENO));
  } else if (old && !S_ISREG(old->st_mode)) {
    descriptor = io::Descriptor(::open(path.c_str(), O_WRONLY | O_CLOEXEC));
  } else if (kept > 0) {
    final_path_ = target_of(path);
    descriptor = reopen(partial_path(path), kept);
  } else {
    final_path_ = target_of(path);
    const std::string partial = partial_path(path);
    unlink(partial.c_str());
    descriptor = io::Descriptor(::open(partial.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC,
                                       old ? old->st_mode & 0777U : 0666U));
    if (descriptor.is_open()) flock(descriptor.get(), LOCK_EX | LOCK_NB);
  }
  is_terminal_ = descriptor.is_open() && isatty(descriptor.get()) != 0;
  struct stat status {};
  if (descriptor.is_open() && fstat(descriptor.get(), &status) == 0)
    identity_ = io::identity_of(status);
  return descriptor;
}

std::string StagedFile::finish(bool whole) {
  compressor_.finish();
  if (final_path_.empty()) return {};
  const std::string partial = concat(final_path_, partial_suffix);
  if (whole) {
    if (std::rename(partial.c_str(), final_path_.c_str()) != 0)
      throw io::OutputError(errno, final_path_);
  } else if (file_.size() == 0) {
    unlink(partial.c_str());
  } else {
    return concat("the output is incomplete, and is kept as ", partial);
  }
  return {};
}

}  // namespace mathstream::sink
