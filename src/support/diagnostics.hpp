#pragma once

#include <array>
#include <bitset>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>

#include "support/utf8.hpp"

namespace mathstream {

enum class Warning : std::uint8_t {
  operand_count,
  not_an_operator,
  unusual_qualifier,
  not_a_number,
  dangling_reference,
  dropped_attribute,
  unbound_prefix,
  invalid_name,
  stray_end_tag,
  malformed_record,
  unclosed_section,
  formula_in_entity,
  free_omitted,
  unknown_link,
  unknown_function,
  escaped_formula,
};

struct WarningText {
  std::string_view kind;
  std::string_view meaning;
};

/// In the order of `Warning`. The kinds are output fields, so they never change.
inline constexpr std::array<WarningText, 16> warning_texts{{
    {"operand-count", "an operator has the wrong number of operands; kept as written"},
    {"not-an-operator", "a number, string or the like stands as an operator; kept as written"},
    {"unusual-qualifier", "a qualifier is missing, or its operator takes none; kept as written"},
    {"not-a-number", "a <cn> does not hold a number of its type; kept as written"},
    {"dangling-reference", "a reference leads outside its formula; kept as a reference"},
    {"dropped-attribute", "an attribute has no place in OpenMath; left out"},
    {"unbound-prefix", "a namespace prefix is not declared"},
    {"invalid-name", "an OpenMath name has characters that the standard forbids; escaped"},
    {"stray-end-tag", "a formula's end tag has no start tag; the input may be cut"},
    {"malformed-record", "a record has too few fields or unbalanced quotes"},
    {"unclosed-section", "a comment, CDATA section or script never ends, and hides what follows"},
    {"formula-in-entity", "an entity of a DOCTYPE holds a whole formula, which is not converted"},
    {"free-omitted", "the lists of free variables of an FMathL record pass --max-held; left out"},
    {"unknown-link", "a function links to a definition that no notation has; named by its title"},
    {"unknown-function", "an unknown empty element heads an <apply>; read as a function so named"},
    {"escaped-formula", "a formula stands escaped or in CDATA, and is left; --escaped converts it"},
}};

using Warnings = std::bitset<warning_texts.size()>;
using WarningCounts = std::array<std::uint64_t, warning_texts.size()>;

constexpr std::size_t index_of(Warning warning) { return static_cast<std::size_t>(warning); }

/// Why a formula cannot be converted, and the offset in its text at which that showed.
struct Fault {
  std::uint64_t offset = 0;
  std::string message;
};

/// What the stages have to say about one formula. Only its first fault counts.
class Diagnostics {
 public:
  void warn(Warning warning) { warnings_.set(index_of(warning)); }
  [[gnu::cold, gnu::noinline]] void fail(std::uint64_t offset, std::string message) {
    if (!std::exchange(failed_, true)) fault_ = Fault{offset, std::move(message)};
  }
  void clear() {
    warnings_.reset();
    failed_ = false;
  }

  [[nodiscard]] bool failed() const { return failed_; }
  [[nodiscard]] const Fault& fault() const { return fault_; }
  [[nodiscard]] const Warnings& warnings() const { return warnings_; }

 private:
  Warnings warnings_;
  bool failed_ = false;
  Fault fault_;
};

/// Source text fit for a message: short, and on one line.
inline std::string excerpt_of(std::string_view text) {
  constexpr std::size_t longest = 40;
  const std::string_view line = utf8::prefix(text.substr(0, text.find_first_of("\r\n")), longest);
  return std::string(line) + (line.size() < text.size() ? "..." : "");
}
[[gnu::cold, gnu::noinline]] inline std::string in_quotes(std::string_view text) {
  return '"' + excerpt_of(text) + '"';
}
[[gnu::cold, gnu::noinline]] inline std::string in_brackets(std::string_view name) {
  return '<' + excerpt_of(name) + '>';
}

[[gnu::cold, gnu::noinline]] inline std::string too_deep(std::size_t limit) {
  return "elements nest deeper than the limit of " + std::to_string(limit) + " (--max-depth)";
}

inline constexpr std::string_view shrunk_source = "it became shorter while it was being read";
inline constexpr std::string_view too_expansive =
    "the formula expands beyond the limit on what is held (--max-held)";
inline constexpr std::string_view too_much_memory =
    "the formula needs more memory than the limit on what is held allows (--max-held)";

}  // namespace mathstream
