#include "interrupts.hpp"

#include <atomic>
#include <csignal>

namespace mathstream::command {
namespace {

std::atomic<int> caught = 0;

void note(int signal) { caught = signal; }

}  // namespace

void catch_interrupts() {
  for (const int signal : {SIGINT, SIGTERM}) {
    struct sigaction action {};
    // A shell has a job in the background ignore Ctrl-C.
    if (sigaction(signal, nullptr, &action) != 0 || action.sa_handler == SIG_IGN) continue;
    action.sa_handler = note;
    action.sa_flags = static_cast<int>(SA_RESETHAND | SA_RESTART);
    sigaction(signal, &action, nullptr);
  }
}

int caught_interrupt() { return caught; }

void die_by(int signal) {
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

}  // namespace mathstream::command
