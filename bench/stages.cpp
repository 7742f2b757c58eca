// Each stage alone on the sample pages, then all together. Rates are in bytes of the pages, so the
// stages' times add up.
#include <benchmark/benchmark.h>

#include <deque>
#include <fstream>
#include <sstream>
#include <string>
#include <vector>

#include "locate/locator.hpp"
#include "mathstream/converter.hpp"
#include "read/formula_reader.hpp"
#include "tokenize/branches.hpp"
#include "tokenize/expat_tokenizer.hpp"
#include "write/openmath_writer.hpp"

namespace mathstream {
namespace {

const std::string& pages() {
  static const std::string text = [] {
    std::ostringstream both;
    for (const std::string name : {"/paper.html", "/special-functions.html"}) {
      both << std::ifstream(MATHSTREAM_SAMPLES + name).rdbuf();
    }
    return both.str();
  }();
  return text;
}

std::vector<locate::Formula> located(const scan::Kernels& kernels) {
  WarningCounts warnings{};
  locate::Locator locator({.window = Limits().window}, warnings);
  std::vector<locate::Formula> formulas;
  while (auto formula = locator.next({{pages(), kernels}, 0, true})) formulas.push_back(*formula);
  return formulas;
}

std::string_view text_of(const locate::Formula& formula) {
  return std::string_view(pages()).substr(formula.begin, formula.end - formula.begin);
}

std::vector<std::string> content_branches() {
  std::vector<std::string> branches;
  scan::Excerpt pruned;
  for (const locate::Formula& formula : located(scan::fastest_kernels())) {
    tokenize::drop_unread_branches(text_of(formula), scan::fastest_kernels(), false, pruned);
    branches.emplace_back(pruned.text());
  }
  return branches;
}

/// A formula's XML events, to be replayed with no tokenizer.
class Recording final : public tokenize::Handler {
 public:
  void start(std::string_view name, tokenize::Attributes attributes,
             std::uint64_t /*at*/) override {
    Step& step = steps_.emplace_back(Step{keep(name), {}, {}});
    for (const auto& [key, value] : attributes) step.attributes.push_back({keep(key), keep(value)});
  }
  void end(std::uint64_t /*at*/) override { steps_.emplace_back(); }
  void text(std::string_view text, std::uint64_t /*at*/) override {
    steps_.push_back({{}, {}, keep(text)});
  }

  void replay(read::FormulaReader& reader) const {
    for (const Step& step : steps_) {
      if (!step.name.empty()) {
        reader.start(step.name, step.attributes, 0);
      } else if (!step.text.empty()) {
        reader.text(step.text, 0);
      } else {
        reader.end(0);
      }
    }
  }

 private:
  struct Step {
    std::string_view name;
    std::vector<tokenize::Attribute> attributes;
    std::string_view text;
  };

  std::string_view keep(std::string_view text) { return texts_.emplace_back(text); }

  std::deque<std::string> texts_;
  std::vector<Step> steps_;
};

class Discard final : public tokenize::Handler, public object::EventSink, public Receiver {
 public:
  void start(std::string_view /*name*/, tokenize::Attributes /*all*/,
             std::uint64_t /*at*/) override {}
  void end(std::uint64_t /*at*/) override {}
  void text(std::string_view /*text*/, std::uint64_t /*at*/) override {}
  void write(object::Events events) override { last = events; }
  void write(std::string_view /*output*/) override {}
  void report(const Failure& /*failure*/) override {}

  object::Events last;
};

/// One formula with a reader of its own, in which its object events stay alive.
struct Prepared {
  Prepared(locate::Formula located, std::string_view xml) : formula(std::move(located)) {
    tokenize::ExpatTokenizer tokenizer(diagnostics);
    tokenizer.start(recording);
    tokenizer.feed(xml, true);
    read_with(reader);
  }

  void read_with(read::FormulaReader& any_reader) {
    any_reader.begin(formula, 0, false, sink);
    recording.replay(any_reader);
    any_reader.finish();
  }

  locate::Formula formula;
  Options options;
  Diagnostics diagnostics;
  Recording recording;
  Discard sink;
  read::FormulaReader reader{options, diagnostics};
};

std::deque<Prepared> prepared() {
  const std::vector<locate::Formula> formulas = located(scan::fastest_kernels());
  const std::vector<std::string> branches = content_branches();
  std::deque<Prepared> all;
  for (std::size_t i = 0; i < formulas.size(); ++i) all.emplace_back(formulas[i], branches[i]);
  return all;
}

template <typename Pass>
void measure(benchmark::State& state, Pass pass) {
  while (state.KeepRunning()) pass();
  state.SetBytesProcessed(state.iterations() * std::ssize(pages()));
  state.SetItemsProcessed(state.iterations() * std::ssize(located(scan::fastest_kernels())));
}

void locator(benchmark::State& state, const scan::Kernels& kernels) {
  measure(state, [&] { benchmark::DoNotOptimize(located(kernels)); });
}

void branch_pruning(benchmark::State& state) {
  const std::vector<locate::Formula> formulas = located(scan::fastest_kernels());
  scan::Excerpt pruned;
  measure(state, [&] {
    for (const locate::Formula& formula : formulas) {
      tokenize::drop_unread_branches(text_of(formula), scan::fastest_kernels(), false, pruned);
    }
  });
}

void tokenizer(benchmark::State& state) {
  const std::vector<std::string> branches = content_branches();
  Diagnostics diagnostics;
  tokenize::ExpatTokenizer expat(diagnostics);
  Discard handler;
  measure(state, [&] {
    for (const std::string& xml : branches) {
      expat.start(handler);
      expat.feed(xml, true);
    }
  });
}

void mathml_reader(benchmark::State& state) {
  std::deque<Prepared> formulas = prepared();
  measure(state, [&] {
    for (Prepared& formula : formulas) formula.read_with(formulas.front().reader);
  });
}

void openmath_writer(benchmark::State& state) {
  const std::deque<Prepared> formulas = prepared();
  write::OpenMathWriter writer;
  Buffer out;
  measure(state, [&] {
    out.clear();
    for (const Prepared& formula : formulas) writer.write(formula.sink.last, out);
  });
}

void end_to_end(benchmark::State& state, Emit emit) {
  Options options;
  options.emit = emit;
  Discard receiver;
  Converter converter(options, receiver);
  measure(state, [&] { converter.push(pages()); });
}

BENCHMARK_CAPTURE(locator, vector, scan::fastest_kernels());
BENCHMARK_CAPTURE(locator, portable, scan::portable_kernels());
BENCHMARK(branch_pruning);
BENCHMARK(tokenizer);
BENCHMARK(mathml_reader);
BENCHMARK(openmath_writer);
BENCHMARK_CAPTURE(end_to_end, document, Emit::document);
BENCHMARK_CAPTURE(end_to_end, lines, Emit::lines);
BENCHMARK_CAPTURE(end_to_end, jsonl, Emit::jsonl);

}  // namespace
}  // namespace mathstream
