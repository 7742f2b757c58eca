#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

namespace mathstream {

namespace presentation {
class Lexicon;
}

/// Why a line of a notation file cannot be read. Lines count from 1.
struct NotationError {
  std::uint64_t line = 1;
  std::string message;
};

/// The text of a table that is not in force unless it is added: `special-functions`.
std::optional<std::string_view> built_in_notation(std::string_view name);

/// What names and signs mean in presentation markup: the built-in conventions, and on top of them
/// whatever is added. docs/notation.md has the format. Copies are cheap and independent.
class NotationTable {
 public:
  /// Adds the lines of a notation file, which win over all before them. A fault adds nothing.
  [[nodiscard]] std::optional<NotationError> add(std::string_view text);

  /// All that has been added.
  [[nodiscard]] std::string_view text() const;
  /// For the library's own use.
  [[nodiscard]] const presentation::Lexicon& lexicon() const;

 private:
  struct Added;
  std::shared_ptr<const Added> added_;
};

}  // namespace mathstream
