#include "helpers/presentation.hpp"

#include <algorithm>
#include <regex>
#include <utility>
#include <vector>

#include "formats/presentation/notation/characters.hpp"
#include "support/ascii.hpp"
#include "support/guesses.hpp"
#include "support/utf8.hpp"

namespace test {
namespace {

using mathstream::concat;

std::string escaped(std::string_view text) {
  std::string result;
  for (const char c : text) {
    if (c == '<' || c == '>' || c == '&') {
      result += concat("&#", std::to_string(int{c}), ";");
    } else {
      result += c;
    }
  }
  return result;
}

class ShorthandReader {
 public:
  explicit ShorthandReader(std::string_view text) : rest_(text) {}

  std::string read() {
    open_.push_back({"math"});
    while (!rest_.empty()) take();
    while (open_.size() > 1) close();
    return markup_of(open_.back());
  }

 private:
  struct Element {
    std::string name;
    std::string attributes{};
    std::vector<std::string> children{};
    /// `_` or `^`, if the next child is a script.
    char script = 0;
  };

  static std::string markup_of(const Element& element) {
    std::string text = concat("<", element.name, element.attributes, ">");
    for (const std::string& child : element.children) text += child;
    return concat(text, "</", element.name, ">");
  }

  std::string_view take_size(std::size_t size) {
    const std::string_view taken = rest_.substr(0, size);
    rest_.remove_prefix(taken.size());
    return taken;
  }
  std::string_view take_between(char end) {
    take_size(1);
    const std::string_view text = take_size(rest_.find(end));
    take_size(1);
    return text;
  }
  template <typename Predicate>
  std::string_view take_while(Predicate holds) {
    return take_size(
        static_cast<std::size_t>(std::ranges::find_if_not(rest_, holds) - rest_.begin()));
  }

  void add(std::string markup) {
    Element& parent = open_.back();
    if (const char script = std::exchange(parent.script, 0); script != 0) {
      if (parent.children.empty()) parent.children.emplace_back("<mrow/>");
      const std::string name = script == '_' ? "msub" : "msup";
      parent.children.back() = markup_of({name, "", {parent.children.back(), markup}});
    } else {
      parent.children.push_back(std::move(markup));
    }
  }
  void add(const char* name, std::string_view text) { add(markup_of({name, "", {escaped(text)}})); }

  void close() {
    if (open_.size() == 1) return;
    std::string markup = markup_of(open_.back());
    open_.pop_back();
    add(std::move(markup));
  }

  void take_command() {
    const std::string_view name =
        take_while([](char c) { return mathstream::is_letter(c) || c == '-'; });
    if (name.empty()) return add("mo", take_size(1));
    const bool has_attributes = rest_.starts_with('[') && name.starts_with('m');
    const std::string attributes = has_attributes ? concat(" ", take_between(']')) : "";
    if (!rest_.starts_with('{')) return add("mi", name);
    take_size(1);
    open_.push_back({std::string(name), attributes});
  }

  void take() {
    if (rest_.front() == '"') return add("mtext", take_between('"'));
    if (rest_.front() == '`') return add(std::string(take_between('`')));
    if (mathstream::is_digit(rest_.front())) return add("mn", take_while(mathstream::is_digit));
    if (rest_.front() == '~') {
      return add(take_while([](char c) { return c == '~'; }).size() > 1
                     ? R"(<mspace width="1em"/>)"
                     : R"(<mspace width="0.17em"/>)");
    }
    std::size_t size = 0;
    const char32_t c = mathstream::utf8::next(rest_, size);
    const std::string_view text = take_size(size);
    switch (c) {
      case ' ': return;
      case '\\': return take_command();
      case '{': return open_.push_back({"mrow"});
      case '}': return close();
      case '_':
      case '^': open_.back().script = text.front(); return;
      default: add(mathstream::presentation::is_letter_character(c) ? "mi" : "mo", text);
    }
  }

  std::string_view rest_;
  std::vector<Element> open_;
};

}  // namespace

std::string presentation(std::string_view shorthand) { return ShorthandReader(shorthand).read(); }

Options inferring(Mapping mapping) {
  Options options = emitting(Emit::lines, mapping);
  options.infer = true;
  return options;
}

std::string read_as(std::string_view shorthand, const Options& options) {
  const Result result = convert(presentation(shorthand), options);
  if (!result.failures.empty()) return "fails: " + result.failures.front();
  static const std::regex dictionary(
      R"(\b(?!nums1|setname1)([a-z_]+[0-9]|notation)\.(?=[A-Za-z]))");
  std::string text;
  for (const std::string& term : result.terms()) {
    text += (text.empty() ? "" : " ; ") + std::regex_replace(term, dictionary, "");
  }
  std::string_view separator = " ? ";
  for (const std::string_view kind : mathstream::guess_kinds) {
    if (result.totals.guesses.contains(kind)) text += concat(std::exchange(separator, " "), kind);
  }
  return text;
}

}  // namespace test
