#pragma once

namespace mathstream::command {

/// From now on, a first `SIGINT` or `SIGTERM` is only noted. A second ends the program.
void catch_interrupts();
/// The signal that has been noted, or 0.
int caught_interrupt();
/// Ends the program by `signal`, as a shell expects of one that it has stopped.
void die_by(int signal);

}  // namespace mathstream::command
