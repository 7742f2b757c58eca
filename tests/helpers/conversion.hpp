#pragma once

#include <cstddef>
#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

#include "helpers/terms.hpp"
#include "mathstream/converter.hpp"

namespace test {

using mathstream::Emit;
using mathstream::Format;
using mathstream::Mapping;
using mathstream::Options;
using Strings = std::vector<std::string>;

struct Result {
  std::string output;
  /// Each as `line:column: message`.
  Strings failures;
  mathstream::Totals totals;
  std::string source_error;

  [[nodiscard]] Strings lines() const;
  /// Of output with an object on each line.
  [[nodiscard]] Strings terms(Ids ids = Ids::expand) const;
  /// The kinds of warning, with blanks between.
  [[nodiscard]] std::string warnings() const;
};

Options emitting(Emit emit, Mapping mapping = Mapping::classic);
/// Emitting lines.
Options writing(Format to, Mapping mapping = Mapping::classic);

struct Source {
  std::string name = "input";
  mathstream::SourceKind kind = mathstream::SourceKind::text;
};

/// Converts `input`, pushed in pieces of `piece` bytes.
Result convert(std::string_view input, const Options& options = emitting(Emit::lines),
               std::size_t piece = std::string_view::npos, const Source& source = {});

/// A `math` element with the content that `shorthand` spells.
std::string formula(std::string_view shorthand);

/// A `math` element with one variable.
inline std::string v(const std::string& name) { return "<math><ci>" + name + "</ci></math>"; }
/// An `OMOBJ` as it is written.
inline std::string written_object(const std::string& content) {
  return R"(<OMOBJ xmlns="http://www.openmath.org/OpenMath" version="2.0">)" + content + "</OMOBJ>";
}

/// What becomes of a formula: its terms, with ` ; ` between, then ` ? ` and any warnings; or
/// `fails: ` and the message.
std::string outcome(std::string_view shorthand, const Options& options = emitting(Emit::lines),
                    Ids ids = Ids::expand);

std::string repeated(std::string_view text, std::size_t times);

}  // namespace test
