#include "dumps/sink/staged_file.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <cstdio>
#include <filesystem>

#include "dumps/io/errors.hpp"
#include "dumps/sink/sink.hpp"
#include "support/ascii.hpp"

namespace mathstream::sink {

StagedFile::StagedFile(const std::string& path)
    : file_(open(path), path.empty() ? "standard output" : path),
      compressor_(file_, io::compression_of_name(path)) {}

io::Descriptor StagedFile::open(const std::string& path) {
  const std::optional<struct stat> old = path.empty() ? std::nullopt : io::status_of(path);
  io::Descriptor descriptor;
  if (path.empty() || path == "/dev/stdout") {
    descriptor = io::Descriptor(dup(STDOUT_FILENO));
  } else if (old && !S_ISREG(old->st_mode)) {
    descriptor = io::Descriptor(::open(path.c_str(), O_WRONLY | O_CLOEXEC));
  } else {
    // A link is followed, so that it is its target that is replaced.
    final_path_ = old ? std::filesystem::canonical(path).string() : path;
    const std::string partial = concat(final_path_, partial_suffix);
    unlink(partial.c_str());
    descriptor = io::Descriptor(::open(partial.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC,
                                       old ? old->st_mode & 0777U : 0666U));
  }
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
