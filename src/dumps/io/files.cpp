#include "dumps/io/files.hpp"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include "dumps/io/errors.hpp"
#include "support/diagnostics.hpp"
#include "support/slice_sizes.hpp"

namespace mathstream::io {
namespace {

constexpr int patience_in_milliseconds = 20;
constexpr int pulse_in_milliseconds = 100;
// A pipe's default of 64 KiB makes both ends wake up sixteen times as often.
constexpr int pipe_size = 1 << 20;
// A file stays open until it has been read, and with many jobs smaller ones would be too many.
constexpr std::uint64_t least_postponed_file = std::uint64_t{512} << 10U;

bool wait_for(int descriptor, short event, int milliseconds) {
  pollfd request{descriptor, event, 0};
  return poll(&request, 1, milliseconds) > 0;
}

/// Whether a failed call is worth repeating; a stream that does not block is waited for.
bool may_retry(int descriptor, short event) {
  if (errno != EAGAIN) return errno == EINTR;
  return wait_for(descriptor, event, -1) || errno == EINTR;
}

}  // namespace

Descriptor::~Descriptor() {
  if (is_open()) close(number_);
}

std::optional<struct stat> status_of(const std::string& path) {
  struct stat status {};
  const int result = path == "-" ? fstat(STDIN_FILENO, &status) : stat(path.c_str(), &status);
  return result == 0 ? std::optional(status) : std::nullopt;
}

std::optional<std::size_t> read_at(const Descriptor& file, std::uint64_t offset,
                                   std::span<char> into) {
  std::size_t filled = 0;
  while (filled < into.size()) {
    const ssize_t size = pread(file.get(), into.data() + filled, into.size() - filled,
                               static_cast<off_t>(offset + filled));
    if (size == 0) break;
    if (size < 0 && errno != EINTR) return std::nullopt;
    if (size > 0) filled += static_cast<std::size_t>(size);
  }
  return filled;
}

bool write_at(const Descriptor& file, std::uint64_t offset, std::string_view bytes) {
  for (std::size_t done = 0; done < bytes.size();) {
    const ssize_t size = pwrite(file.get(), bytes.data() + done, bytes.size() - done,
                                static_cast<off_t>(offset + done));
    if (size < 0 && errno != EINTR) return false;
    if (size > 0) done += static_cast<std::size_t>(size);
  }
  return true;
}

FileInput::FileInput(const std::string& path, std::size_t level, Meter& meter)
    : FileInput(
          Descriptor(path == "-" ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY | O_CLOEXEC)),
          level, meter) {}

FileInput::FileInput(Descriptor descriptor, std::size_t level, Meter& meter)
    : descriptor_(std::make_shared<Descriptor>(std::move(descriptor))),
      level_(level),
      meter_(&meter) {
  if (!descriptor_->is_open() || fstat(descriptor_->get(), &status_) != 0) {
    throw InputError(level, last_error());
  }
  seekable_ = S_ISREG(status_.st_mode) && lseek(descriptor_->get(), 0, SEEK_CUR) == 0;
  if (S_ISFIFO(status_.st_mode)) fcntl(descriptor_->get(), F_SETPIPE_SZ, pipe_size);
}

std::size_t FileInput::read(std::span<char> into) {
  if (meter_->on_activity) meter_->on_activity();
  if (!seekable_ && !wait_for(descriptor_->get(), POLLIN, patience_in_milliseconds)) {
    if (meter_->on_silence) meter_->on_silence();
    while (meter_->on_activity && !wait_for(descriptor_->get(), POLLIN, pulse_in_milliseconds)) {
      meter_->on_activity();
    }
  }
  while (true) {
    const ssize_t size = ::read(descriptor_->get(), into.data(), into.size());
    if (size == 0 && has_shrunk()) throw InputError(level_, std::string(shrunk_source));
    if (size >= 0) {
      meter_->bytes += static_cast<std::size_t>(size);
      position_ += static_cast<std::size_t>(size);
      return static_cast<std::size_t>(size);
    }
    if (!may_retry(descriptor_->get(), POLLIN)) throw InputError(level_, last_error());
  }
}

/// The files of `/sys` are shorter than they say from the start.
bool FileInput::has_shrunk() const {
  struct stat now {};
  return seekable_ && position_ < size() && fstat(descriptor_->get(), &now) == 0 &&
         now.st_size < status_.st_size;
}

Postponed FileInput::postpone() {
  if (!seekable_ || size() < least_postponed_file || position_ >= size()) return {};
  const std::size_t count = next_postponed_size(size() - position_);
  if (lseek(descriptor_->get(), static_cast<off_t>(count), SEEK_CUR) < 0) return {};
  meter_->bytes += count;
  return {count, [file = descriptor_, offset = std::exchange(position_, position_ + count),
                  level = level_](std::span<char> into) {
            const std::optional<std::size_t> filled = io::read_at(*file, offset, into);
            if (!filled) throw InputError(level, last_error());
            return *filled;
          }};
}

std::size_t FileInput::read_at(std::uint64_t offset, std::span<char> into) const {
  const std::optional<std::size_t> filled =
      offset < size() ? io::read_at(*descriptor_, offset, into) : 0;
  if (!filled) throw InputError(level_, last_error());
  return *filled;
}

FileOutput::FileOutput(Descriptor descriptor, std::string name, std::uint64_t size)
    : descriptor_(std::move(descriptor)), name_(std::move(name)), size_(size) {
  if (!descriptor_.is_open()) throw OutputError(errno, name_);
}

void FileOutput::write(std::string_view bytes) {
  size_ += bytes.size();
  while (!bytes.empty()) {
    const ssize_t size = ::write(descriptor_.get(), bytes.data(), bytes.size());
    if (size >= 0) {
      bytes.remove_prefix(static_cast<std::size_t>(size));
    } else if (!may_retry(descriptor_.get(), POLLOUT)) {
      throw OutputError(errno, name_);
    }
  }
}

void FileOutput::finish() {
  if (close(descriptor_.release()) != 0) throw OutputError(errno, name_);
}

}  // namespace mathstream::io
