#pragma once

#include <algorithm>
#include <cstddef>
#include <string_view>

#include "scan/spelling.hpp"
#include "support/buffer.hpp"
#include "support/utf8.hpp"

namespace mathstream::shapes {

/// Regroups the source of a failed formula, however it arrives, into the same pieces of whole
/// characters, with the quoting of its field undone. A formula within the window is one piece.
class SourceText {
 public:
  explicit SourceText(std::size_t piece_size) : piece_size_(std::max<std::size_t>(piece_size, 4)) {}

  void start(scan::Spelling spelling) {
    spelling_ = spelling;
    // Bytes that cannot be decoded are kept as they are.
    if (spelling.charset != nullptr && !spelling.charset->is_supported())
      spelling_.charset = nullptr;
    undecoded_.clear();
    text_.clear();
  }

  template <typename Take>
  void add(std::string_view text, Take take) {
    append(text, false);
    std::string_view waiting = text_.view();
    while (waiting.size() > piece_size_) {
      const std::string_view piece = utf8::prefix(waiting, piece_size_);
      take(piece);
      waiting.remove_prefix(piece.size());
    }
    text_.drop_front(text_.size() - waiting.size());
  }

  std::string_view last_piece() {
    append({}, true);
    return text_.view();
  }

 private:
  void append(std::string_view text, bool last) {
    undecoded_ << text;
    decoded_.clear();
    undecoded_.drop_front(spelling_.decode(undecoded_.view(), 0, last, decoded_));
    text_ << decoded_.text();
  }

  std::size_t piece_size_;
  scan::Spelling spelling_;
  Buffer undecoded_;
  scan::Excerpt decoded_;
  Buffer text_;
};

}  // namespace mathstream::shapes
