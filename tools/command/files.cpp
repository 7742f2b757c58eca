#include "files.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>
#include <utility>

#include "status.hpp"

namespace mathstream::command {
namespace {

bool wait_for(int descriptor, short event, int milliseconds) {
  pollfd request{descriptor, event, 0};
  return poll(&request, 1, milliseconds) != 0;
}

/// Whether a failed call is worth repeating; a stream that does not block is waited for.
bool may_retry(int descriptor, short event) {
  return errno == EINTR || (errno == EAGAIN && wait_for(descriptor, event, -1));
}

}  // namespace

File::File(int descriptor, std::string name, Use use, bool owned)
    : descriptor_(descriptor), name_(std::move(name)), use_(use), owned_(owned) {
  if (descriptor_ < 0) fail();
}

File File::open(const std::string& path) {
  if (path == "-") return {STDIN_FILENO, path, Use::read, false};
  return {::open(path.c_str(), O_RDONLY | O_CLOEXEC), path, Use::read, true};
}

File File::create(const std::string& path) {
  if (path.empty() || path == "-") return {STDOUT_FILENO, "standard output", Use::write, false};
  return {::open(path.c_str(), O_WRONLY | O_CREAT | O_CLOEXEC, 0666), path, Use::write, true};
}

File::~File() {
  if (owned_) ::close(descriptor_);
}

std::size_t File::read(std::span<char> into) {
  while (true) {
    const ssize_t size = ::read(descriptor_, into.data(), into.size());
    if (size >= 0) return static_cast<std::size_t>(size);
    if (!may_retry(descriptor_, POLLIN)) fail();
  }
}

bool File::ready_within(std::chrono::milliseconds patience) const {
  return wait_for(descriptor_, POLLIN, static_cast<int>(patience.count()));
}

void File::write(std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t size = ::write(descriptor_, bytes.data(), bytes.size());
    if (size >= 0) {
      bytes.remove_prefix(static_cast<std::size_t>(size));
    } else if (!may_retry(descriptor_, POLLOUT)) {
      fail();
    }
  }
}

void File::close() {
  if (std::exchange(owned_, false) && ::close(descriptor_) != 0) fail();
}

bool File::is(const std::string& path) const {
  struct stat own {};
  struct stat other {};
  const int found = path == "-" ? fstat(STDIN_FILENO, &other) : stat(path.c_str(), &other);
  return found == 0 && fstat(descriptor_, &own) == 0 && S_ISREG(own.st_mode) &&
         own.st_dev == other.st_dev && own.st_ino == other.st_ino;
}

void File::truncate() {
  if (owned_ && ftruncate(descriptor_, 0) != 0 && errno != EINVAL) fail();
}

void File::fail() const {
  const std::string cause = std::generic_category().message(errno);
  if (use_ == Use::read) throw ReadError("cannot read " + name_ + ": " + cause);
  throw Stop(Status::incomplete, "cannot write " + name_ + ": " + cause);
}

}  // namespace mathstream::command
