#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <exception>
#include <iostream>
#include <new>
#include <optional>
#include <string>
#include <vector>

#include "arguments.hpp"
#include "files.hpp"
#include "mathstream/converter.hpp"
#include "status.hpp"
#include "summary.hpp"

namespace mathstream::command {
namespace {

// When a pipe stays silent this long, what has been converted is written without waiting for more.
constexpr std::chrono::milliseconds patience{20};

void complain(const std::string& message) { std::cerr << "mathstream: " + message + "\n"; }

class Printer final : public Receiver {
 public:
  explicit Printer(File& output) : output_(&output) {}

  void write(std::string_view output) override { output_->write(output); }
  void report(const Failure& failure) override {
    std::cerr << failure.source + ":" + std::to_string(failure.line) + ":" +
                     std::to_string(failure.column) + ": " + failure.message + "\n";
  }

 private:
  File* output_;
};

void refuse_if_input(const File& output, const Arguments& arguments) {
  for (const std::string& input : arguments.inputs) {
    if (output.is(input)) throw Stop(Status::usage, output.name() + " is also an input");
  }
}

/// Runs `step`, and turns a file that cannot be read into a message, so that others still are.
template <typename Step>
bool succeeds(Step step) {
  try {
    step();
    return true;
  } catch (const ReadError& error) {
    complain(error.what());
    return false;
  }
}

Status convert(const std::string& path, Converter& converter) {
  converter.begin(path);
  const bool complete = succeeds([&] {
    File input = File::open(path);
    for (std::size_t size = 1; size > 0 && !converter.stopped();) {
      if (!input.ready_within(patience)) converter.flush();
      size = input.read(converter.room());
      converter.commit(size);
    }
  });
  const std::optional<SourceError> error = converter.end();
  if (error) complain(path + ": " + error->message);
  if (!complete) return Status::incomplete;
  if (!error) return Status::ok;
  return error->cause == SourceError::Cause::no_such_field ? Status::usage : Status::incomplete;
}

Status run(const Arguments& arguments) {
  File output = File::create(arguments.output);
  if (arguments.answer) {
    output.write(*arguments.answer);
    return Status::ok;
  }
  File report_file = File::create(arguments.report);
  refuse_if_input(output, arguments);
  refuse_if_input(report_file, arguments);
  if (!arguments.report.empty() && arguments.report != "-" && output.is(arguments.report)) {
    throw Stop(Status::usage, "the report and the output are the same file");
  }
  output.truncate();
  report_file.truncate();

  const auto started = std::chrono::steady_clock::now();
  Printer printer(output);
  Converter converter(arguments.options, printer);
  Status status = Status::ok;
  for (const std::string& path : arguments.inputs) {
    if (!converter.stopped()) status = std::max(status, convert(path, converter));
  }
  converter.flush();
  output.close();

  const Totals totals = converter.totals();
  const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - started;
  const bool nothing_was_read = status != Status::ok && totals.formulas == 0;
  if (!nothing_was_read && (is_noteworthy(totals) || isatty(STDERR_FILENO) != 0)) {
    std::cerr << summary(totals, elapsed.count());
  }
  if (!arguments.report.empty()) report_file.write(report(totals, elapsed.count()));
  report_file.close();
  return std::max(status, totals.failed > 0 ? Status::failures : Status::ok);
}

Status run_guarded(const std::vector<std::string>& words) {
  try {
    return run(parse_arguments(words));
  } catch (const Stop& stop) {
    complain(stop.what());
    if (stop.status() == Status::usage) std::cerr << "Try 'mathstream --help'.\n";
    return stop.status();
  } catch (const std::bad_alloc&) {
    complain("out of memory");
  } catch (const std::exception& error) {
    complain(error.what());
  }
  return Status::incomplete;
}

}  // namespace
}  // namespace mathstream::command

int main(int argc, char** argv) {
  return static_cast<int>(mathstream::command::run_guarded({argv + 1, argv + argc}));
}
