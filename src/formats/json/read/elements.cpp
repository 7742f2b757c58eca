#include "formats/json/read/elements.hpp"

#include <algorithm>
#include <bit>
#include <iterator>
#include <nlohmann/json.hpp>
#include <string>
#include <vector>

#include "formats/json/read/schema.hpp"
#include "support/ascii.hpp"
#include "support/base64.hpp"
#include "vocabulary/openmath_elements.hpp"

namespace mathstream::read::json {
namespace {

using formats::json::Key;
using object::Kind;

// Numbers are taken as they are spelt, but the parser refuses one that overflows its own type.
using Json = nlohmann::basic_json<std::map, std::vector, std::string, bool, std::int64_t,
                                  std::uint64_t, long double>;

/// Lets a handler see how far the parser has read, which the library does not tell.
struct WatchedIterator {
  using iterator_category = std::input_iterator_tag;
  using value_type = char;
  using difference_type = std::ptrdiff_t;
  using pointer = const char*;
  using reference = const char&;

  const char** at;

  reference operator*() const { return **at; }
  WatchedIterator& operator++() { return ++*at, *this; }
  bool operator==(const WatchedIterator& other) const { return *at == *other.at; }
};

/// Takes the parser's events, by the names that it gives them.
class Builder {
 public:
  Builder(std::string_view text, std::size_t deepest, Arena& arena, Diagnostics& diagnostics)
      : text_(text),
        at_(text.begin()),
        deepest_(deepest),
        arena_(&arena),
        diagnostics_(&diagnostics) {}

  const Element* parse() {
    const char* end = text_.end();
    return Json::sax_parse(WatchedIterator{&at_}, WatchedIterator{&end}, this) ? root_ : nullptr;
  }

  bool null() { return other_scalar("null"); }
  bool boolean(bool value) { return other_scalar(value ? "true" : "false"); }
  bool binary(const Json::binary_t& /*value*/) { return refuse_value(); }
  bool number_integer(std::int64_t /*value*/) { return number(); }
  bool number_float(long double /*value*/, const std::string& /*text*/) { return number(); }
  bool number_unsigned(std::uint64_t value) {
    if (foreign_depth_ > 0 || !is_in(Key::bytes, 1) || value > UINT8_MAX) return number();
    bytes_ += static_cast<char>(value);
    return true;
  }

  bool string(const std::string& text) {
    if (foreign_depth_ > 0) return true;
    if (open_.empty() || open_.back().arrays > 0) return refuse_value();
    Element& element = *open_.back().element;
    switch (open_.back().key) {
      case Key::kind:
        element.kind = vocabulary::openmath_kind(text).value_or(Kind::pairs);
        return (element.kind != Kind::pairs && element.kind != Kind::variables) ||
               fail(concat("unknown kind ", in_quotes(text)));
      case Key::id: element.id = arena_->keep(text); return true;
      case Key::cdbase: element.cdbase = arena_->keep(text); return true;
      case Key::cd:
      case Key::encoding: element.qualifier = arena_->keep(text); return true;
      case Key::openmath: return true;
      default:
        return takes_string(open_.back().key) ? set_value(arena_->keep(text)) : refuse_value();
    }
  }

  bool start_object(std::size_t /*size*/) {
    if (enters_foreign()) return true;
    if (open_.size() > deepest_) return fail(too_deep(deepest_));
    Element* element = arena_->make(Element{.offset = offset()});
    if (open_.empty()) {
      root_ = element;
    } else {
      Open& parent = open_.back();
      if (parent.key > Key::arguments || parent.arrays != arrays_under(parent.key))
        return refuse_value();
      ++parent.in_pair;
      adopt(parent.list != nullptr ? *parent.list : *parent.element, *element, parent.key);
    }
    open_.push_back({element});
    return true;
  }

  bool key(const std::string& name) {
    if (foreign_depth_ > 0) return true;
    Open& open = open_.back();
    const std::optional<Key> known = formats::json::key_named(name);
    if (!known) return fail(concat("unknown key ", in_quotes(name)));
    if (open.element->has(*known)) return fail(concat("the key ", in_quotes(name), " is repeated"));
    open.element->keys |= bits_of({*known});
    open.key = *known;
    open.list = nullptr;
    return true;
  }

  bool end_object() {
    if (leaves_foreign()) return true;
    const Element& element = *open_.back().element;
    open_.pop_back();
    std::string flaw = flaw_of_keys(element);
    if (!flaw.empty()) diagnostics_->fail(element.offset, std::move(flaw));
    return !diagnostics_->failed();
  }

  bool start_array(std::size_t /*size*/) {
    if (enters_foreign()) return true;
    if (open_.empty() || open_.back().arrays == arrays_under(open_.back().key))
      return refuse_value();
    Open& open = open_.back();
    if (open.arrays++ == 0 && (open.key == Key::variables || open.key == Key::attributes)) {
      open.list = arena_->make(
          Element{offset(), open.key == Key::variables ? Kind::variables : Kind::pairs});
      adopt(*open.element, *open.list, open.key);
    }
    open.in_pair = 0;
    bytes_.clear();
    return true;
  }

  bool end_array() {
    if (leaves_foreign()) return true;
    Open& open = open_.back();
    if (open.arrays-- == 2 && open.in_pair != 2)
      return fail("an attribute is a pair of a symbol and a value");
    return open.key != Key::bytes || set_value(arena_->keep(base64::encode(bytes_)));
  }

  bool parse_error(std::size_t /*position*/, const std::string& /*token*/,
                   const std::exception& error) {
    // The library's message has the cause between a place of its own and the text that it read.
    std::string_view cause = error.what();
    if (cause.find("number overflow") != npos)
      return fail(R"(the number is too great for JSON; give it as "decimal")");
    if (const std::size_t dash = cause.find(" - "); dash != npos) cause.remove_prefix(dash + 3);
    return fail(concat("not well-formed JSON: ", cause.substr(0, cause.find("; last read"))));
  }

 private:
  struct Open {
    Element* element;
    Key key = Key::kind;
    /// What takes the elements under the key, if that is not `element`.
    Element* list = nullptr;
    /// Open arrays under the key, and the elements so far in the innermost.
    int arrays = 0;
    std::size_t in_pair = 0;
  };

  [[nodiscard]] std::size_t offset() const {
    return static_cast<std::size_t>(std::max(at_ - 1, text_.begin()) - text_.begin());
  }
  [[nodiscard]] bool is_in(Key key, int arrays = 0) const {
    return !open_.empty() && open_.back().key == key && open_.back().arrays == arrays;
  }

  static void adopt(Element& parent, Element& child, Key role) {
    child.role = role;
    child.previous = std::exchange(parent.last_child, &child);
  }

  bool set_value(std::string_view text) {
    open_.back().element->value = text;
    open_.back().element->value_key = open_.back().key;
    return true;
  }

  bool other_scalar(std::string_view text) {
    if (foreign_depth_ > 0) return true;
    return is_in(Key::foreign) ? set_value(text) : refuse_value();
  }

  bool number() {
    if (foreign_depth_ > 0) return true;
    if (!is_in(Key::integer) && !is_in(Key::real) && !is_in(Key::foreign)) return refuse_value();
    // The parser is one character past it.
    const std::string_view before(text_.begin(), is_digit(at_[-1]) ? at_ : at_ - 1);
    return set_value(before.substr(before.find_last_not_of("0123456789+-.eE") + 1));
  }

  /// A foreign object may be any JSON, and is then kept as its text.
  bool enters_foreign() {
    if (foreign_depth_ == 0 && !is_in(Key::foreign)) return false;
    if (foreign_depth_++ == 0) foreign_start_ = at_ - 1;
    return true;
  }

  bool leaves_foreign() {
    if (foreign_depth_ == 0) return false;
    return --foreign_depth_ > 0 || set_value({foreign_start_, at_});
  }

  bool refuse_value() {
    if (open_.empty()) return fail("an object of OpenMath has to be a JSON object");
    return fail(concat(in_quotes(name_of(open_.back().key)), " takes ",
                       what_stands_under(open_.back().key)));
  }

  bool fail(std::string message) {
    diagnostics_->fail(offset(), std::move(message));
    return false;
  }

  std::string_view text_;
  const char* at_;
  std::size_t deepest_;
  Arena* arena_;
  Diagnostics* diagnostics_;
  const Element* root_ = nullptr;
  std::vector<Open> open_;
  std::string bytes_;
  std::size_t foreign_depth_ = 0;
  const char* foreign_start_ = nullptr;
};

}  // namespace

const Element* parse_json(std::string_view text, std::size_t deepest, Arena& arena,
                          Diagnostics& diagnostics) {
  return Builder(text, deepest, arena, diagnostics).parse();
}

}  // namespace mathstream::read::json
