#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "locate/formula.hpp"
#include "locate/text.hpp"

namespace mathstream::locate {

/// What is made of the encoding that a document declares.
enum class Declarations : std::uint8_t {
  followed,
  /// It stands in a record, which may have been recoded since, so it counts only for text that is
  /// not UTF-8.
  doubted,
  ignored,
};

struct Settings {
  bool mathml = true;
  bool openmath = false;
  /// See `Limits`.
  std::size_t window = 0;
  std::size_t held = 0;
  /// The encoding, until the document declares another if it may.
  const scan::Charset* charset = nullptr;
  Declarations declarations = Declarations::followed;
  /// What the source's name or media type says.
  scan::Markup markup = scan::Markup::unknown;
  /// Give formulas their `piece` and `label`.
  bool follows_equations = false;
  /// See `Options::escaped`.
  bool finds_escaped = false;
  /// Each document is a field of a record.
  bool in_fields = false;
};

/// Finds formulas in a source that arrives in pieces. Each call is given the text from
/// `settled()` on, which may have grown since the last.
class Finder {
 public:
  virtual ~Finder() = default;
  /// The next formula, or nothing if the text runs out first.
  virtual std::optional<Formula> next(const Text& text) = 0;
  /// Adds formulas that `next` would give, for as long as they are quick to find and no longer than
  /// the window.
  virtual void add_usual(const Text& /*text*/, std::vector<Formula>& /*formulas*/) {}
  /// Whether a `Text::survey` saves it work.
  [[nodiscard]] virtual bool takes_surveys() const { return false; }
  /// The text before this is not needed again.
  [[nodiscard]] virtual std::uint64_t settled() const = 0;
  /// The formula that the text ran out in, if it has outgrown the window. It reaches at least to
  /// `settled()`.
  [[nodiscard]] virtual const Formula* long_formula() const = 0;
  /// Once the source has ended: it had records, and none had the field that was asked for.
  [[nodiscard]] virtual bool missed_field() const { return false; }
  /// The formulas stand in a document, which an output may keep.
  [[nodiscard]] virtual bool has_document() const { return true; }
};

}  // namespace mathstream::locate
