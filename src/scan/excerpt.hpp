#pragma once

#include <algorithm>
#include <cstdint>
#include <string_view>
#include <vector>

#include "support/buffer.hpp"

namespace mathstream::scan {

/// An edited copy of a text that can tell where each of its bytes came from, so that a fault in
/// the copy is reported at its place in the source.
class Excerpt {
 public:
  void clear() {
    text_.clear();
    anchors_.clear();
    dropped_ = 0;
  }

  /// Appends `text`, which stands at, or in place of, offset `origin` of the original.
  void add(std::string_view text, std::uint64_t origin) {
    const std::uint64_t here = size();
    if (anchors_.empty() || anchors_.back().origin + (here - anchors_.back().offset) != origin) {
      anchors_.push_back({here, origin});
    }
    text_ << text;
  }

  /// The same for a text that is dropped at once, like all before it.
  void pass(std::size_t size, std::uint64_t origin) {
    add({}, origin);
    dropped_ += size;
  }

  /// What has been added since the text was last dropped.
  [[nodiscard]] std::string_view text() const { return text_.view(); }
  [[nodiscard]] std::uint64_t size() const { return dropped_ + text_.size(); }
  void drop_text() { drop_text_before(size()); }
  void drop_text_before(std::uint64_t offset) {
    text_.drop_front(offset - dropped_);
    dropped_ = offset;
  }

  [[nodiscard]] std::uint64_t origin_of(std::uint64_t offset) const {
    const auto after = anchor_after(offset);
    if (after == anchors_.begin()) return anchors_.empty() ? offset : after->origin;
    const Anchor& anchor = *(after - 1);
    const std::uint64_t origin = anchor.origin + (offset - anchor.offset);
    return after == anchors_.end() ? origin : std::min(origin, after->origin);
  }

  /// Nothing before `offset` will be asked about again.
  void forget_before(std::uint64_t offset) {
    const auto after = anchor_after(offset);
    if (after != anchors_.begin()) anchors_.erase(anchors_.begin(), after - 1);
  }

 private:
  struct Anchor {
    std::uint64_t offset;
    std::uint64_t origin;
  };

  [[nodiscard]] std::vector<Anchor>::const_iterator anchor_after(std::uint64_t offset) const {
    return std::ranges::upper_bound(anchors_, offset, {}, &Anchor::offset);
  }

  Buffer text_;
  std::vector<Anchor> anchors_;
  std::uint64_t dropped_ = 0;
};

}  // namespace mathstream::scan
