#include <unistd.h>

#include <csignal>
#include <exception>
#include <fstream>
#include <iostream>
#include <string>
#include <vector>

#include "arguments.hpp"
#include "console.hpp"
#include "hadoop_console.hpp"
#include "interrupts.hpp"
#include "mathstream/run.hpp"
#include "report.hpp"
#include "summary.hpp"

namespace mathstream::command {
namespace {

/// `-` is standard output.
bool write_text(const std::string& path, const std::string& text) {
  if (path == "-") return static_cast<bool>(std::cout << text << std::flush);
  std::ofstream file(path, path.starts_with("/dev/") ? std::ios::app : std::ios::trunc);
  return static_cast<bool>(file << text << std::flush);
}

/// Failed formulas and members are no reason for a cluster to run a task again.
Status status_of(const Outcome& outcome, const Arguments& arguments, Console& console) {
  if (outcome.status != Status::failures || arguments.options.fail_fast) return outcome.status;
  if (!arguments.max_failure_rate) return arguments.hadoop ? Status::ok : Status::failures;
  const auto failed = static_cast<double>(outcome.totals.failed + outcome.failed_members);
  const auto all = static_cast<double>(outcome.totals.formulas + outcome.failed_members);
  if (failed / all <= *arguments.max_failure_rate) return Status::ok;
  console.complain("more has failed than --max-failure-rate allows");
  return Status::failures;
}

Status convert(const Arguments& arguments, Console& console) {
  console.set_up(arguments);
  catch_interrupts();
  const Outcome outcome = run(arguments.job, arguments.options, console);
  if (outcome.output_closed) {
    console.print("");
    die_by(SIGPIPE);
  }
  console.finish(outcome);
  const bool nothing_was_read = outcome.status > Status::failures && outcome.totals.formulas == 0;
  const bool is_wanted = is_noteworthy(outcome) || console.is_terminal() || arguments.logs_progress;
  const bool has_summary =
      outcome.interrupted || (is_wanted && !nothing_was_read && !arguments.quiet);
  console.print(has_summary ? summary(outcome, arguments, console.seconds()) : "");

  Status status = status_of(outcome, arguments, console);
  // After wrong usage the report's name may be that of an input.
  const std::string& path = arguments.job.report;
  const bool was_refused =
      outcome.status == Status::incomplete && outcome.seen.empty() && outcome.lost_inputs.empty();
  if (!path.empty() && outcome.status != Status::usage &&
      !write_text(path, report(outcome, console.seconds()))) {
    if (!was_refused) console.complain("cannot write the report " + path);
    status = Status::incomplete;
  }
  if (outcome.interrupted) die_by(caught_interrupt());
  return status;
}

Status run_command(const std::vector<std::string>& words) {
  Console console;
  if (words.empty() && isatty(STDIN_FILENO) != 0) {
    console.print(short_usage());
    return Status::usage;
  }
  try {
    const Arguments arguments = parse_arguments(words);
    if (arguments.answer)
      return write_text("-", *arguments.answer) ? Status::ok : Status::incomplete;
    HadoopConsole for_hadoop;
    return convert(arguments, arguments.hadoop ? for_hadoop : console);
  } catch (const WrongUsage& error) {
    console.complain(error.what());
    console.print("Try 'mathstream --help'.\n");
    return Status::usage;
  } catch (const std::exception& error) {
    console.complain(error.what());
    return Status::incomplete;
  }
}

}  // namespace
}  // namespace mathstream::command

int main(int argc, char** argv) {
  // A limit on file size then fails a write, with a message, instead of killing the program.
  std::signal(SIGXFSZ, SIG_IGN);
  return static_cast<int>(mathstream::command::run_command({argv + 1, argv + argc}));
}
