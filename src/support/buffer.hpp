#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdlib>
#include <cstring>
#include <memory>
#include <new>
#include <span>
#include <string_view>
#include <utility>

#include "support/bytes.hpp"

namespace mathstream {

/// A growing run of bytes. Unlike std::string it appends inline and can be read into without
/// being zeroed first.
class Buffer {
 public:
  /// This many bytes past the end may be read, though they mean nothing.
  static constexpr std::size_t padding = 32;

  Buffer() = default;
  Buffer(Buffer&& other) noexcept { *this = std::move(other); }
  Buffer& operator=(Buffer&& other) noexcept {
    bytes_ = std::move(other.bytes_);
    end_ = std::exchange(other.end_, nullptr);
    limit_ = std::exchange(other.limit_, nullptr);
    return *this;
  }
  ~Buffer() = default;

  [[nodiscard]] std::string_view view() const { return {bytes_.get(), size()}; }
  [[nodiscard]] std::size_t size() const { return static_cast<std::size_t>(end_ - bytes_.get()); }
  [[nodiscard]] bool empty() const { return end_ == bytes_.get(); }
  [[nodiscard]] std::size_t capacity() const {
    return static_cast<std::size_t>(limit_ - bytes_.get());
  }
  void clear() { end_ = bytes_.get(); }
  void assign(std::string_view text) {
    clear();
    if (!text.empty()) *this << text;
  }
  void truncate(std::size_t size) { end_ = bytes_.get() + size; }

  /// Room for `size` more bytes, which count once they are committed.
  std::span<char> room(std::size_t size) {
    if (static_cast<std::size_t>(limit_ - end_) <= size) [[unlikely]]
      grow(size);
    return {end_, size};
  }
  void commit(std::size_t size) { end_ += size; }

  [[gnu::always_inline]] Buffer& operator<<(std::string_view text) {
    char* const to = room(text.size()).data();
    commit(text.size());
    copy_bytes(text, to);
    return *this;
  }
  [[gnu::always_inline]] Buffer& operator<<(char c) { return *this << std::string_view(&c, 1); }

  /// Appends several texts with one look at the room.
  template <typename... Texts>
  [[gnu::always_inline]] void append(Texts... texts) {
    const std::size_t size = (std::string_view(texts).size() + ...);
    char* to = room(size).data();
    commit(size);
    copy_all(to, texts...);
  }

  /// Replaces bytes that it holds.
  void overwrite(std::size_t at, std::string_view text) { copy_bytes(text, bytes_.get() + at); }

  void drop_front(std::size_t size) {
    if (size == 0) return;
    std::memmove(bytes_.get(), bytes_.get() + size, this->size() - size);
    end_ -= size;
  }

 private:
  struct Free {
    void operator()(char* bytes) const { std::free(bytes); }
  };

  // realloc moves the pages of a large block, so growing never holds two copies.
  [[gnu::noinline]] void grow(std::size_t extra) {
    const std::size_t held = size();
    const std::size_t capacity = std::max(held + extra + 1, 2 * this->capacity());
    char* old = bytes_.release();
    char* grown = static_cast<char*>(std::realloc(old, capacity + padding));
    bytes_.reset(grown != nullptr ? grown : old);
    if (grown == nullptr) throw std::bad_alloc();
    end_ = grown + held;
    limit_ = grown + capacity;
  }

  std::unique_ptr<char, Free> bytes_;
  char* end_ = nullptr;
  char* limit_ = nullptr;
};

}  // namespace mathstream
