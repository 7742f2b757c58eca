#include "pipeline/batch_converter.hpp"

#include <algorithm>
#include <cstring>
#include <utility>

#include "formats/mathml/read/pruner.hpp"
#include "pipeline/field_quoter.hpp"
#include "pipeline/loose_tex.hpp"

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

[[gnu::hot, gnu::flatten]] void BatchConverter::convert(Batch& batch) {
  batch.output.clear();
  batch.failures.clear();
  batch.tally = {};
  batch.warned.reset();
  if (batch.rank < std::exchange(last_rank_, batch.rank)) warned_.reset();
  stages_.choose_output(batch.has_document);
  std::uint64_t passed = batch.start.offset;
  const auto pass_up_to = [&](std::uint64_t end) {
    stages_.emitter->pass(batch.text_between(std::exchange(passed, end), end), batch.output);
  };
  // Lines and columns are counted only as far as a message needs them.
  scan::Place counted = batch.start;
  const bool quotes_fields = keeps_text(stages_.options);
  for (std::size_t i = 0; i < batch.formulas.size();) {
    // The formulas of an unquoted field go together, and any other alone.
    const locate::UnquotedField& field = batch.formulas[i].field;
    const bool is_field = field.delimiter != 0 && !field.is_long && quotes_fields;
    if (is_field) pass_up_to(field.begin);
    const std::size_t output_begin = batch.output.size();
    bool has_changed = false;
    do {
      const locate::Formula& formula = batch.formulas[i];
      pass_up_to(formula.begin);
      passed = formula.end;
      has_changed |= convert(batch, formula, batch.first_index + i++, counted);
      if (stages_.options.fail_fast && stages_.diagnostics.failed()) return;
    } while (is_field && i < batch.formulas.size() && batch.formulas[i].begin < field.end);
    if (!is_field || !has_changed) continue;
    pass_up_to(std::max(passed, field.end));
    quote_if_needed(batch.output, output_begin, field.delimiter);
  }
  pass_up_to(batch.start.offset + batch.text.size());
}

bool BatchConverter::convert(Batch& batch, const locate::Formula& formula, std::uint64_t index,
                             scan::Place& counted) {
  shapes::Emitter& emitter = *stages_.emitter;
  const std::string_view text = batch.text_between(formula.begin, formula.end);
  stages_.begin(formula, batch.source, index, text, batch.output);
  const std::size_t fault_offset = attempt(batch, formula, index, text);
  stages_.count(batch.tally);

  const bool failed = stages_.diagnostics.failed();
  if (!failed && stages_.has_content()) {
    emitter.end_converted();
    const Warnings fresh = stages_.diagnostics.warnings() & ~warned_;
    if (fresh.none()) return true;
    counted = counted.after(batch.text_between(counted.offset, formula.begin), stages_.kernels);
    for (std::size_t kind = 0; kind < fresh.size(); ++kind) {
      if (fresh[kind]) batch.first_warned[kind] = counted;
    }
    batch.warned |= fresh;
    warned_ |= fresh;
    return true;
  }
  if (failed) {
    counted = counted.after(batch.text_between(counted.offset, formula.begin), stages_.kernels);
    batch.failures.push_back(stages_.failure(formula, batch.source, counted, text, fault_offset));
  }
  emitter.begin_unconverted(failed ? &batch.failures.back() : nullptr);
  emitter.add_source(text);
  emitter.end_unconverted();
  return false;
}

std::size_t BatchConverter::attempt(const Batch& batch, const locate::Formula& formula,
                                    std::uint64_t index, std::string_view text) {
  const Options& options = stages_.options;
  if (const char* refusal = stages_.refusal_of(formula)) {
    stages_.start_reading(formula, index, false, *stages_.emitter);
    stages_.diagnostics.fail(0, refusal);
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

/// Starts with the likelier reading.
[[gnu::noinline]] std::size_t BatchConverter::read_either_way(const locate::Formula& formula,
                                                              std::uint64_t index,
                                                              std::string_view text) {
  read::FormulaReader& reader = stages_.reader;
  const bool starts_with_content =
      stages_.options.from != Format::presentation && seems_to_have_content(text);
  reader.read_as_presentation(formula.format == Format::mathml && !starts_with_content);
  std::size_t fault_offset = read_markup(formula, index, text);
  reader.try_other_readings([&] { fault_offset = read_markup(formula, index, text); });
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
    return batch.text_between(piece.begin, piece.end);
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
  const Pruning pruning = pruning_for(formula, text);
  if (pruning == Pruning::by_jumping && read_jumping(formula, index, text)) return 0;
  std::size_t offset = read_pruned(formula, index, text, prune(pruning, text, options));
  // Only records have the TeX, and a fault in it must not fail a formula that converts otherwise.
  if (stages_.diagnostics.failed() && options.emit == Emit::jsonl) {
    offset = read_pruned(formula, index, text, prune(pruning, text, without_tex_));
    if (std::optional<std::string> tex = loose_tex_of(text, stages_.kernels))
      stages_.reader.reading().description.tex = std::move(*tex);
  }
  return encoded && stages_.diagnostics.failed() ? decoded_.origin_of(offset) : offset;
}

BatchConverter::Pruning BatchConverter::pruning_for(const locate::Formula& formula,
                                                    std::string_view text) const {
  using read::mathml::Ending;
  const Options& options = stages_.options;
  // The DOCTYPE may give an annotation its encoding.
  if (formula.format != Format::mathml || options.keep_annotations ||
      formula.context->declares_attributes)
    return Pruning::none;
  const Ending ending = read::mathml::ending_of(text);
  if (stages_.reader.reads_as_presentation()) {
    const bool has_content_to_drop =
        ending == Ending::semantics && options.from == Format::presentation;
    return has_content_to_drop ? Pruning::content_branch : Pruning::none;
  }
  if (ending == Ending::content) return Pruning::none;
  return ending == Ending::semantics && stages_.uses_lane() ? Pruning::by_jumping
                                                            : Pruning::unread_branches;
}

bool BatchConverter::read_jumping(const locate::Formula& formula, std::uint64_t index,
                                  std::string_view text) {
  stages_.start_reading(formula, index, false, *stages_.emitter);
  return stages_.reader.read(scan::Padded{text}, stages_.lane, &stages_.kernels);
}

bool BatchConverter::prune(Pruning pruning, std::string_view text, const Options& options) {
  if (pruning == Pruning::none) return false;
  return pruning == Pruning::content_branch
             ? read::mathml::drop_content_branch(text, stages_.kernels, options, pruned_)
             : read::mathml::drop_unread_branches(text, stages_.kernels, options, pruned_);
}

std::size_t BatchConverter::read_pruned(const locate::Formula& formula, std::uint64_t index,
                                        std::string_view text, bool is_pruned) {
  if (is_pruned) text = pruned_.text();
  const bool is_plain = read(formula, index, text);
  const bool may_mean_otherwise =
      formula.context->declares_attributes ||
      (!is_plain && (formula.is_html || formula.markup != scan::Markup::xml));
  if (!stages_.diagnostics.failed() && !may_mean_otherwise) return 0;
  const std::size_t offset = read_repaired(formula, index, text);
  return is_pruned && stages_.diagnostics.failed() ? pruned_.origin_of(offset) : offset;
}

/// Reads a formula again, if the repair mends what has failed or shows it to have been misread.
[[gnu::noinline]] std::size_t BatchConverter::read_repaired(const locate::Formula& formula,
                                                            std::uint64_t index,
                                                            std::string_view text) {
  tokenize::Repair& repair = stages_.repair;
  repair.start(formula);
  repair.feed(text, true);
  if (const std::optional<Fault>& fault = repair.fault()) {
    stages_.start_reading(formula, index, false, *stages_.emitter);
    stages_.diagnostics.fail(fault->offset, fault->message);
  } else if (stages_.diagnostics.failed() ? repair.changed() : repair.changed_meaning()) {
    read(formula, index, repair.repaired().text());
  }
  return stages_.diagnostics.failed()
             ? repair.repaired().origin_of(stages_.diagnostics.fault().offset)
             : 0;
}

[[gnu::noinline]] std::size_t BatchConverter::attempt_object(const locate::Formula& formula,
                                                             std::uint64_t index,
                                                             std::string_view text) {
  stages_.start_reading(formula, index, false, *stages_.emitter);
  stages_.read_object(formula.format, text, true);
  if (!stages_.diagnostics.failed()) stages_.reader.finish();
  return stages_.diagnostics.fault().offset;
}

bool BatchConverter::read(const locate::Formula& formula, std::uint64_t index,
                          std::string_view xml) {
  stages_.start_reading(formula, index, false, *stages_.emitter);
  if (stages_.uses_lane()) {
    // The text lies in one `Buffer` or another.
    if (stages_.reader.read(scan::Padded{xml}, stages_.lane)) return true;
    stages_.start_reading(formula, index, false, *stages_.emitter);
  }
  stages_.tokenizer.feed(xml, true);
  return false;
}

}  // namespace mathstream::pipeline
