#include "formats/json/read/finder.hpp"

#include <algorithm>
#include <iterator>
#include <string>
#include <utility>

#include "locate/object_finder.hpp"
#include "support/ascii.hpp"
#include "support/utf8.hpp"

namespace mathstream::read::json {
namespace {

using locate::Formula;
using locate::Text;

constexpr std::size_t lookahead = 32;

bool starts_whole_object(std::string_view text) {
  std::string tight;
  std::ranges::remove_copy(text.substr(0, lookahead), std::back_inserter(tight), ' ');
  return tight.starts_with(R"({"kind":"OMOBJ")");
}

/// Finds JSON objects in a row or in an array, by their brackets. One that is broken ends at the
/// next line that starts with a brace, is indented no further than itself, and cannot be part of
/// it.
class JsonFinder final : public locate::ObjectFinder {
 public:
  explicit JsonFinder(std::size_t window) : ObjectFinder(Format::om_json, window) {}

  std::optional<Formula> next(const Text& text) override {
    if (!is_inside() && !find_start(text)) return std::nullopt;
    for (std::string_view ahead = rest(text); !ahead.empty(); ahead.remove_prefix(1)) {
      if (ahead.front() == '{' && length() > 0 && indent_ <= object_.indent) {
        if (object_.is_broken || !object_.awaits_value) return leave_broken();
        if (!text.last && ahead.size() < lookahead) return std::nullopt;
        if (starts_whole_object(ahead)) return leave_broken();
        object_.line = Line{length(), object_.depth, indent_};
      }
      if (object_.ends_before(ahead.front())) return leave();
      step(ahead.front());
      if (object_.take(ahead.front())) return leave();
    }
    return text.last ? std::optional(leave_broken()) : std::nullopt;
  }

 private:
  static constexpr std::size_t within_line = npos;

  /// A line that could be a value in the object, or else the next object.
  struct Line {
    std::uint64_t start;
    std::uint64_t depth;
    std::size_t indent;
    bool is_whole = false;
  };

  struct Object {
    [[nodiscard]] bool ends_before(char c) const {
      return is_scalar && !in_string && (c == ',' || c == ']');
    }

    /// True if `c` closes it.
    bool take(char c) {
      if (is_broken) return false;
      if (in_string) {
        is_broken = c == '\n';
        in_string = c != '"' || is_escaped;
        is_escaped = c == '\\' && !is_escaped;
        return false;
      }
      if (is_space(c)) return false;
      in_string = c == '"';
      awaits_value = c == ':' || c == ',' || c == '[';
      if (c == '{') ++depth;
      if (c == '}' && depth > 0) --depth;
      if (line && std::exchange(line->is_whole, depth == line->depth)) line.reset();
      return depth == 0 && !is_scalar;
    }

    std::size_t indent = 0;
    /// An entry of an array that is no object.
    bool is_scalar = false;
    bool is_broken = false;
    std::uint64_t depth = 0;
    bool in_string = false;
    bool is_escaped = false;
    bool awaits_value = false;
    std::optional<Line> line{};
  };

  bool find_start(const Text& text) {
    if (at() == 0 && !text.last && utf8::byte_order_mark.starts_with(rest(text))) return false;
    if (at() == 0 && rest(text).starts_with(utf8::byte_order_mark))
      advance(utf8::byte_order_mark.size());
    for (const char c : rest(text).substr(0, rest(text).find_first_not_of(" \t\r\n[,]"))) {
      if (c == '[' || c == ']') in_array_ = c == '[';
      step(c);
    }
    // What an open array lacks is an object of no text, which fails.
    const bool is_cut_short = rest(text).empty() && text.last && std::exchange(in_array_, false);
    if (rest(text).empty() && !is_cut_short) return false;
    enter();
    const bool is_object = rest(text).starts_with('{');
    object_ = {.indent = indent_ == within_line ? 0 : indent_,
               .is_scalar = !is_object && in_array_,
               .is_broken = !is_object && !in_array_};
    return true;
  }

  void step(char c) {
    advance(1);
    if (c == '\n') {
      indent_ = 0;
    } else if (indent_ != within_line) {
      indent_ = is_space(c) ? indent_ + 1 : within_line;
    }
  }

  /// If the last thing in it was a whole line, that was the next object.
  Formula leave_broken() {
    if (object_.line && object_.line->is_whole && !is_long()) {
      rewind(object_.line->start);
      indent_ = object_.line->indent;
    }
    // It may have swallowed the end of the array.
    in_array_ = false;
    return leave();
  }

  Object object_;
  /// The blanks that the line has had so far, if it has had nothing else.
  std::size_t indent_ = 0;
  bool in_array_ = false;
};

}  // namespace

std::unique_ptr<locate::Finder> make_finder(const Limits& limits) {
  return std::make_unique<JsonFinder>(limits.window);
}

}  // namespace mathstream::read::json
