// The thin native half of the package. Options come as the words of a command line, and all text
// as bytes, since names and messages need not be UTF-8.
#include <nanobind/nanobind.h>
#include <nanobind/stl/string_view.h>

#include <chrono>
#include <string>
#include <vector>

#include "arguments.hpp"
#include "background_run.hpp"
#include "mathstream/converter.hpp"
#include "record_fields.hpp"

namespace mathstream::python {
namespace {

namespace nb = nanobind;
using Clock = std::chrono::steady_clock;

/// How long Ctrl-C may go unheard.
constexpr std::chrono::milliseconds patience{50};

std::string_view view_of(const nb::bytes& bytes) { return {bytes.c_str(), bytes.size()}; }
nb::bytes bytes_of(std::string_view text) { return nb::bytes(text.data(), text.size()); }

nb::list list_of(const std::vector<std::string>& texts) {
  nb::list list;
  for (const std::string& text : texts) list.append(bytes_of(text));
  return list;
}

void hear_signals() {
  if (PyErr_CheckSignals() != 0) throw nb::python_error();
}

command::Arguments arguments_of(const nb::list& given) {
  std::vector<std::string> words;
  for (const nb::handle word : given) words.emplace_back(view_of(nb::cast<nb::bytes>(word)));
  return command::parse_arguments(words);
}

struct Collector final : Receiver {
  void write(std::string_view text) override { output += text; }
  void report(const Failure& failure) override {
    failures.push_back("line " + std::to_string(failure.line) + ", column " +
                       std::to_string(failure.column) + ": " + failure.message);
  }

  std::string output;
  std::vector<std::string> failures;
};

/// Each text is a source, named by its position unless it is the only one.
void convert_each(const std::vector<std::string_view>& texts, const Options& options,
                  Receiver& receiver) {
  constexpr std::size_t piece = std::size_t{1} << 20U;
  Converter converter(options, receiver);
  auto next_pause = Clock::now() + patience;
  for (std::size_t position = 0; position < texts.size() && !converter.stopped(); ++position) {
    converter.begin(texts.size() == 1 ? "" : std::to_string(position));
    for (std::size_t at = 0; at < texts[position].size(); at += piece) {
      converter.push(texts[position].substr(at, piece));
      if (Clock::now() < next_pause) continue;
      const nb::gil_scoped_acquire acquired;
      hear_signals();
      next_pause = Clock::now() + patience;
    }
    if (const std::optional<SourceError> error = converter.end())
      throw command::WrongUsage(error->message);
  }
  converter.finish();
}

/// A tuple cannot change while the GIL is released, so its bytes stay where they are.
nb::tuple convert(const nb::tuple& given, const nb::list& words) {
  const Options options = arguments_of(words).options;
  std::vector<std::string_view> texts;
  for (const nb::handle text : given) texts.push_back(view_of(nb::cast<nb::bytes>(text)));
  Collector collector;
  {
    const nb::gil_scoped_release released;
    convert_each(texts, options, collector);
  }
  return nb::make_tuple(bytes_of(collector.output), list_of(collector.failures));
}

nb::tuple take(BackgroundRun& run) {
  BackgroundRun::News news;
  {
    const nb::gil_scoped_release released;
    news = run.take(patience);
  }
  nb::list records;
  for (std::string_view lines : news.lines) {
    for (std::size_t end = 0; !lines.empty(); lines.remove_prefix(end + 1)) {
      end = lines.find('\n');
      records.append(bytes_of(lines.substr(0, end)));
    }
  }
  return nb::make_tuple(records, list_of(news.lost_members), news.has_ended);
}

/// Null if the record lacks it.
nb::object field(const nb::bytes& record, std::string_view key) {
  const std::optional<std::string_view> value = find_value(view_of(record), key);
  if (!value) return nb::none();
  const auto string = [](std::string_view written) {
    const std::string text = string_at(written);
    return nb::str(text.data(), text.size());
  };
  if (value->starts_with('"')) return string(*value);
  if (value->starts_with('t')) return nb::bool_(true);
  if (!value->starts_with('[')) return nb::int_(std::strtoull(value->data(), nullptr, 10));
  // The lists hold names of kinds, which have no comma and no bracket.
  nb::list names;
  for (std::size_t at = 0; value->at(at) != ']' && value->at(at + 1) != ']';
       at = value->find_first_of(",]", at + 1))
    names.append(string(value->substr(at + 1)));
  return names;
}

}  // namespace
}  // namespace mathstream::python

// NOLINTNEXTLINE(performance-unnecessary-value-param): the macro's signature is nanobind's.
NB_MODULE(_native, module) {
  using namespace mathstream;
  using namespace mathstream::python;
  // An iterator that is still alive at exit is no leak.
  nb::set_leak_warnings(false);
  const nb::exception<command::WrongUsage> usage_error(module, "UsageError", PyExc_ValueError);
  module.def("version", version);
  module.def("convert", python::convert);
  module.def("field", field);
  nb::class_<BackgroundRun>(module, "Run")
      .def("__init__", [](BackgroundRun* run,
                          const nb::list& words) { new (run) BackgroundRun(arguments_of(words)); })
      .def("take", take)
      .def("stop", &BackgroundRun::stop, nb::call_guard<nb::gil_scoped_release>())
      .def("status", [](const BackgroundRun& run) { return static_cast<int>(run.status()); })
      .def("complaints", [](const BackgroundRun& run) { return list_of(run.complaints()); })
      .def("report", [](const BackgroundRun& run) { return bytes_of(run.account()); });
}
