#include <stdexcept>
#include <string>

#include "formats/presentation/notation/file.hpp"
#include "formats/presentation/notation/lexicon.hpp"
#include "mathstream/notation.hpp"
#include "support/ascii.hpp"
#include "support/wide_text.hpp"

namespace mathstream {
namespace {

constexpr std::string_view standard_notation =
#include "standard.notation.inc"
    ;

constexpr std::string_view dlmf_notation =
#include "dlmf.notation.inc"
    ;
constexpr std::string_view special_functions_notation =
#include "special-functions.notation.inc"
    ;

void add_built_in(std::string_view text, presentation::Lexicon& lexicon) {
  if (const std::optional<NotationError> error = read_notation(text, lexicon)) {
    throw std::logic_error(
        concat("built-in notation, line ", std::to_string(error->line), ": ", error->message));
  }
}

}  // namespace

struct NotationTable::Added {
  Added() {
    add_built_in(standard_notation, lexicon);
    add_built_in(dlmf_notation, lexicon);
  }

  std::string text;
  presentation::Lexicon lexicon;
};

std::optional<std::string_view> built_in_notation(std::string_view name) {
  return name == "special-functions" ? std::optional(special_functions_notation) : std::nullopt;
}

std::optional<NotationError> NotationTable::add(std::string_view text) {
  const wide::Form order = wide::detect(text);
  wide::Decoder decoder(order);
  if (order != wide::Form::none) text = decoder.decode(text, true);
  // A lexicon points into itself and others may be using it, so it is built anew.
  auto added = std::make_shared<Added>();
  add_built_in(this->text(), added->lexicon);
  if (std::optional<NotationError> error = read_notation(text, added->lexicon)) return error;
  added->text = concat(this->text(), text, "\n");
  added_ = std::move(added);
  return std::nullopt;
}

std::string_view NotationTable::text() const { return added_ ? added_->text : std::string_view(); }

const presentation::Lexicon& NotationTable::lexicon() const {
  if (added_) return added_->lexicon;
  static const Added standard;
  return standard.lexicon;
}

}  // namespace mathstream
