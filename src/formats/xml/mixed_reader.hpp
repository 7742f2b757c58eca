#pragma once

#include <array>
#include <cstddef>
#include <string_view>

#include "formats/mathml/read/reader.hpp"
#include "formats/presentation/reader.hpp"
#include "read/reading.hpp"
#include "support/stack.hpp"
#include "tokenize/shortcuts.hpp"

namespace mathstream::read {

/// Gives each element of a MathML formula to the content reader or to the presentation reader. An
/// expression of one kind may stand in one of the other, and becomes a term of it.
class MixedReader {
 public:
  MixedReader(Reading& reading, mathml::Reader& content)
      : reading_(&reading),
        content_(&content),
        presentation_(reading.options, reading.window, reading.assembler, reading.diagnostics) {}

  /// With `as_presentation`, the formula as a whole is a presentation expression. For
  /// `earlier_pieces`, see `FormulaReader::read_after_pieces`.
  void clear(bool as_presentation, std::size_t earlier_pieces);
  void start(std::string_view name, tokenize::Attributes attributes);
  void end();
  void text(std::string_view text);

  /// A presentation expression is open, so nothing may leave the window.
  [[nodiscard]] bool is_holding() const { return !expressions_.empty(); }
  /// Of a formula that was read as presentation, which kinds of markup it had.
  [[nodiscard]] bool had_content() const { return had_content_; }
  [[nodiscard]] bool had_presentation() const { return had_presentation_; }

  // The shortcuts of the fast lane, for a formula that is read as presentation.
  static constexpr auto usual_elements =
      std::to_array<tokenize::UsualName>({"mi", "mo", "mrow", "mn", "msub"});
  static constexpr auto usual_attributes =
      std::to_array<tokenize::UsualName>({"id", "xref", "stretchy"});
  static const char* take_run(const char* at, const tokenize::Stretch& /*stretch*/) { return at; }
  bool take_leaf(const tokenize::StartTag& tag, std::string_view word);
  bool take_start(const tokenize::StartTag& tag);
  static bool take_end() { return false; }
  [[nodiscard]] bool keeps_space() {
    return !is_in_presentation() || tex_depth_ != 0 || presentation_.elements().keeps_space();
  }

 private:
  struct Expression {
    bool is_presentation;
    /// Of its outermost element.
    std::size_t depth;
  };

  [[nodiscard]] bool is_in_presentation() const {
    return !expressions_.empty() && expressions_.back().is_presentation;
  }
  void start_in_content(std::string_view name, tokenize::Attributes attributes);
  void start_in_presentation(std::string_view name, tokenize::Attributes attributes);
  void describe(std::string_view name, tokenize::Attributes attributes);
  void end_presentation();

  Reading* reading_;
  mathml::Reader* content_;
  presentation::Reader presentation_;
  Stack<Expression> expressions_;
  bool as_presentation_ = false;
  std::size_t earlier_pieces_ = 0;
  std::size_t pieces_ = 0;
  bool had_content_ = false;
  bool had_presentation_ = false;
  /// Of the open annotation that holds the formula's TeX, or 0.
  std::size_t tex_depth_ = 0;
};

}  // namespace mathstream::read
