#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <memory>
#include <memory_resource>
#include <span>
#include <string_view>
#include <type_traits>

#include "support/bytes.hpp"

namespace mathstream {

/// Memory that is given back all at once. Its first block is reused and handed out inline, so an
/// ordinary formula allocates nothing.
class Arena {
 public:
  /// Thrown where an arena would pass its limit.
  struct Full : std::exception {};

  Arena() = default;
  explicit Arena(std::size_t limit) : limit_(limit) {}

  template <typename T>
  std::span<T> array(std::size_t size) {
    static_assert(std::is_trivially_destructible_v<T>);
    // NOLINTNEXTLINE(bugprone-sizeof-expression): T may be a pointer.
    return {static_cast<T*>(allocate(size * sizeof(T), alignof(T))), size};
  }

  template <typename T>
  T* make(const T& value) {
    return std::construct_at(array<T>(1).data(), value);
  }

  std::string_view keep(std::string_view text) {
    if (text.empty()) return {};
    const std::span<char> copy = array<char>(text.size());
    copy_bytes(text, copy.data());
    return {copy.data(), copy.size()};
  }

  [[nodiscard]] std::size_t used() const { return used_; }
  /// What is left under the limit.
  [[nodiscard]] std::size_t room() const { return limit_ - std::min(used_, limit_); }
  /// Throws unless there is room for so many bytes, which are held elsewhere.
  void require(std::size_t size) const {
    if (size > room()) throw Full();
  }
  void reset() {
    if (used_ > first_block_size) overflow_.release();
    used_ = 0;
  }

 private:
  static constexpr std::size_t first_block_size = std::size_t{128} << 10U;

  using Block = std::array<std::byte, first_block_size>;

  void* allocate(std::size_t size, std::size_t alignment) {
    const std::size_t at = (used_ + alignment - 1) / alignment * alignment;
    used_ = at + size;
    if (used_ <= first_block_size) return first_block_->data() + at;
    return allocate_more(size, alignment);
  }

  [[gnu::noinline]] void* allocate_more(std::size_t size, std::size_t alignment) {
    if (used_ > limit_) throw Full();
    return overflow_.allocate(size, alignment);
  }

  std::size_t used_ = 0;
  std::size_t limit_ = SIZE_MAX;
  std::unique_ptr<Block> first_block_ = std::make_unique_for_overwrite<Block>();
  std::pmr::monotonic_buffer_resource overflow_{first_block_size};
};

}  // namespace mathstream
