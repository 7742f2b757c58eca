#include "formats/xml/formula_reader.hpp"

#include <algorithm>
#include <limits>
#include <optional>
#include <string>

#include "support/ascii.hpp"
#include "support/xml_text.hpp"
#include "vocabulary/sbml.hpp"

namespace mathstream::read {

namespace {

// No rule takes more memory than this for a byte of source.
constexpr std::size_t most_growth = 128;
// An event may yet become a node, in the lists of its parent and of a rule.
constexpr std::size_t bytes_per_held_event = 56;

std::string_view id_prefix(const Options& options) {
  if (options.emit != Emit::annotate) return {};
  return options.to == Format::mathml || options.to == Format::strict_mathml ? "content."
                                                                             : "result.";
}

bool is_in_sbml(const locate::Context& context) {
  return std::ranges::any_of(context.bindings, [](const locate::Context::Binding& binding) {
    return vocabulary::sbml::is_namespace(binding.uri);
  });
}

}  // namespace

[[gnu::flatten]] void FormulaReader::begin(const locate::Formula& formula, std::uint64_t index,
                                           bool streaming, object::EventSink& sink) {
  format_ = formula.format;
  held_since_ = recycled_at_ = 0;
  next_release_ = quiet_until_ =
      streaming ? reading_.options.limits.window : std::numeric_limits<std::uint64_t>::max();
  reading_.description.continues = earlier_pieces_ > 0;
  if (earlier_pieces_ == 0) {
    reading_.description.id.clear();
    reading_.description.tex.clear();
  }
  reading_.description.has_presentation = false;
  reading_.description.inference = {};
  reading_.inherited.start(*formula.context);
  // One OpenMath object may refer to another, so its ids are part of its meaning.
  const Options& options = reading_.options;
  reading_.assembler.start(sink, index, options.keep_ids || format_ != Format::mathml,
                           id_prefix(options));
  if (format_ != Format::mathml || options.to == Format::mathml) {
    if (is_in_sbml(*formula.context))
      reading_.assembler.set_object_origin(vocabulary::sbml::origin);
  }
  if (format_ == Format::mathml) {
    mathml_.clear();
    if (mixed_) mixed_->clear(as_presentation_, earlier_pieces_);
  } else {
    openmath_.clear();
  }
}

[[gnu::flatten, gnu::noinline]] void FormulaReader::start(std::string_view name,
                                                          tokenize::Attributes attributes,
                                                          std::uint64_t offset) try {
  reading_.offset = offset;
  reading_.inherited.enter(attributes);
  const std::size_t depth = reading_.inherited.depth();
  if (depth == 1) start_root(name, attributes);
  if (depth > reading_.options.limits.depth || has_outgrown_source() || lacks_memory() ||
      reading_.inherited.declarations() > Inherited::most_declarations) {
    return fail_at_limit();
  }
  if (format_ != Format::mathml) {
    openmath_.start(name, attributes);
  } else if (mixed_) {
    mixed_->start(name, attributes);
  } else {
    mathml_.start(name, attributes);
  }
} catch (const Arena::Full&) {
  fail_for_memory();
}

bool FormulaReader::wants_other_reading() const {
  if (!mixed_ || format_ != Format::mathml || committed()) return false;
  if (!as_presentation_)
    return reading_.diagnostics.failed() ? mathml_.is_mixed() : reading_.window.mark() == 0;
  return mixed_->had_content() &&
         (reading_.options.from != Format::presentation || !mixed_->had_presentation());
}

bool FormulaReader::read(scan::Padded formula, tokenize::FastLane& lane,
                         const scan::Kernels* kernels) try {
  const bool is_read = format_ == Format::mathml ? read_mathml(formula, lane, kernels)
                                                 : read_openmath(formula, lane);
  // The shortcuts copy less, so only the general way can tell a formula that is near the limit.
  return is_read && reading_.window.arena().used() <= reading_.options.limits.held;
} catch (const Arena::Full&) {
  return false;
}

[[gnu::hot, gnu::flatten, gnu::noinline]] bool FormulaReader::read_mathml(
    scan::Padded formula, tokenize::FastLane& lane, const scan::Kernels* kernels) {
  if (as_presentation_) return read_presentation(formula, lane);
  mathml::Shortcuts shortcuts = mathml_.shortcuts();
  if (kernels != nullptr) shortcuts.jump_over_branches(*kernels);
  return lane.read(formula, *this, shortcuts);
}

[[gnu::hot, gnu::flatten, gnu::noinline]] bool FormulaReader::read_presentation(
    scan::Padded formula, tokenize::FastLane& lane) {
  return lane.read(formula, *this, *mixed_);
}

[[gnu::hot, gnu::flatten, gnu::noinline]] bool FormulaReader::read_openmath(
    scan::Padded formula, tokenize::FastLane& lane) {
  return lane.read(formula, *this, openmath_);
}

FormulaReader::Taken FormulaReader::take_whole_terms(scan::Padded text, std::uint64_t offset) {
  std::string_view usable = text.text.substr(0, quiet_until_ - std::min(quiet_until_, offset));
  usable = usable.substr(0, usable.rfind('>') + 1);
  // Near a limit, only the general way checks each element.
  const std::size_t most_needed =
      reading_.window.held() * bytes_per_held_event + most_growth * usable.size();
  if (usable.empty() || most_needed > reading_.window.arena().room() || has_outgrown_source() ||
      (mixed_ && format_ == Format::mathml && mixed_->is_holding())) {
    return {};
  }
  const char* const first = tokenize::end_of_indentation(usable.data());
  const char* reached = first;
  const tokenize::Stretch stretch{usable.data(), &usable.back(), offset, nullptr, &reached};
  if (*first != '<') return {};
  const char* const end = format_ == Format::mathml
                              ? mathml_.shortcuts().take_whole_terms(first, stretch)
                              : openmath_.take_run(first, stretch);
  return {end == first ? 0 : static_cast<std::size_t>(end - usable.data()),
          static_cast<std::size_t>(reached - usable.data())};
}

/// An inherited `cdbase` or a declared type is copied at each use, so it can multiply the input.
bool FormulaReader::has_outgrown_source() const {
  return reading_.window.arena().used() >
         reading_.options.limits.held + most_growth * (reading_.offset - recycled_at_);
}

bool FormulaReader::lacks_memory() const {
  return reading_.window.is_large() &&
         reading_.window.held() * bytes_per_held_event > reading_.window.arena().room();
}

[[gnu::cold, gnu::noinline]] void FormulaReader::fail_for_memory() {
  reading_.fail(std::string(too_much_memory));
}

[[gnu::cold, gnu::noinline]] void FormulaReader::fail_at_limit() {
  const std::size_t deepest = reading_.options.limits.depth;
  if (reading_.inherited.depth() > deepest) {
    reading_.fail(too_deep(deepest));
  } else if (reading_.inherited.declarations() > Inherited::most_declarations) {
    reading_.fail("more than 256 namespace declarations are in force");
  } else {
    reading_.fail(std::string(has_outgrown_source() ? too_expansive : too_much_memory));
  }
}

void FormulaReader::start_root(std::string_view name, tokenize::Attributes attributes) {
  const std::string_view prefix = split_name(name).prefix;
  // HTML implies the namespace of `math`, and a record cut from a document has lost its own.
  if (format_ == Format::mathml) {
    reading_.inherited.assume(prefix, mathml_namespace);
  } else if (!prefix.empty()) {
    reading_.inherited.assume(prefix, openmath_namespace);
  }
  for (const auto& [key, value] : attributes) {
    if (key == "id" || key == "xml:id") reading_.description.id = value;
  }
}

[[gnu::flatten, gnu::noinline]] void FormulaReader::end(std::uint64_t offset) try {
  reading_.offset = offset;
  if (format_ != Format::mathml) {
    openmath_.end();
  } else if (mixed_) {
    mixed_->end();
  } else {
    mathml_.end();
  }
  reading_.inherited.leave();
  if (offset > next_release_ && reading_.inherited.depth() > 0 && !reading_.diagnostics.failed()) {
    release();
  }
} catch (const Arena::Full&) {
  fail_for_memory();
}

[[gnu::flatten, gnu::noinline]] void FormulaReader::text(std::string_view text,
                                                         std::uint64_t offset) {
  reading_.offset = offset;
  if (format_ != Format::mathml) {
    openmath_.text(text);
  } else if (mixed_) {
    mixed_->text(text);
  } else {
    mathml_.text(text);
  }
}

[[gnu::noinline]] void FormulaReader::release() {
  // Until there is something to write, the formula may still have to be left as it is.
  if (!committed() && reading_.window.mark() == 0) return;
  if (mixed_ && format_ == Format::mathml && (mixed_->is_holding() || mathml_.may_be_mixed()))
    return;

  // Elements are given up in groups, since each release moves what stays in the window.
  const std::uint64_t window = reading_.options.limits.window;
  const std::uint64_t stride = std::max<std::uint64_t>(window / 16, 1);
  const std::uint64_t old_enough = (reading_.offset - window) / stride * stride;
  const std::optional<Hold> hold =
      format_ == Format::mathml ? mathml_.settle(old_enough) : openmath_.hold();
  if (reading_.diagnostics.failed()) return;
  reading_.assembler.release(hold ? hold->mark : reading_.window.mark(), reading_.writing_cost);
  // An element that is held for being young stays so for the rest of this stride.
  const bool is_young = hold && hold->offset > old_enough && format_ == Format::mathml;
  quiet_until_ = is_young ? window + old_enough + stride - 1 : 0;
  if (!committed() || reading_.diagnostics.failed()) return;
  held_since_ = hold ? hold->offset : reading_.offset;
  if (hold) return;
  reading_.assembler.recycle();
  recycled_at_ = reading_.offset;
  next_release_ = quiet_until_ = reading_.offset + stride;
}

}  // namespace mathstream::read
