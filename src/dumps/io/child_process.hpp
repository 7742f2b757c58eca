#pragma once

#include <sys/types.h>

#include <string>
#include <vector>

#include "dumps/io/files.hpp"

namespace mathstream::io {

/// Another program, whose standard input and output are one socket. It is killed if it outlives
/// this.
class ChildProcess {
 public:
  /// Throws `InputError`.
  explicit ChildProcess(std::vector<std::string> words);
  ChildProcess(const ChildProcess&) = delete;
  ChildProcess& operator=(const ChildProcess&) = delete;
  ~ChildProcess();

  /// This end of the socket. Unlike a pipe, it can be written to with no fear of SIGPIPE.
  Descriptor take_socket() { return std::move(socket_); }
  /// Waits for its end, and gives whether it succeeded.
  bool wait();

 private:
  pid_t child_ = 0;
  int status_ = 0;
  Descriptor socket_;
};

}  // namespace mathstream::io
