#include <csignal>
#include <exception>
#include <fstream>
#include <iostream>
#include <string>
#include <vector>

#include "arguments.hpp"
#include "console.hpp"
#include "hadoop_console.hpp"
#include "mathstream/run.hpp"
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
  console.expect_output(arguments.job.output);
  const Outcome outcome = run(arguments.job, arguments.options, console);
  if (outcome.output_closed) {
    console.print("");
    // The way in which a shell expects a filter to end when its reader has gone.
    std::signal(SIGPIPE, SIG_DFL);
    std::raise(SIGPIPE);
  }
  console.finish(outcome);
  const bool nothing_was_read = outcome.status > Status::failures && outcome.totals.formulas == 0;
  const bool has_summary = !nothing_was_read && (is_noteworthy(outcome) || console.is_terminal());
  console.print(has_summary ? summary(outcome, console.causes(), console.seconds()) : "");

  const Status status = status_of(outcome, arguments, console);
  // After wrong usage the report's name may be that of an input.
  const std::string& path = arguments.job.report;
  if (path.empty() || outcome.status == Status::usage) return status;
  if (write_text(path, report(outcome, console.seconds()))) return status;
  console.complain("cannot write the report " + path);
  return Status::incomplete;
}

Status run_command(const std::vector<std::string>& words) {
  Console console;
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
