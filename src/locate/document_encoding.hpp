#pragma once

#include <algorithm>
#include <cstdint>
#include <string_view>

#include "locate/finder.hpp"
#include "scan/charset.hpp"

namespace mathstream::locate {

/// Settles the encoding of one document: by its first declaration, or for a page with none by its
/// first byte beyond ASCII, which either starts a character of UTF-8 or shows it to be
/// windows-1252.
class DocumentEncoding {
 public:
  explicit DocumentEncoding(const Settings& settings)
      : charset_(settings.charset), declarations_(settings.declarations) {}

  /// The document declares `label` at `offset`.
  void declare(std::string_view label, std::uint64_t offset, bool is_html);
  /// From `offset` on, the document is known to be HTML.
  void expect_html(std::uint64_t offset);
  /// Takes the text before `end` into account.
  void look(const Text& text, std::uint64_t end) {
    if (fallback_ != nullptr) look_for_non_ascii(text, end);
  }
  /// Leaves the text before `end` out of account, as far as it has not been looked at.
  void pass(std::uint64_t end) { looked_ = std::max(looked_, end); }

  [[nodiscard]] const scan::Charset* charset() const { return charset_; }
  [[nodiscard]] bool is_declared() const { return is_declared_; }
  /// It is a page that has not yet shown which of the two it is in.
  [[nodiscard]] bool is_open() const {
    return fallback_ != nullptr && declarations_ == Declarations::followed;
  }
  /// The text from here on is still needed.
  [[nodiscard]] std::uint64_t needed_from() const {
    return fallback_ != nullptr ? looked_ : UINT64_MAX;
  }

 private:
  void look_for_non_ascii(const Text& text, std::uint64_t end);

  const scan::Charset* charset_;
  Declarations declarations_;
  bool is_declared_ = false;
  bool is_html_ = false;
  /// Set until the text has shown whether it is UTF-8 or this.
  const scan::Charset* fallback_ = nullptr;
  std::uint64_t looked_ = 0;
};

}  // namespace mathstream::locate
