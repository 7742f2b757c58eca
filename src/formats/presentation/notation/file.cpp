#include "formats/presentation/notation/file.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <span>
#include <string>
#include <vector>

#include "formats/presentation/notation/characters.hpp"
#include "formats/presentation/notation/pattern_syntax.hpp"
#include "support/ascii.hpp"
#include "support/diagnostics.hpp"
#include "support/utf8.hpp"

namespace mathstream::presentation {
namespace {

using Words = std::span<const std::string_view>;

enum class Takes : std::uint8_t { no_symbol, any_symbol, a_symbol };

struct UseKeyword {
  std::string_view keyword;
  Use use;
  Takes takes;
};

constexpr auto use_keywords = std::to_array<UseKeyword>({
    {"variable", Use::variable, Takes::no_symbol},
    {"constant", Use::constant, Takes::a_symbol},
    {"likely-constant", Use::likely_constant, Takes::a_symbol},
    {"likely-function", Use::likely_function, Takes::no_symbol},
    {"function", Use::function, Takes::any_symbol},
    {"operator", Use::operator_name, Takes::any_symbol},
    {"expectation", Use::expectation, Takes::no_symbol},
    {"binder", Use::binder, Takes::any_symbol},
    {"extremum", Use::extremum, Takes::any_symbol},
    {"large-operator", Use::large_operator, Takes::any_symbol},
    {"limit", Use::limit, Takes::a_symbol},
    {"integral", Use::integral, Takes::any_symbol},
    {"quantifier", Use::quantifier, Takes::a_symbol},
    {"condition", Use::condition, Takes::no_symbol},
});

/// The words of a line, where a phrase in quotes is one. Each keeps its quotes.
std::vector<std::string_view> words_of(std::string_view line) {
  std::vector<std::string_view> words;
  for (std::size_t at = skip_space(line); at < line.size(); at = skip_space(line, at)) {
    const std::size_t closing = line[at] == '"' ? line.find('"', at + 2) : at;
    if (closing == npos) throw LineFault("a quote is not closed");
    const std::size_t end = std::min(line.find_first_of(" \t", closing), line.size());
    words.push_back(line.substr(at, end - at));
    at = end;
  }
  return words;
}

std::string name_in(std::string_view word) {
  const bool is_quoted = word.size() > 2 && word.starts_with('"') && word.ends_with('"');
  return without_italics(is_quoted ? word.substr(1, word.size() - 2) : word);
}

std::string_view text_of(Words words) { return {words.front().begin(), words.back().end()}; }

void expect_no_more(Words words) {
  if (!words.empty()) throw LineFault(concat("unexpected ", in_quotes(text_of(words))));
}

const Symbol* take_symbol(Words& words, Takes takes, Lexicon& lexicon) {
  if (takes == Takes::a_symbol && words.empty()) throw LineFault("expected a symbol at the end");
  const bool is_there =
      !words.empty() && !is_one_of(words.front(), {"priority", "reversed", "negated"});
  if (takes == Takes::no_symbol || (takes == Takes::any_symbol && !is_there)) return nullptr;
  const Symbol* symbol = read_symbol(words.front(), lexicon);
  words = words.subspan(1);
  return symbol;
}

std::uint16_t priority_in(std::string_view number) {
  std::uint16_t value = 0;
  const auto [end, error] = std::from_chars(number.begin(), number.end(), value);
  if (error != std::errc() || end != number.end() || value < 200 || value > 999) {
    throw LineFault(concat("the priority ", in_quotes(number), " is no number from 200 to 999"));
  }
  return value;
}

void set_operator(Operator& form, std::uint16_t usual_priority, Words words, Lexicon& lexicon) {
  form = {take_symbol(words, Takes::any_symbol, lexicon), form ? form.priority : usual_priority};
  for (; !words.empty(); words = words.subspan(1)) {
    if (words.front() == "reversed") {
      form.reversed = true;
    } else if (words.front() == "negated") {
      form.negated = true;
    } else if (words.front() == "priority" && words.size() > 1) {
      words = words.subspan(1);
      form.priority = priority_in(words.front());
    } else {
      expect_no_more(words);
    }
  }
}

void set_use(Entry& entry, const UseKeyword& keyword, Words words, Lexicon& lexicon) {
  entry.use = keyword.use;
  entry.symbol = take_symbol(words, keyword.takes, lexicon);
  entry.infix = entry.prefix = entry.postfix = {};
  entry.patterns.clear();
  expect_no_more(words);
}

/// False if `keyword` is not that of a sign.
bool set_form(Entry& entry, std::string_view keyword, Words words, Lexicon& lexicon) {
  if (keyword == "relation") {
    entry.infix.priority = priority::relation;
    set_operator(entry.infix, priority::relation, words, lexicon);
  } else if (keyword == "infix") {
    set_operator(entry.infix, priority::product, words, lexicon);
  } else if (keyword == "prefix") {
    set_operator(entry.prefix, priority::differential, words, lexicon);
  } else if (keyword == "postfix") {
    set_operator(entry.postfix, priority::factorial, words, lexicon);
  } else {
    return false;
  }
  entry.use = Use::unknown;
  entry.symbol = nullptr;
  return true;
}

void declare(Entry& entry, std::string_view keyword, Words words, Lexicon& lexicon) {
  entry.alias = nullptr;
  const auto* use = std::ranges::find(use_keywords, keyword, &UseKeyword::keyword);
  if (use != use_keywords.end()) return set_use(entry, *use, words, lexicon);
  if (set_form(entry, keyword, words, lexicon)) return;
  if (keyword == "alias") {
    if (words.empty()) throw LineFault("expected a name or a sign at the end");
    const Entry& usual = lexicon.entry(name_in(words.front()));
    entry.alias = usual.alias != nullptr ? usual.alias : &usual;
    words = words.subspan(1);
  } else if (keyword == "superscript") {
    entry.superscript = take_symbol(words, Takes::a_symbol, lexicon);
  } else if (keyword == "word" || keyword == "prose") {
    entry.is_word = true;
    entry.is_prose = keyword == "prose";
  } else {
    throw LineFault(concat(in_quotes(keyword), " is neither a kind of name, such as variable, ",
                           "function or operator, nor a symbol of the form dictionary.name"));
  }
  expect_no_more(words);
}

void add_pattern(Words notation, Words meaning, Lexicon& lexicon) {
  const auto at = std::ranges::find(meaning.subspan(1), "at");
  const Pattern* pattern =
      lexicon.keep(read_pattern(text_of(notation), text_of({meaning.begin(), at}), lexicon));
  if (at != meaning.end()) {
    if (at + 1 == meaning.end()) throw LineFault("expected a link at the end");
    for (const std::string_view link : Words(at + 1, meaning.end())) lexicon.link(link, pattern);
    return;
  }
  std::string key = pattern->name;
  if (key.empty()) utf8::append(key, pattern->arguments.opener);
  const Entry* usual = lexicon.find(key);
  lexicon.entry(usual != nullptr ? usual->text : key).patterns.push_back(pattern);
}

/// A name that a notation would be read as is surely a notation whose meaning is missing.
void expect_plain_name(std::string_view word, std::string_view keyword) {
  if (word.size() > 1 && word.ends_with(','))
    throw LineFault("names are separated by spaces, not by commas");
  if (word.starts_with('"') || word.size() < 3 || word.find_first_of("(^_", 1) == npos) return;
  throw LineFault(concat(in_quotes(word), " has scripts or arguments, so it needs a term such as ",
                         "dictionary.name or dictionary.name(x) in the place of ",
                         in_quotes(keyword)));
}

void read_line(std::string_view line, Lexicon& lexicon) {
  if (!utf8::is_xml_text(line)) throw LineFault("the line is not UTF-8 text");
  const std::vector<std::string_view> words = words_of(line);
  const auto is = std::find(words.begin() + 1, words.end(), "is");
  if (is == words.end() || is + 1 == words.end()) {
    throw LineFault("expected a line of the form NOTATION is MEANING");
  }
  if (std::find(is + 1, words.end(), "#") != words.end())
    throw LineFault("a comment needs a line of its own");
  const Words subjects(words.begin(), is);
  const Words meaning(is + 1, words.end());
  if (meaning.front().find_first_of(".($\"") != npos)
    return add_pattern(subjects, meaning, lexicon);
  for (const std::string_view subject : subjects) {
    expect_plain_name(subject, meaning.front());
    declare(lexicon.entry(name_in(subject)), meaning.front(), meaning.subspan(1), lexicon);
  }
}

}  // namespace

std::optional<NotationError> read_notation(std::string_view text, Lexicon& lexicon) {
  for (std::uint64_t number = 1; !text.empty(); ++number) {
    if (text.starts_with(utf8::byte_order_mark)) text.remove_prefix(utf8::byte_order_mark.size());
    const std::size_t end = std::min(text.find_first_of("\r\n"), text.size());
    const std::string_view line = trim(text.substr(0, end));
    text.remove_prefix(std::min(text.size(), end + (text.substr(end).starts_with("\r\n") ? 2 : 1)));
    try {
      if (!line.empty() && !line.starts_with('#')) read_line(line, lexicon);
    } catch (const LineFault& fault) {
      return NotationError{number, fault.what()};
    }
  }
  return std::nullopt;
}

}  // namespace mathstream::presentation
