#include "pipeline/batch.hpp"

#include <algorithm>
#include <cstring>

#include "formats/mathml/read/pruner.hpp"

namespace mathstream::pipeline {
namespace {

/// Only a hint, which saves most formulas a second reading.
bool seems_to_have_content(std::string_view formula) {
  constexpr std::size_t tail = 64;
  constexpr std::string_view annotation = "annotation-xml";
  return formula.find("apply>", formula.size() - std::min(formula.size(), tail)) !=
             std::string_view::npos ||
         memmem(formula.data(), formula.size(), annotation.data(), annotation.size()) != nullptr;
}

}  // namespace

[[gnu::flatten]] void BatchConverter::convert(Batch& batch) {
  batch.output.clear();
  batch.failures.clear();
  batch.tally = {};
  stages_.choose_output(batch.has_document);
  shapes::Emitter& emitter = *stages_.emitter;
  const auto text_between = [&batch](std::uint64_t begin, std::uint64_t end) {
    return batch.input.view().substr(begin - batch.start.offset, end - begin);
  };

  std::uint64_t passed = batch.start.offset;
  std::uint64_t index = batch.first_index;
  // Lines and columns are counted only as far as a failure needs them.
  scan::Place counted = batch.start;
  for (const locate::Formula& formula : batch.formulas) {
    emitter.pass(text_between(passed, formula.begin), batch.output);
    passed = formula.end;
    const std::string_view text = text_between(formula.begin, formula.end);
    stages_.begin(formula, batch.source, index, text, batch.output);
    const std::size_t fault_offset = attempt(batch, formula, index++, text);
    stages_.count(batch.tally);

    const bool failed = stages_.diagnostics.failed();
    if (!failed && stages_.has_content()) {
      emitter.end_converted();
      continue;
    }
    if (failed) {
      counted = counted.after(text_between(counted.offset, formula.begin), stages_.kernels);
      batch.failures.push_back(stages_.failure(formula, batch.source, counted, text, fault_offset));
    }
    emitter.begin_unconverted(failed ? &batch.failures.back() : nullptr);
    emitter.add_source(text);
    emitter.end_unconverted();
    if (failed && stages_.options.fail_fast) return;
  }
  emitter.pass(batch.input.view().substr(passed - batch.start.offset), batch.output);
}

std::size_t BatchConverter::attempt(const Batch& batch, const locate::Formula& formula,
                                    std::uint64_t index, std::string_view text) {
  const Options& options = stages_.options;
  if (formula.is_tail) {
    stages_.start_reading(formula, index, false, *stages_.emitter);
    stages_.diagnostics.fail(
        0, "the formula begins before this split; read its file as XML records or whole");
    return 0;
  }
  if (!is_xml(formula.format)) return attempt_object(formula, index, text);
  const std::size_t fault_offset =
      infers(options) ? read_either_way(formula, index, text) : read_markup(formula, index, text);
  if (formula.piece != locate::Piece::none) read_with_earlier_pieces(batch, formula, index);
  if (stages_.diagnostics.failed()) return fault_offset;
  stages_.reader.finish();
  return 0;
}

/// Starts with the likelier reading. Content markup is given its turn where there is any, and
/// presentation has the last word where that finds none, or finds the two mixed.
[[gnu::noinline]] std::size_t BatchConverter::read_either_way(const locate::Formula& formula,
                                                              std::uint64_t index,
                                                              std::string_view text) {
  read::FormulaReader& reader = stages_.reader;
  const bool starts_with_content =
      stages_.options.from != Format::presentation && seems_to_have_content(text);
  reader.read_as_presentation(formula.format == Format::mathml && !starts_with_content);
  std::size_t fault_offset = read_markup(formula, index, text);
  for (const bool as_presentation : {false, true}) {
    if (as_presentation == reader.reads_as_presentation() || !reader.wants_other_reading())
      continue;
    reader.read_as_presentation(as_presentation);
    fault_offset = read_markup(formula, index, text);
  }
  return fault_offset;
}

/// Reads a formula again, after the pieces of its equation that it continues, if there are any.
[[gnu::noinline]] void BatchConverter::read_with_earlier_pieces(const Batch& batch,
                                                                const locate::Formula& formula,
                                                                std::uint64_t index) {
  read::FormulaReader& reader = stages_.reader;
  const bool is_presentation = reader.reads_as_presentation() && !stages_.diagnostics.failed();
  // An empty cell is no piece.
  if (is_presentation && !stages_.has_content() && formula.piece != locate::Piece::first) return;
  const std::span<const locate::Formula> rest(&formula,
                                              batch.formulas.data() + batch.formulas.size());
  const auto earlier = pieces_.add(
      rest, is_presentation && stages_.has_content() ? &reader.description().edges : nullptr);
  if (earlier.empty()) return;
  const auto text_of = [&batch](const locate::Formula& piece) {
    return batch.input.view().substr(piece.begin - batch.start.offset, piece.end - piece.begin);
  };
  joined_.clear();
  joined_ << "<mrow>";
  for (const locate::Formula* piece : earlier) joined_ << text_of(*piece);
  joined_ << text_of(formula) << "</mrow>";
  reader.read_after_pieces(earlier.size());
  read_markup(formula, index, joined_.view());
  reader.read_after_pieces(0);
  // Together they may pass a limit that none does alone.
  if (stages_.diagnostics.failed()) read_markup(formula, index, text_of(formula));
}

std::size_t BatchConverter::read_markup(const locate::Formula& formula, std::uint64_t index,
                                        std::string_view text) {
  const Options& options = stages_.options;
  const bool encoded = formula.spelling.needs_decoding();
  if (encoded) {
    decoded_.clear();
    formula.spelling.decode(text, 0, true, decoded_);
    text = decoded_.text();
  }
  const bool pruned = !options.keep_annotations && !stages_.reader.reads_as_presentation() &&
                      read::mathml::drop_unread_branches(text, stages_.kernels, options, pruned_);
  if (pruned) text = pruned_.text();

  read(formula, index, text);
  bool repaired = false;
  if (stages_.diagnostics.failed()) {
    stages_.repair.start(*formula.context);
    stages_.repair.feed(text, true);
    repaired = stages_.repair.changed();
    if (const std::optional<Fault>& fault = stages_.repair.fault()) {
      stages_.start_reading(formula, index, false, *stages_.emitter);
      stages_.diagnostics.fail(fault->offset, fault->message);
    } else if (repaired)
      read(formula, index, stages_.repair.repaired().text());
  }
  if (!stages_.diagnostics.failed()) return 0;

  std::uint64_t offset = stages_.diagnostics.fault().offset;
  if (repaired) offset = stages_.repair.repaired().origin_of(offset);
  if (pruned) offset = pruned_.origin_of(offset);
  return encoded ? decoded_.origin_of(offset) : offset;
}

[[gnu::noinline]] std::size_t BatchConverter::attempt_object(const locate::Formula& formula,
                                                             std::uint64_t index,
                                                             std::string_view text) {
  stages_.start_reading(formula, index, false, *stages_.emitter);
  stages_.read_object(formula.format, text, true);
  if (!stages_.diagnostics.failed()) stages_.reader.finish();
  return stages_.diagnostics.fault().offset;
}

void BatchConverter::read(const locate::Formula& formula, std::uint64_t index,
                          std::string_view xml) {
  stages_.start_reading(formula, index, false, *stages_.emitter);
  if (stages_.options.parser == Parser::automatic && stages_.options.vectorised) {
    // The text lies in one `Buffer` or another.
    if (stages_.reader.read(scan::Padded{xml}, stages_.lane)) return;
    stages_.start_reading(formula, index, false, *stages_.emitter);
  }
  stages_.tokenizer.feed(xml, true);
}

}  // namespace mathstream::pipeline
