#include "locate/document_encoding.hpp"

#include <algorithm>
#include <utility>

#include "support/ascii.hpp"
#include "support/utf8.hpp"

namespace mathstream::locate {

void DocumentEncoding::declare(std::string_view label, std::uint64_t offset, bool is_html) {
  if (declarations_ == Declarations::ignored || is_declared_ || is_blank(label)) return;
  const scan::Charset* named = scan::charset_named(label);
  // A browser passes over a label that it does not know, and takes ASCII for windows-1252.
  if (is_html && (named != nullptr ? named->form == scan::Charset::Form::unknown
                                   : contains_ignoring_case(label, "ascii")))
    return;
  is_declared_ = true;
  const bool is_doubted = declarations_ == Declarations::doubted;
  charset_ = is_doubted ? nullptr : named;
  fallback_ = is_doubted ? named : nullptr;
  looked_ = offset;
}

void DocumentEncoding::expect_html(std::uint64_t offset) {
  if (std::exchange(is_html_, true) || is_declared_ || declarations_ != Declarations::followed)
    return;
  static const scan::Charset* const windows = scan::charset_named("windows-1252");
  fallback_ = windows;
  looked_ = offset;
}

[[gnu::noinline]] void DocumentEncoding::look_for_non_ascii(const Text& text, std::uint64_t end) {
  end = std::min(end, text.end());
  if (looked_ >= end) return;
  const std::string_view unseen = text.from(looked_).substr(0, end - looked_);
  looked_ += static_cast<std::size_t>(std::find_if_not(unseen.begin(), unseen.end(), is_ascii) -
                                      unseen.begin());
  if (looked_ == end) return;
  const std::string_view character = text.from(looked_).substr(0, 4);
  std::size_t size = 0;
  if (utf8::next(character, size) == utf8::invalid) {
    const bool may_go_on =
        character.size() < 4 && !text.last &&
        std::all_of(character.begin() + 1, character.end(), utf8::is_continuation);
    if (may_go_on) return;
    charset_ = fallback_;
  }
  fallback_ = nullptr;
}

}  // namespace mathstream::locate
