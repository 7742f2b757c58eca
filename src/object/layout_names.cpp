#include "object/layout_names.hpp"

#include "object/numbers.hpp"
#include "support/ascii.hpp"
#include "support/digest.hpp"
#include "support/tables.hpp"

namespace mathstream::object {
namespace {

// A provisional name ends in a blank, which no name has, and so many hexadecimal digits.
constexpr std::size_t layout_digits = 12;
constexpr std::size_t filter_bits = std::size_t{1} << 22U;
// Past either of these the digest takes the place of a number, which needs no table or search.
constexpr unsigned highest_number = 99;
constexpr std::size_t most_numbered = 50'000;

/// A variable, or a symbol that is not a known one. Its text is empty for any other event.
struct Name {
  explicit Name(const Event& event) {
    if (event.kind() == Kind::variable) text = event.text();
    if (const Symbol* symbol = event.symbol(); symbol != nullptr && !is_known(symbol)) {
      text = symbol->name;
      scope = digest_text(digest_text(scope, symbol->cdbase), symbol->cd);
    }
    if (text.size() > layout_digits && text[text.size() - layout_digits - 1] == ' ') {
      layout = text.substr(text.size() - layout_digits);
      text.remove_suffix(layout_digits + 1);
    }
  }
  [[nodiscard]] std::uint64_t key() const { return digest_text(scope, text); }

  std::string_view text;
  std::string_view layout;
  std::uint64_t scope = empty_digest;
};

std::string with_number(std::string_view text, unsigned number) {
  return number == 1 ? std::string(text) : concat(text, "_", std::to_string(number));
}

}  // namespace

void LayoutNames::forget() {
  is_used_ = is_streaming_ = false;
  empty_out(plain_);
  empty_out(plain_filter_);
  empty_out(given_);
  empty_out(numbers_);
}

std::string LayoutNames::provisional(std::string_view name, std::uint64_t layout) {
  is_used_ = true;
  return concat(name, " ", spell_bits(layout).substr(0, layout_digits));
}

void LayoutNames::start_streaming() {
  is_streaming_ = true;
  plain_filter_.resize(filter_bits);
}

[[gnu::flatten]] void LayoutNames::note(Events events) {
  for (const Event& event : events) {
    const Name name(event);
    if (name.text.empty() || !name.layout.empty()) continue;
    if (is_streaming_) {
      plain_filter_[name.key() % filter_bits] = true;
    } else {
      plain_.insert(name.key());
    }
  }
}

void LayoutNames::settle(std::span<Event> events, Arena& arena) {
  if (!is_used_) return;
  for (Event& event : events) {
    const Name name(event);
    // A plain name gives way only to a layout that had been written before it came.
    if (name.text.empty() || (name.layout.empty() && !given_.contains(name.key()))) continue;
    const std::string text = final_name(name.scope, name.text, name.layout);
    if (const Symbol* symbol = event.symbol()) {
      event.replace_with(
          Event::of(arena.make(Symbol{symbol->cd, arena.keep(text), symbol->cdbase})));
    } else {
      event.replace_with(Event::leaf(Kind::variable, arena.keep(text)));
    }
  }
}

bool LayoutNames::is_free(Key name) const {
  return !given_.contains(name) && !plain_.contains(name) &&
         !(is_streaming_ && plain_filter_[name % filter_bits]);
}

std::string LayoutNames::final_name(Key scope, std::string_view text, std::string_view layout) {
  const Key key = digest_text(digest_text(scope, text), layout);
  if (const auto known = numbers_.find(key); known != numbers_.end()) {
    return with_number(text, known->second);
  }
  for (unsigned number = 1; number <= highest_number && numbers_.size() < most_numbered; ++number) {
    std::string name = with_number(text, number);
    if (!is_free(digest_text(scope, name))) continue;
    given_.insert(digest_text(scope, name));
    numbers_.emplace(key, static_cast<std::uint8_t>(number));
    return name;
  }
  return concat(text, "_", spell_bits(key).substr(0, layout_digits));
}

}  // namespace mathstream::object
