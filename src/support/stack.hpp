#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdlib>
#include <new>
#include <type_traits>

namespace mathstream {

/// A vector of plain values for the hot loops. `std::vector::push_back` takes its argument's
/// address for the case that it grows, so each value is built in memory field by field and then
/// copied in wide loads, which stall on those stores. Here it is built in its place.
template <typename T>
class Stack {
  static_assert(std::is_trivially_copyable_v<T>);

 public:
  Stack() = default;
  Stack(const Stack&) = delete;
  Stack& operator=(const Stack&) = delete;
  ~Stack() { std::free(begin_); }

  [[nodiscard]] T* begin() const { return begin_; }
  [[nodiscard]] T* end() const { return end_; }
  [[nodiscard]] std::size_t size() const { return static_cast<std::size_t>(end_ - begin_); }
  [[nodiscard]] bool empty() const { return end_ == begin_; }
  T& operator[](std::size_t index) const { return begin_[index]; }
  [[nodiscard]] T& back() const { return end_[-1]; }
  [[nodiscard]] T& below_back() const { return end_[-2]; }

  [[gnu::always_inline]] T& push(T value) {
    if (end_ == limit_) [[unlikely]]
      grow();
    return *new (end_++) T(value);
  }
  /// Makes room for `count` more, and gives the end of all the room. What is built there counts
  /// after `end_at`.
  T* reserve(std::size_t count) {
    if (static_cast<std::size_t>(limit_ - end_) < count) [[unlikely]]
      reallocate(2 * size() + count);
    return limit_;
  }
  void end_at(T* end) { end_ = end; }
  void pop() { --end_; }
  void truncate(std::size_t size) { end_ = begin_ + size; }
  void clear() { end_ = begin_; }
  /// Gives back the memory that is not in use.
  void shrink() { reallocate(size() + 1); }

 private:
  [[gnu::noinline, gnu::cold]] void grow() { reallocate(std::max<std::size_t>(2 * size(), 16)); }

  // realloc moves the pages of a large block, so this never holds two copies.
  [[gnu::noinline, gnu::cold]] void reallocate(std::size_t capacity) {
    const std::size_t held = size();
    // NOLINTNEXTLINE(bugprone-sizeof-expression): the elements may be pointers.
    T* const grown = static_cast<T*>(std::realloc(begin_, capacity * sizeof(T)));
    if (grown == nullptr) throw std::bad_alloc();
    begin_ = grown;
    end_ = grown + held;
    limit_ = grown + capacity;
  }

  T* begin_ = nullptr;
  T* end_ = nullptr;
  T* limit_ = nullptr;
};

}  // namespace mathstream
