#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>

/// The lexical level of FMathL's records.
namespace mathstream::formats::fmathl {

/// `$12.field=word`, `$12.field.$3=word`, or `VALUE($12) = text`.
struct Statement {
  enum class Form : std::uint8_t { field, value, malformed };

  Form form = Form::malformed;
  std::size_t offset = 0;
  std::uint64_t subject = 0;
  std::string_view field{};
  /// The field is followed by another, as in `binds.$3`.
  bool has_path = false;
  /// Of a value in quotes, what is between them, still escaped as in JSON.
  std::string_view text{};
  bool is_quoted = false;
};

/// The statement at or after `at`, which moves past it. Line breaks, tabs and semicolons part
/// statements, and `!` starts a comment. A malformed one takes the rest of its line.
std::optional<Statement> next_statement(std::string_view text, std::size_t& at);

/// The number of `$12`.
std::optional<std::uint64_t> node_named(std::string_view word);

/// Whether a value has to be in quotes to be read as it is.
bool needs_quotes(std::string_view value);

}  // namespace mathstream::formats::fmathl
