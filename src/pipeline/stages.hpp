#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <string_view>

#include "formats/xml/formula_reader.hpp"
#include "locate/formula.hpp"
#include "mathstream/converter.hpp"
#include "pipeline/output.hpp"
#include "pipeline/tally.hpp"
#include "read/object_reader.hpp"
#include "scan/place.hpp"
#include "shapes/emitter.hpp"
#include "tokenize/expat_tokenizer.hpp"
#include "tokenize/fast_lane.hpp"
#include "tokenize/repair.hpp"

namespace mathstream::pipeline {

const scan::Kernels& kernels_for(const Options& options);

/// One thread's tokenizer, reader, writer and emitter, reused from formula to formula.
struct Stages {
  Stages(const Options& options, Subscriber* subscriber);

  /// Sets `emitter` for a source.
  void choose_output(bool has_document);

  /// Readies the emitter for a formula. `text` is all of it, or empty if it streams.
  void begin(const locate::Formula& formula, std::string_view source, std::uint64_t index,
             std::string_view text, Buffer& out);
  /// Readies the reader and the tokenizer, again if a first attempt has failed.
  void start_reading(const locate::Formula& formula, std::uint64_t index, bool streaming,
                     object::EventSink& sink);
  /// Reads the next part of a formula that is not XML. Returns how much it took; the rest must come
  /// again, with what follows it.
  std::size_t read_object(Format format, std::string_view text, bool last);
  /// Why a formula cannot be converted where it stands; null if it can.
  [[nodiscard]] const char* refusal_of(const locate::Formula& formula) const;
  /// Adds the formula that has just been read to `tally`.
  void count(Tally& tally) const;
  [[nodiscard]] bool uses_lane() const {
    return options.parser == Parser::automatic && options.vectorised;
  }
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
  shapes::Emitter* emitter = nullptr;

 private:
  void start_object_reader(Format format, std::uint64_t index);

  std::map<Format, std::unique_ptr<read::ObjectReader>> object_readers_;
  Output for_documents_;
  Output for_objects_;
  Output* output_ = nullptr;
  shapes::Subject subject_{.description = &reader.description(), .diagnostics = &diagnostics};
};

}  // namespace mathstream::pipeline
