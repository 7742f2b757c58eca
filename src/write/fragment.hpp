#pragma once

#include <array>
#include <cstdint>
#include <cstring>
#include <stdexcept>
#include <string_view>

#include "support/buffer.hpp"

namespace mathstream::write {

/// A short piece of ready-made output. It is copied whole, with no branch on its length.
template <std::size_t Width = 64>
class Fragment {
 public:
  Fragment() = default;
  explicit Fragment(std::string_view text) : size_(static_cast<std::uint8_t>(text.size())) {
    if (text.size() > text_.size()) throw std::length_error("a fragment is too long");
    text.copy(text_.data(), text.size());
  }

  [[nodiscard]] bool empty() const { return size_ == 0; }

  /// There must be room for `Width` bytes. Gives the end of its text.
  char* copy_to(char* to) const {
    std::memcpy(to, this, sizeof *this);
    return to + size_;
  }

  friend Buffer& operator<<(Buffer& out, const Fragment& fragment) {
    char* const to = out.room(sizeof fragment).data();
    out.commit(fragment.size_);
    fragment.copy_to(to);
    return out;
  }

 private:
  std::array<char, Width - 1> text_{};
  std::uint8_t size_ = 0;
};

}  // namespace mathstream::write
