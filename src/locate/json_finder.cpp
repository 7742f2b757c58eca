#include <algorithm>
#include <iterator>
#include <string>

#include "locate/object_finder.hpp"
#include "support/ascii.hpp"
#include "support/utf8.hpp"

namespace mathstream::locate {
namespace {

constexpr std::size_t lookahead = 32;

bool starts_whole_object(std::string_view text) {
  std::string tight;
  std::ranges::remove_copy(text.substr(0, lookahead), std::back_inserter(tight), ' ');
  return tight.starts_with(R"({"kind":"OMOBJ")");
}

/// Finds JSON objects in a row or in an array, by their brackets. One that is broken ends at the
/// next line that starts with a brace and cannot be part of it.
class JsonFinder final : public ObjectFinder {
 public:
  explicit JsonFinder(std::size_t window) : ObjectFinder(Notation::om_json, window) {}

  std::optional<Formula> next(const Text& text) override {
    if (!is_inside() && !find_start(text)) return std::nullopt;
    for (std::string_view ahead = rest(text); !ahead.empty(); ahead.remove_prefix(1)) {
      if (previous_ == '\n' && ahead.front() == '{') {
        if (is_broken_ || !awaits_value_) return leave();
        const bool can_tell = text.last || ahead.size() >= lookahead;
        if (!can_tell) return std::nullopt;
        if (starts_whole_object(ahead)) return leave();
      }
      advance(1);
      take(ahead.front());
      if (depth_ == 0 && !is_broken_) return leave();
    }
    return leave_at_end(text);
  }

 private:
  bool find_start(const Text& text) {
    if (at() == 0 && !text.last && utf8::byte_order_mark.starts_with(rest(text))) return false;
    if (at() == 0 && rest(text).starts_with(utf8::byte_order_mark))
      advance(utf8::byte_order_mark.size());
    advance(std::min(rest(text).find_first_not_of(" \t\r\n[,]"), rest(text).size()));
    if (rest(text).empty()) return false;
    enter();
    is_broken_ = rest(text).front() != '{';
    in_string_ = is_escaped_ = false;
    previous_ = ' ';
    depth_ = 0;
    return true;
  }

  void take(char c) {
    previous_ = c;
    if (is_broken_) return;
    if (in_string_) {
      is_broken_ = c == '\n';
      in_string_ = c != '"' || is_escaped_;
      is_escaped_ = c == '\\' && !is_escaped_;
      return;
    }
    in_string_ = c == '"';
    if (c == '{') ++depth_;
    if (c == '}') --depth_;
    if (!is_space(c)) awaits_value_ = c == ':' || c == ',' || c == '[';
  }

  std::uint64_t depth_ = 0;
  char previous_ = ' ';
  bool in_string_ = false;
  bool is_escaped_ = false;
  bool awaits_value_ = false;
  bool is_broken_ = false;
};

}  // namespace

std::unique_ptr<Finder> make_json_finder(std::size_t window) {
  return std::make_unique<JsonFinder>(window);
}

}  // namespace mathstream::locate
