#include "formats/presentation/parse/links.hpp"

#include <algorithm>
#include <string>

#include "object/names.hpp"
#include "support/ascii.hpp"

namespace mathstream::presentation {
namespace {

/// The DLMF links every letter to the place that declares it, and its title tells which kind it is.
bool declares_variable(const Token& name) {
  const std::string_view title = name.link->title;
  if (title.empty() || (!name.is_word && name.joiner != Joiner::application)) return true;
  static constexpr auto kinds =
      std::to_array<std::string_view>({"variable", "integer", "parameter", "constant", "solution",
                                       "vector", "matrix", "permutation", "point"});
  if (std::ranges::any_of(kinds,
                          [title](std::string_view kind) { return title.find(kind) != npos; }))
    return !name.is_word;
  // A title that is only the notation says nothing, and "analytic function" is any such function.
  const bool is_arbitrary = !name.is_word && std::ranges::none_of(title, is_upper) &&
                            (title == "function" ||
                             (title.find("function") != npos && is_among(name.code, U"fghuvwyϕφ")));
  return is_arbitrary || std::ranges::count_if(title, is_letter) < 3;
}

/// The words of the title, and then the name, since one title may serve several.
std::string name_from_title(const Token& name) {
  std::string text;
  for (const char c : name.link->title) {
    if (is_letter(c) || is_digit(c)) {
      text += c;
    } else if (is_ascii(c) && c != '\'' && !text.empty() && text.back() != '_') {
      text += '_';
    }
  }
  if (!text.ends_with('_')) text += '_';
  std::string scratch;
  return std::string(object::as_name(text.append(name.text), scratch));
}

}  // namespace

const Symbol* linked_symbol(Builder& builder, const Token& token) {
  if (token.link == nullptr) return nullptr;
  if (const Pattern* pattern = token.link->pattern_named(token.text)) {
    // The head of a meaning such as `nthdiff(n, f)(z)` is not the function.
    const auto is_own = [](const Step& step) {
      return step.symbol != nullptr && step.symbol->cd == "dlmf";
    };
    const auto own = std::ranges::find_if(pattern->meaning, is_own);
    return own != pattern->meaning.end() ? own->symbol : pattern->meaning.front().symbol;
  }
  const bool is_known =
      token.use() == Use::constant ||
      (token.use() >= Use::operator_name && (token.entry->symbol != nullptr || binds(token.use())));
  if (token.role != Role::name || is_known || declares_variable(token)) return nullptr;
  builder.warn(Warning::unknown_link);
  return object::intern({"dlmf", name_from_title(token)}, builder.arena());
}

}  // namespace mathstream::presentation
