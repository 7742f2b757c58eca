#include "formats/presentation/notation/lexicon.hpp"

#include "formats/presentation/notation/operator_dictionary.hpp"
#include "support/utf8.hpp"

namespace mathstream::presentation {
namespace {

/// The dictionary tells large operators from other prefixes only by their priorities.
Use use_of_prefix(std::uint16_t priority) {
  constexpr std::uint16_t sums = 440;
  constexpr std::uint16_t integrals = 480;
  constexpr std::uint16_t products = 540;
  if (priority == integrals) return Use::integral;
  return priority >= sums && priority <= products ? Use::large_operator : Use::unknown;
}

}  // namespace

Lexicon::Lexicon() {
  for (const DictionaryRow& row : operator_dictionary) {
    for (std::size_t at = 0; at < row.characters.size();) {
      const std::size_t begin = at;
      utf8::next(row.characters, at);
      Entry& sign = entry(row.characters.substr(begin, at - begin));
      if (row.form == Form::infix) {
        sign.infix.priority = row.priority;
      } else if (row.form == Form::postfix) {
        sign.postfix.priority = row.priority;
      } else if (sign.use = use_of_prefix(row.priority); sign.use == Use::unknown) {
        sign.prefix.priority = row.priority;
      }
    }
  }
}

const Entry* Lexicon::find_other(std::string_view text) const {
  const auto found = by_text_.find(text);
  return found != by_text_.end() ? found->second : nullptr;
}

const std::vector<const Pattern*>* Lexicon::find_linked(std::string_view link) const {
  const auto found = by_link_.find(link);
  return found != by_link_.end() ? &found->second : nullptr;
}

Entry& Lexicon::entry(std::string_view text) {
  if (const auto found = by_text_.find(text); found != by_text_.end()) return *found->second;
  Entry& made = entries_.emplace_back(Entry{.text = std::string(text)});
  std::size_t at = 0;
  const char32_t code = utf8::next(text, at);
  if (at == text.size()) made.code = code;
  if (made.code != 0 && made.code < ascii_.size()) ascii_[made.code] = &made;
  by_text_.emplace(made.text, &made);
  return made;
}

void Lexicon::link(std::string_view link, const Pattern* pattern) {
  by_link_[arena_.keep(link)].push_back(pattern);
}

const Symbol* Lexicon::symbol(std::string_view cd, std::string_view name) {
  return object::intern({cd, name}, arena_);
}

}  // namespace mathstream::presentation
