#pragma once

#include <cstddef>
#include <string_view>

#include "scan/tags.hpp"
#include "support/buffer.hpp"
#include "support/utf8.hpp"

namespace mathstream::emit {

/// Regroups the source of a failed formula, however it arrives, into the same pieces of whole
/// characters, with the quoting of a TSV field undone. A formula within the window is one piece.
class SourceText {
 public:
  explicit SourceText(std::size_t piece_size) : piece_size_(std::max<std::size_t>(piece_size, 4)) {}

  void start(scan::Quotes quotes) {
    quotes_ = quotes;
    after_quote_ = false;
    text_.clear();
  }

  template <typename Take>
  void add(std::string_view text, Take take) {
    append(text);
    std::string_view waiting = text_.view();
    while (waiting.size() > piece_size_) {
      const std::string_view piece = utf8::prefix(waiting, piece_size_);
      take(piece);
      waiting.remove_prefix(piece.size());
    }
    text_.drop_front(text_.size() - waiting.size());
  }

  [[nodiscard]] std::string_view last_piece() const { return text_.view(); }

 private:
  void append(std::string_view text) {
    if (quotes_ == scan::Quotes::plain) {
      text_ << text;
      return;
    }
    for (const char c : text) {
      if (c != '"' || !after_quote_) text_ << c;
      after_quote_ = c == '"' && !after_quote_;
    }
  }

  std::size_t piece_size_;
  scan::Quotes quotes_ = scan::Quotes::plain;
  bool after_quote_ = false;
  Buffer text_;
};

}  // namespace mathstream::emit
