// Each stage alone, then all together. Rates are in bytes of the workload, so the stages' times add
// up.
#include <benchmark/benchmark.h>

#include "formats/mathml/read/pruner.hpp"
#include "formats/mathml/write/writer.hpp"
#include "formats/openmath/write/writer.hpp"
#include "heap.hpp"
#include "mathstream/converter.hpp"
#include "tokenize/expat_tokenizer.hpp"
#include "tokenize/fast_lane.hpp"
#include "workload.hpp"

namespace mathstream::bench {
namespace {

struct NoHandler final : tokenize::Handler {
  void start(std::string_view /*name*/, tokenize::Attributes /*all*/,
             std::uint64_t /*at*/) override {}
  void end(std::uint64_t /*at*/) override {}
  void text(std::string_view /*text*/, std::uint64_t /*at*/) override {}
};

struct NoSink final : object::EventSink {
  void write(object::Events /*events*/) override {}
};

struct NoReceiver final : Receiver {
  void write(std::string_view /*output*/) override {}
  void report(const Failure& /*failure*/) override {}
};

/// Made before the stage, so that it sees all the stage's memory and none of the workload's.
class Meter {
 public:
  explicit Meter(benchmark::State& state) : state_(&state), formulas_(&prepared()) {}

  template <typename Pass>
  void run(Pass pass) {
    while (state_->KeepRunning()) pass();
    state_->SetBytesProcessed(state_->iterations() * std::ssize(workload()));
    state_->SetItemsProcessed(state_->iterations() * std::ssize(*formulas_));
    state_->counters["heap_bytes"] = static_cast<double>(heap_.growth());
  }

  template <typename Step>
  void run_on_each(Step step) {
    run([&] {
      for (const Prepared& formula : *formulas_) step(formula);
    });
  }

 private:
  benchmark::State* state_;
  const std::deque<Prepared>* formulas_;
  HeapGauge heap_;
};

void locator(benchmark::State& state, const scan::Kernels& kernels) {
  Meter(state).run([&] { benchmark::DoNotOptimize(locate_all(kernels)); });
}

void survey(benchmark::State& state) {
  locate::Survey steps;
  Meter(state).run([&] {
    steps.clear();
    steps.make({{workload(), scan::fastest_kernels()}});
  });
}

void branch_pruning(benchmark::State& state) {
  Meter meter(state);
  const scan::Kernels& kernels = scan::fastest_kernels();
  const Options options;
  scan::Excerpt pruned;
  meter.run_on_each([&](const Prepared& one) {
    if (read::mathml::ending_of(one.text.view()) != read::mathml::Ending::content)
      read::mathml::drop_unread_branches(one.text.view(), kernels, options, pruned);
  });
}

void expat(benchmark::State& state) {
  Meter meter(state);
  Diagnostics diagnostics;
  tokenize::ExpatTokenizer tokenizer(diagnostics);
  NoHandler handler;
  meter.run_on_each([&](const Prepared& one) {
    diagnostics.clear();
    tokenizer.start(handler);
    tokenizer.feed(one.pruned.view(), true);
  });
}

void fast_lane(benchmark::State& state) {
  Meter meter(state);
  const Diagnostics diagnostics;
  tokenize::FastLane lane(diagnostics, Limits().depth);
  NoHandler handler;
  tokenize::NoShortcuts none;
  meter.run_on_each([&](const Prepared& one) { lane.read({one.pruned.view()}, handler, none); });
}

void reader(benchmark::State& state) {
  Meter meter(state);
  const Options options;
  Diagnostics diagnostics;
  read::FormulaReader formula_reader(options, diagnostics);
  NoSink sink;
  meter.run_on_each([&](const Prepared& one) {
    diagnostics.clear();
    formula_reader.begin(one.formula, 0, false, sink);
    one.recording.replay(formula_reader, diagnostics);
    if (!diagnostics.failed()) formula_reader.finish();
  });
}

void fast_lane_and_reader(benchmark::State& state) {
  Meter meter(state);
  const Options options;
  Diagnostics diagnostics;
  tokenize::FastLane lane(diagnostics, options.limits.depth);
  read::FormulaReader formula_reader(options, diagnostics);
  NoSink sink;
  meter.run_on_each([&](const Prepared& one) {
    diagnostics.clear();
    formula_reader.begin(one.formula, 0, false, sink);
    const bool jumps = read::mathml::ending_of(one.text.view()) == read::mathml::Ending::semantics;
    if (formula_reader.read({(jumps ? one.text : one.pruned).view()}, lane,
                            jumps ? &scan::fastest_kernels() : nullptr))
      formula_reader.finish();
  });
}

Options inferring() {
  Options options;
  options.from = Format::presentation;
  options.emit = Emit::lines;
  return options;
}

/// From presentation markup to events, with the lane.
void presentation_reader(benchmark::State& state) {
  Meter meter(state);
  const Options options = inferring();
  Diagnostics diagnostics;
  tokenize::FastLane lane(diagnostics, options.limits.depth);
  read::FormulaReader formula_reader(options, diagnostics);
  formula_reader.read_as_presentation(true);
  NoSink sink;
  std::uint64_t inferred = 0;
  meter.run_on_each([&](const Prepared& one) {
    if (one.formula.format != Format::mathml) return;
    diagnostics.clear();
    formula_reader.begin(one.formula, 0, false, sink);
    if (!formula_reader.read({one.presentation.view()}, lane)) return;
    formula_reader.finish();
    inferred += formula_reader.description().inference.inferred ? 1 : 0;
  });
  state.counters["inferred"] = {static_cast<double>(inferred), benchmark::Counter::kAvgIterations};
}

void run_writer(Meter& meter, write::Writer& writer) {
  Buffer out;
  meter.run_on_each([&](const Prepared& one) {
    out.clear();
    for (const object::Events object : one.objects) writer.write(object, out);
  });
}

void openmath_writer(benchmark::State& state) {
  Meter meter(state);
  write::openmath::Writer writer;
  run_writer(meter, writer);
}

void mathml_writer(benchmark::State& state) {
  Meter meter(state);
  write::mathml::Writer writer{Options()};
  run_writer(meter, writer);
}

Options emitting(Emit emit) {
  Options options;
  options.emit = emit;
  return options;
}

void end_to_end(benchmark::State& state, const Options& options) {
  Meter meter(state);
  NoReceiver receiver;
  Converter converter(options, receiver);
  meter.run([&] {
    converter.push(workload());
    benchmark::DoNotOptimize(converter.end());
  });
}

BENCHMARK_CAPTURE(locator, vector, scan::fastest_kernels());
BENCHMARK_CAPTURE(locator, portable, scan::portable_kernels());
BENCHMARK(survey);
BENCHMARK(branch_pruning);
BENCHMARK(expat);
BENCHMARK(fast_lane);
BENCHMARK(reader);
BENCHMARK(fast_lane_and_reader);
BENCHMARK(presentation_reader);
BENCHMARK(openmath_writer);
BENCHMARK(mathml_writer);
BENCHMARK_CAPTURE(end_to_end, document, emitting(Emit::document));
BENCHMARK_CAPTURE(end_to_end, lines, emitting(Emit::lines));
BENCHMARK_CAPTURE(end_to_end, jsonl, emitting(Emit::jsonl));
BENCHMARK_CAPTURE(end_to_end, inferred, inferring());

}  // namespace
}  // namespace mathstream::bench
