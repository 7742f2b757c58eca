#include "dumps/source/remote_file.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <cstdlib>

#include "dumps/io/errors.hpp"
#include "support/ascii.hpp"

namespace mathstream::source {
namespace {

/// A task's PATH often lacks Hadoop, but its environment says where that is.
std::string hadoop_program() {
  for (const char* variable : {"HADOOP_HOME", "HADOOP_COMMON_HOME"}) {
    const char* home = std::getenv(variable);  // NOLINT(concurrency-mt-unsafe): nothing sets any.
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

RemoteFile::RemoteFile(const std::string& uri, io::Meter& meter) {
  std::array<int, 2> ends{};
  if (pipe2(ends.data(), O_CLOEXEC) != 0) throw io::InputError(0, io::last_error());
  const io::Descriptor writing_end(ends[1]);
  pipe_.emplace(io::Descriptor(ends[0]), 0, meter);

  std::array<std::string, 4> words{hadoop_program(), "fs", "-cat", as_literal(uri)};
  const std::array<char*, 5> arguments{words[0].data(), words[1].data(), words[2].data(),
                                       words[3].data(), nullptr};
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
  posix_spawn_file_actions_adddup2(&actions, writing_end.get(), STDOUT_FILENO);
  errno = posix_spawnp(&child_, arguments[0], &actions, nullptr, arguments.data(), environ);
  const std::string problem =
      errno == 0 ? "" : concat("cannot start ", words[0], ": ", io::last_error());
  posix_spawn_file_actions_destroy(&actions);
  if (!problem.empty()) throw io::InputError(0, problem);
}

RemoteFile::~RemoteFile() {
  if (child_ == 0) return;
  kill(child_, SIGKILL);
  waitpid(child_, nullptr, 0);
}

std::size_t RemoteFile::read(std::span<char> into) {
  const std::size_t size = pipe_->read(into);
  if (size > 0 || child_ == 0) return size;
  int status = 0;
  while (waitpid(child_, &status, 0) < 0 && errno == EINTR) {
  }
  child_ = 0;
  if (status != 0) throw io::InputError(0, "hadoop fs -cat failed");
  return 0;
}

}  // namespace mathstream::source
