#include "formats/json/read/finder.hpp"

#include <algorithm>
#include <iterator>
#include <string>
#include <utility>

#include "formats/json/markdown.hpp"
#include "locate/object_finder.hpp"
#include "support/ascii.hpp"
#include "support/utf8.hpp"

namespace mathstream::read::json {
namespace {

using formats::json::Fence;
using formats::json::longest_preamble;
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
      if (place_ != Place::json && ends_at_fence(ahead.front())) return leave_broken();
      if (object_.ends_before(ahead.front())) return leave();
      step(ahead.front());
      if (object_.take(ahead.front())) return leave();
    }
    return text.last ? std::optional(leave_broken()) : std::nullopt;
  }

 private:
  static constexpr std::size_t within_line = npos;

  /// Where the source stands, between objects.
  enum class Place : std::uint8_t { unknown, json, prose, json_fence, other_fence };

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
    if (place_ == Place::unknown && !tell_markdown(text)) return false;
    if (place_ == Place::json) {
      pass_punctuation(text);
    } else if (!pass_markdown(text)) {
      return false;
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

  void pass_punctuation(const Text& text) {
    for (const char c : rest(text).substr(0, rest(text).find_first_not_of(" \t\r\n[,]"))) {
      if (c == '[' || c == ']') in_array_ = c == '[';
      step(c);
    }
  }

  /// Decides whether the source is Markdown. False if that takes more of it.
  bool tell_markdown(const Text& text) {
    pass(text, skip_space(rest(text)));
    const std::string_view head = rest(text).substr(0, longest_preamble);
    const std::size_t first = head.find_first_not_of(" \t\r\n[");
    const bool is_json = first != npos && head[first] == '{';
    if (!is_json && formats::json::find_fence(head) != npos) {
      place_ = Place::prose;
    } else if (is_json || text.last || head.size() == longest_preamble) {
      place_ = Place::json;
    }
    return place_ != Place::unknown;
  }

  /// Passes fences and prose, up to what is JSON or might hold a formula. False if that takes more
  /// of the source.
  bool pass_markdown(const Text& text) {
    while (true) {
      if (place_ == Place::json_fence) pass_punctuation(text);
      pass(text, skip_space(rest(text)));
      const std::string_view ahead = rest(text).substr(0, longest_preamble);
      if (ahead.empty() || ahead.starts_with('{')) return true;
      const std::string_view line = ahead.substr(0, ahead.find('\n'));
      if (line.size() == rest(text).size() && !text.last) return false;
      if (const Fence fence = formats::json::fence_at(line); fence.size > 0) {
        if (in_array_) return true;
        const Place inside = fence.may_hold_json ? Place::json_fence : Place::other_fence;
        place_ = place_ == Place::prose ? inside : Place::prose;
        pass(text, fence.size);
      } else if (place_ == Place::json_fence || formats::json::has_markup(line) ||
                 line.find(R"("kind")") != npos) {
        return true;
      } else {
        pass(text, line.size());
      }
    }
  }

  /// An object that has not ended by the next fence is broken. So is an array.
  [[nodiscard]] bool ends_at_fence(char c) const {
    return (c == '`' || c == '~') && indent_ != within_line && (length() > 0 || in_array_);
  }

  void pass(const Text& text, std::size_t size) {
    for (const char c : rest(text).substr(0, size)) step(c);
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
  Place place_ = Place::unknown;
};

}  // namespace

std::unique_ptr<locate::Finder> make_finder(const Limits& limits) {
  return std::make_unique<JsonFinder>(limits.window);
}

}  // namespace mathstream::read::json
