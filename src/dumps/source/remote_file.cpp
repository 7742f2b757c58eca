#include "dumps/source/remote_file.hpp"

#include <sys/socket.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>

#include "dumps/io/errors.hpp"
#include "support/ascii.hpp"

namespace mathstream::source {
namespace {

const char* from_environment(const char* variable) {
  return std::getenv(variable);  // NOLINT(concurrency-mt-unsafe): nothing sets any.
}

io::Descriptor output_of(io::ChildProcess& child) {
  io::Descriptor socket = child.take_socket();
  shutdown(socket.get(), SHUT_WR);
  return socket;
}

[[noreturn]] void fail_ranges() { throw io::InputError(0, "the reader of its ranges has failed"); }

/// A task's PATH often lacks Hadoop, but its environment says where that is.
std::string hadoop_program() {
  for (const char* variable : {"HADOOP_HOME", "HADOOP_COMMON_HOME"}) {
    const char* home = from_environment(variable);
    if (home == nullptr) continue;
    std::string program = concat(home, "/bin/hadoop");
    if (access(program.c_str(), X_OK) == 0) return program;
  }
  return "hadoop";
}

/// Hadoop takes a path for a glob.
std::string as_literal(std::string_view uri) {
  std::string literal;
  for (const char c : uri) {
    if (std::string_view("\\*?[]{}").find(c) != npos) literal += '\\';
    literal += c;
  }
  return literal;
}

}  // namespace

bool is_uri(std::string_view name) {
  const std::size_t colon = name.find("://");
  return colon != npos &&
         consists_of(name.substr(0, colon), [](char c) { return is_letter(c) || is_digit(c); });
}

RemoteFile::RemoteFile(const std::string& uri, io::Meter& meter)
    : child_({hadoop_program(), "fs", "-cat", as_literal(uri)}),
      output_(output_of(child_), 0, meter) {}

std::size_t RemoteFile::read(std::span<char> into) {
  const std::size_t size = output_.read(into);
  if (size == 0 && !child_.wait()) throw io::InputError(0, "hadoop fs -cat failed");
  return size;
}

std::optional<std::string> RemoteRanges::program() {
  const char* name = from_environment("MATHSTREAM_RANGE_READER");
  return name != nullptr && *name != '\0' ? std::optional<std::string>(name) : std::nullopt;
}

RemoteRanges::RemoteRanges(const std::string& program, const std::string& uri, io::Meter& meter)
    : child_({program, uri}), socket_(child_.take_socket()), meter_(&meter) {
  char c = 0;
  for (receive({&c, 1}); is_digit(c); receive({&c, 1}))
    size_ = 10 * size_ + static_cast<unsigned>(c - '0');
  if (c != '\n') fail_ranges();
}

std::size_t RemoteRanges::read(std::span<char> into) {
  if (meter_->on_activity) meter_->on_activity();
  const std::size_t size = read_at(position_, into);
  position_ += size;
  meter_->bytes += size;
  return size;
}

std::size_t RemoteRanges::read_at(std::uint64_t offset, std::span<char> into) const {
  into = into.first(std::min<std::uint64_t>(into.size(), size_ - std::min(size_, offset)));
  if (into.empty()) return 0;
  const std::string request =
      concat(std::to_string(offset), " ", std::to_string(into.size()), "\n");
  const std::lock_guard lock(mutex_);
  if (send(socket_.get(), request.data(), request.size(), MSG_NOSIGNAL) != std::ssize(request))
    fail_ranges();
  receive(into);
  return into.size();
}

void RemoteRanges::receive(std::span<char> into) const {
  while (!into.empty()) {
    const ssize_t size = recv(socket_.get(), into.data(), into.size(), 0);
    if (size == 0 || (size < 0 && errno != EINTR)) fail_ranges();
    if (size > 0) into = into.subspan(static_cast<std::size_t>(size));
  }
}

}  // namespace mathstream::source
