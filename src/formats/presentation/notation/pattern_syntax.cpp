#include "formats/presentation/notation/pattern_syntax.hpp"

#include <algorithm>
#include <string>
#include <vector>

#include "formats/presentation/notation/characters.hpp"
#include "object/names.hpp"
#include "support/ascii.hpp"
#include "support/diagnostics.hpp"
#include "support/utf8.hpp"

namespace mathstream::presentation {
namespace {

/// Steps through one side of a line.
class LineCursor {
 public:
  explicit LineCursor(std::string_view text) : rest_(trim(text)) {}

  [[nodiscard]] std::string_view rest() const { return rest_; }
  [[nodiscard]] char32_t peek() const {
    std::size_t at = 0;
    return rest_.empty() ? 0 : utf8::next(rest_, at);
  }
  std::string_view take_character() {
    std::size_t at = 0;
    if (!rest_.empty()) utf8::next(rest_, at);
    return take(at);
  }
  bool take_if(std::string_view text) {
    return rest_.starts_with(text) && !take(text.size()).empty();
  }
  template <typename Ends>
  std::string_view take_until(Ends ends) {
    std::size_t size = 0;
    for (std::size_t next = 0; next < rest_.size() && !ends(utf8::next(rest_, next));) size = next;
    return take(size);
  }
  [[noreturn]] void fail_for(std::string_view wanted) const {
    throw LineFault(
        concat("expected ", wanted, rest_.empty() ? " at the end" : " at " + in_quotes(rest_)));
  }

 private:
  std::string_view take(std::size_t size) {
    const std::string_view taken = rest_.substr(0, size);
    rest_ = trim(rest_.substr(size));
    return taken;
  }

  std::string_view rest_;
};

/// Reads a meaning into steps, and names its parameters.
class MeaningReader {
 public:
  MeaningReader(std::string_view text, Lexicon& lexicon) : cursor_(text), lexicon_(&lexicon) {}

  std::vector<Step> read() {
    std::size_t depth = 0;
    read_leaf(depth);
    while (depth > 0 || !cursor_.rest().empty()) {
      if (cursor_.take_if("(")) {
        steps_.push_back({Step::Action::open});
        read_leaf(++depth);
      } else if (depth > 0 && cursor_.take_if(",")) {
        read_leaf(depth);
      } else if (depth > 0 && cursor_.take_if(")")) {
        steps_.push_back({Step::Action::apply});
        --depth;
      } else {
        cursor_.fail_for(depth > 0 ? "a comma or a closing bracket" : "the end of the meaning");
      }
    }
    return std::move(steps_);
  }

  struct Parameter {
    std::string name;
    bool takes_many;
    bool is_placed = false;
  };
  std::vector<Parameter> parameters;

 private:
  void read_leaf(std::size_t depth) {
    if (cursor_.take_if("\"")) {
      const std::string_view text = cursor_.take_until([](char32_t c) { return c == '"'; });
      if (!cursor_.take_if("\"")) cursor_.fail_for("a closing quote");
      return steps_.push_back({.action = Step::Action::string, .text = std::string(text)});
    }
    const std::string_view word =
        cursor_.take_until([](char32_t c) { return is_among(c, U"(), \t…"); });
    if (word.empty()) cursor_.fail_for("a symbol, a parameter or a number");
    if (consists_of(word, is_digit)) {
      steps_.push_back({.action = Step::Action::integer, .text = std::string(word)});
    } else if (word.starts_with('$')) {
      if (!object::is_name(word.substr(1))) throw LineFault(in_quotes(word) + " is no valid name");
      steps_.push_back({.action = Step::Action::variable, .text = std::string(word.substr(1))});
    } else if (word.find('.') != npos) {
      steps_.push_back({.action = Step::Action::symbol, .symbol = read_symbol(word, *lexicon_)});
    } else {
      read_parameter(word, depth);
    }
  }

  void read_parameter(std::string_view name, std::size_t depth) {
    const bool takes_many = cursor_.take_if("…");
    if (takes_many && (depth == 0 || cursor_.peek() == '(')) {
      throw LineFault(concat(in_quotes(concat(name, "…")), " can stand only among arguments"));
    }
    auto found = std::ranges::find(parameters, name, &Parameter::name);
    if (found == parameters.end())
      found = parameters.insert(found, {std::string(name), takes_many});
    if (found->takes_many != takes_many) {
      throw LineFault(concat(in_quotes(name), " is written both with and without \"…\""));
    }
    if (parameters.size() > Pattern::most_parameters) throw LineFault("more than 12 parameters");
    steps_.push_back({.action = Step::Action::parameter,
                      .parameter = static_cast<int>(found - parameters.begin())});
  }

  LineCursor cursor_;
  Lexicon* lexicon_;
  std::vector<Step> steps_;
};

/// Reads the notation of a pattern whose parameters are known.
class NotationReader {
 public:
  NotationReader(std::string_view text, const Lexicon& lexicon,
                 std::vector<MeaningReader::Parameter>& parameters)
      : cursor_(text), lexicon_(&lexicon), parameters_(&parameters) {}

  void read(Pattern& pattern) {
    read_scripts(pattern.pre_sub, pattern.pre_sup);
    pattern.name =
        cursor_.take_until([this](char32_t c) { return is_among(c, U"_^ ") || opens(c); });
    for (const std::string_view prime : {"′", "'"}) {
      for (; pattern.name.size() > prime.size() && pattern.name.ends_with(prime); ++pattern.primes)
        pattern.name.resize(pattern.name.size() - prime.size());
    }
    if (pattern.name.empty()) {
      if (!opens(cursor_.peek())) cursor_.fail_for("a name or an opening bracket");
      read_brackets(pattern.arguments);
    }
    read_scripts(pattern.sub, pattern.sup);
    if (!pattern.name.empty() && opens(cursor_.peek())) read_brackets(pattern.arguments);
    if (!cursor_.rest().empty())
      cursor_.fail_for("the end of the notation (a script of several characters needs braces)");
  }

 private:
  [[nodiscard]] const Entry* entry_of(char32_t character) const {
    std::string text;
    utf8::append(text, character);
    return lexicon_->find(text);
  }
  [[nodiscard]] bool opens(char32_t character) const {
    const Entry* entry = entry_of(character);
    return entry != nullptr && entry->prefix.priority == priority::brackets;
  }
  [[nodiscard]] bool closes(char32_t character) const {
    const Entry* entry = entry_of(character);
    return entry != nullptr && entry->postfix.priority == priority::brackets;
  }

  void read_scripts(Slots& sub, Slots& sup) {
    while (is_among(cursor_.peek(), U"_^")) {
      Slots& script = cursor_.take_character() == "_" ? sub : sup;
      if (!script.absent()) cursor_.fail_for("at most one script in each place");
      const bool is_braced = cursor_.take_if("{");
      if (is_among(cursor_.peek(), U"([")) {
        read_brackets(script);
      } else if (is_braced) {
        read_slots(script);
      } else {
        add_slot(script, cursor_.take_character());
      }
      if (is_braced && !cursor_.take_if("}")) cursor_.fail_for("a closing brace");
    }
  }

  void read_brackets(Slots& list) {
    list.opener = entry_of(cursor_.peek())->code;
    cursor_.take_character();
    read_slots(list);
    if (!closes(cursor_.peek())) cursor_.fail_for("a separator or a closing bracket");
    list.closer = entry_of(cursor_.peek())->code;
    cursor_.take_character();
  }

  void read_slots(Slots& list) {
    do {
      add_slot(list, cursor_.take_until([this](char32_t c) {
        return is_among(c, U",;: \t…") || opens(c) || closes(c);
      }));
      list.slots.back().after = take_separator();
    } while (list.slots.back().after != Separator::none);
  }

  Separator take_separator() {
    if (cursor_.take_if(",")) return Separator::comma;
    if (cursor_.take_if(";")) return Separator::semicolon;
    if (cursor_.take_if(":")) return Separator::colon;
    if (cursor_.take_if("over ")) return Separator::over;
    LineCursor after = cursor_;
    const std::string_view bar = after.take_character();
    const bool is_last = after.rest().empty() || is_among(after.peek(), U"_^");
    if (is_last || (bar != "|" && bar != "‖")) return Separator::none;
    cursor_ = after;
    return bar == "|" ? Separator::bar : Separator::double_bar;
  }

  void add_slot(Slots& list, std::string_view text) {
    if (text.empty()) cursor_.fail_for("a parameter, a name or a number");
    const Entry* usual = lexicon_->find(text);
    Slot slot{.text = usual != nullptr ? usual->text : std::string(text),
              .takes_many = cursor_.take_if("…")};
    const auto found = std::ranges::find(*parameters_, text, &MeaningReader::Parameter::name);
    if (found != parameters_->end()) {
      if (std::exchange(found->is_placed, true)) {
        throw LineFault(concat("the notation has the parameter ", in_quotes(text), " twice"));
      }
      slot.parameter = static_cast<int>(found - parameters_->begin());
    }
    if (slot.takes_many != (found != parameters_->end() && found->takes_many)) {
      throw LineFault(concat(in_quotes(text), " needs \"…\" on both sides or on neither"));
    }
    list.slots.push_back(std::move(slot));
  }

  LineCursor cursor_;
  const Lexicon* lexicon_;
  std::vector<MeaningReader::Parameter>* parameters_;
};

/// One spelling for each letter and for the ellipsis.
std::string normalised(std::string_view text) {
  std::string result = without_italics(text);
  for (std::size_t at = 0; (at = result.find("...", at)) != npos;) result.replace(at, 3, "…");
  return result;
}

}  // namespace

const Symbol* read_symbol(std::string_view text, Lexicon& lexicon) {
  const std::size_t dot = text.find('.');
  if (dot == npos || !object::is_name(text.substr(0, dot)) ||
      !object::is_name(text.substr(dot + 1))) {
    throw LineFault(concat(in_quotes(text), " is no symbol of the form dictionary.name"));
  }
  return lexicon.symbol(text.substr(0, dot), text.substr(dot + 1));
}

Pattern read_pattern(std::string_view notation, std::string_view meaning, Lexicon& lexicon) {
  const std::string left = normalised(notation);
  const std::string right = normalised(meaning);
  Pattern pattern;
  MeaningReader reader(right, lexicon);
  pattern.meaning = reader.read();
  NotationReader(left, lexicon, reader.parameters).read(pattern);
  for (const MeaningReader::Parameter& parameter : reader.parameters) {
    if (parameter.is_placed) continue;
    if (parameter.name == pattern.name)
      throw LineFault(concat(in_quotes(pattern.name),
                             " is the name of the notation, and cannot be a parameter; for a mark "
                             "on any base, write \"MARK is superscript dictionary.name\""));
    throw LineFault(concat(in_quotes(parameter.name), " is no parameter of the notation; write ",
                           "a symbol as dictionary.name, and a variable as $name"));
  }
  return pattern;
}

}  // namespace mathstream::presentation
