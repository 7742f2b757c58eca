#include "helpers/conversion.hpp"

#include <sstream>

namespace test {
namespace {

class Collector final : public mathstream::Receiver {
 public:
  void write(std::string_view output) override { result.output += output; }
  void report(const mathstream::Failure& failure) override {
    result.failures.push_back(std::to_string(failure.line) + ":" + std::to_string(failure.column) +
                              ": " + failure.message);
  }

  Result result;
};

}  // namespace

Strings Result::lines() const {
  Strings found;
  std::istringstream text(output);
  for (std::string line; std::getline(text, line);) found.push_back(line);
  return found;
}

Strings Result::terms(Ids ids) const {
  Strings found = lines();
  for (std::string& line : found) line = term(line, ids);
  return found;
}

std::string Result::warnings() const {
  std::string kinds;
  for (const auto& [kind, count] : totals.warnings) kinds += (kinds.empty() ? "" : " ") + kind;
  return kinds;
}

Options emitting(Emit emit, Mapping mapping) {
  Options options;
  options.emit = emit;
  options.mapping = mapping;
  return options;
}

Options writing(Format to, Mapping mapping) {
  Options options = emitting(Emit::lines, mapping);
  options.to = to;
  return options;
}

Result convert(std::string_view input, const Options& options, std::size_t piece,
               const Source& source) {
  Collector collector;
  mathstream::Converter converter(options, collector);
  converter.begin(source.name, source.kind);
  for (; !input.empty(); input.remove_prefix(std::min(piece, input.size()))) {
    const std::string_view next = input.substr(0, piece);
    // push() would gather small pieces before anything looked at them.
    if (piece < 4096) {
      converter.push_later(next.size(), [next](std::span<char> into) {
        return next.copy(into.data(), into.size());
      });
    } else {
      converter.push(next);
    }
  }
  if (const auto error = converter.end()) collector.result.source_error = error->message;
  converter.finish();
  collector.result.totals = converter.totals();
  return collector.result;
}

std::string formula(std::string_view shorthand) { return "<math>" + mathml(shorthand) + "</math>"; }

std::string outcome(std::string_view shorthand, const Options& options, Ids ids) {
  const Result result = convert(formula(shorthand), options);
  const Strings terms = result.terms(ids);
  if (!result.failures.empty()) {
    return "fails:" + result.failures.front().substr(result.failures.front().find(' '));
  }
  std::string text = terms.empty() ? "no content" : "";
  for (const std::string& one : terms) text += (text.empty() ? "" : " ; ") + one;
  return result.totals.warnings.empty() ? text : text + " ? " + result.warnings();
}

std::string repeated(std::string_view text, std::size_t times) {
  std::string whole;
  while (times-- > 0) whole += text;
  return whole;
}

}  // namespace test
