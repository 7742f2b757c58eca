#pragma once

#include <cstdint>
#include <memory>
#include <string_view>

#include "formats/mathml/read/reader.hpp"
#include "formats/openmath/read/reader.hpp"
#include "formats/xml/mixed_reader.hpp"
#include "locate/locator.hpp"
#include "read/reading.hpp"
#include "tokenize/fast_lane.hpp"
#include "tokenize/handler.hpp"

namespace mathstream::read {

/// Reads a formula in any format and decides when its events leave the window: at its end,
/// or, if it is longer than the window, as soon as nothing can change them.
class FormulaReader final : public tokenize::Handler {
 public:
  FormulaReader(const Options& options, Diagnostics& diagnostics)
      : reading_(options, diagnostics),
        mathml_(reading_),
        openmath_(reading_),
        mixed_(infers(options) ? std::make_unique<MixedReader>(reading_, mathml_) : nullptr) {}

  /// Whether MathML is read as a presentation expression, from the next `begin` on.
  void read_as_presentation(bool as_presentation) { as_presentation_ = as_presentation; }
  [[nodiscard]] bool reads_as_presentation() const { return as_presentation_; }
  /// Unless `count` is 0, what comes next is an element that holds so many earlier pieces of an
  /// equation, and then once more the formula that has just been read.
  void read_after_pieces(std::size_t count) { earlier_pieces_ = count; }
  /// Calls `read_again` while the formula that has just been read is of the other kind. Content
  /// has its turn where there is any; presentation has the last word where there is none, or a mix.
  template <class Read>
  void try_other_readings(const Read& read_again) {
    for (const bool as_presentation : {false, true}) {
      if (as_presentation == as_presentation_ || !wants_other_reading()) continue;
      as_presentation_ = as_presentation;
      read_again();
    }
  }

  /// With `streaming`, events may reach `sink` before the formula is known to be good.
  void begin(const locate::Formula& formula, std::uint64_t index, bool streaming,
             object::EventSink& sink);
  /// Writes the remaining events of a formula that has been read without a fault.
  void finish() {
    const bool is_one_term = format_ != Format::mathml || mathml_.objects() == 1;
    if (reading_.window.is_large()) [[unlikely]]
      return reading_.assembler.finish_large(is_one_term, reading_.writing_cost);
    reading_.assembler.finish(is_one_term);
  }

  /// Reads a whole formula through `lane`. False if it has to be read again, by Expat.
  /// With `kernels`, it is parallel markup that has not been pruned.
  bool read(scan::Padded formula, tokenize::FastLane& lane, const scan::Kernels* kernels = nullptr);

  struct Taken {
    std::size_t size = 0;
    /// How far the markup is usual, though no whole term follows.
    std::size_t reached = 0;
  };
  /// Reads the whole usual terms that start `text`, which follows a tag at `offset` of a formula
  /// that streams. It leaves each end tag that could release events to `end`.
  Taken take_whole_terms(scan::Padded text, std::uint64_t offset);

  /// For the reader of a format that is not XML.
  Reading& reading() { return reading_; }

  void start(std::string_view name, tokenize::Attributes attributes, std::uint64_t offset) override;
  void end(std::uint64_t offset) override;
  void text(std::string_view text, std::uint64_t offset) override;

  [[nodiscard]] const Description& description() const { return reading_.description; }
  [[nodiscard]] const object::Window& window() const { return reading_.window; }
  [[nodiscard]] bool committed() const { return reading_.assembler.committed(); }
  /// Everything before this offset has been written.
  [[nodiscard]] std::uint64_t held_since() const { return held_since_; }

 private:
  [[nodiscard]] bool wants_other_reading() const;
  bool read_mathml(scan::Padded formula, tokenize::FastLane& lane, const scan::Kernels* kernels);
  bool read_presentation(scan::Padded formula, tokenize::FastLane& lane);
  bool read_openmath(scan::Padded formula, tokenize::FastLane& lane);
  void start_root(std::string_view name, tokenize::Attributes attributes);
  void release();
  [[nodiscard]] bool has_outgrown_source() const;
  [[nodiscard]] bool lacks_memory() const;
  void fail_at_limit();
  void fail_for_memory();

  Reading reading_;
  mathml::Reader mathml_;
  openmath::Reader openmath_;
  /// Null unless meaning is inferred.
  std::unique_ptr<MixedReader> mixed_;
  bool as_presentation_ = false;
  std::size_t earlier_pieces_ = 0;
  Format format_ = Format::mathml;
  std::uint64_t held_since_ = 0;
  std::uint64_t recycled_at_ = 0;
  /// The offset past which to try to release events.
  std::uint64_t next_release_ = 0;
  /// Up to this offset, no end of an element that starts from now on can release any.
  std::uint64_t quiet_until_ = 0;
};

}  // namespace mathstream::read
