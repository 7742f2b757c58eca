#pragma once

#include <cstdint>
#include <memory>
#include <string_view>

#include "emit/emitter.hpp"
#include "locate/locator.hpp"
#include "mathstream/converter.hpp"
#include "pipeline/tally.hpp"
#include "read/formula_reader.hpp"
#include "scan/place.hpp"
#include "tokenize/expat_tokenizer.hpp"
#include "tokenize/fast_lane.hpp"
#include "tokenize/repair.hpp"
#include "write/mathml/writer.hpp"
#include "write/openmath_writer.hpp"

namespace mathstream::pipeline {

const scan::Kernels& kernels_for(const Options& options);

/// One thread's tokenizer, reader, writer and emitter, reused from formula to formula.
struct Stages {
  explicit Stages(const Options& options);

  /// Readies the emitter for a formula. `text` is all of it, or empty if it streams.
  void begin(const locate::Formula& formula, std::string_view source, std::uint64_t index,
             std::string_view text, Buffer& out);
  /// Readies the reader and the tokenizer, again if a first attempt has failed.
  void start_reading(const locate::Formula& formula, std::uint64_t index, bool streaming,
                     object::EventSink& sink);
  /// Adds the formula that has just been read to `tally`.
  void count(Tally& tally) const;
  [[nodiscard]] bool has_content() const { return reader.window().mark() > 0; }

  /// The formula's fault as a user sees it. It lies at `at` in `text`, which starts at `start`.
  [[nodiscard]] Failure failure(const locate::Formula& formula, std::string_view source,
                                const scan::Place& start, std::string_view text,
                                std::size_t at) const;

  const Options& options;
  const scan::Kernels& kernels;
  Diagnostics diagnostics;
  tokenize::Repair repair{kernels, options.limits.expansion};
  tokenize::ExpatTokenizer tokenizer{diagnostics};
  tokenize::FastLane lane{diagnostics, options.limits.depth};
  read::FormulaReader reader{options, diagnostics};
  write::OpenMathWriter openmath_writer;
  write::mathml::Writer mathml_writer{options};
  std::unique_ptr<emit::Emitter> emitter;
};

}  // namespace mathstream::pipeline
