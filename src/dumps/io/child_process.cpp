#include "dumps/io/child_process.hpp"

#include <spawn.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>

#include "dumps/io/errors.hpp"
#include "support/ascii.hpp"

namespace mathstream::io {

ChildProcess::ChildProcess(std::vector<std::string> words) {
  std::array<int, 2> ends{};
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0)
    throw InputError(0, last_error());
  socket_ = Descriptor(ends[0]);
  const Descriptor its_end(ends[1]);

  std::vector<char*> arguments;
  arguments.reserve(words.size() + 1);
  for (std::string& word : words) arguments.push_back(word.data());
  arguments.push_back(nullptr);
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO})
    posix_spawn_file_actions_adddup2(&actions, its_end.get(), stream);
  errno = posix_spawnp(&child_, arguments[0], &actions, nullptr, arguments.data(), environ);
  const std::string problem =
      errno == 0 ? "" : concat("cannot start ", words[0], ": ", last_error());
  posix_spawn_file_actions_destroy(&actions);
  if (!problem.empty()) throw InputError(0, problem);
}

ChildProcess::~ChildProcess() {
  if (child_ != 0) kill(child_, SIGKILL);
  wait();
}

bool ChildProcess::wait() {
  while (child_ != 0 && waitpid(child_, &status_, 0) < 0 && errno == EINTR) {
  }
  child_ = 0;
  return status_ == 0;
}

}  // namespace mathstream::io
