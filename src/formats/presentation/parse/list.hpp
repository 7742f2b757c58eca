#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>
#include <span>

#include "support/arena.hpp"

namespace mathstream::presentation {

/// A growing list in an arena, which spares a formula's many short lists the heap.
template <typename T>
class List {
 public:
  explicit List(Arena& arena) : arena_(&arena) {}

  void push(const T& value) {
    if (size_ == room_.size()) {
      const std::span<T> larger = arena_->array<T>(std::max<std::size_t>(4, 2 * size_));
      std::uninitialized_copy_n(room_.begin(), size_, larger.begin());
      room_ = larger;
    }
    std::construct_at(&room_[size_++], value);
  }
  void append(std::span<const T> values) {
    for (const T& value : values) push(value);
  }
  T pop() { return room_[--size_]; }
  void clear() { size_ = 0; }

  [[nodiscard]] T* begin() const { return room_.data(); }
  [[nodiscard]] T* end() const { return room_.data() + size_; }
  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] bool empty() const { return size_ == 0; }
  T& operator[](std::size_t index) const { return room_[index]; }
  [[nodiscard]] T& back() const { return room_[size_ - 1]; }
  /// It lasts as long as the arena, unless the list changes.
  [[nodiscard]] std::span<const T> view() const { return room_.first(size_); }

 private:
  Arena* arena_;
  std::span<T> room_;
  std::size_t size_ = 0;
};

}  // namespace mathstream::presentation
