#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>
#include <memory_resource>
#include <span>
#include <string_view>
#include <type_traits>
#include <vector>

namespace mathstream {

/// Memory that is given back all at once. Its first block is reused, so an ordinary formula
/// allocates nothing.
class Arena {
 public:
  template <typename T>
  std::span<T> array(std::size_t size) {
    static_assert(std::is_trivially_destructible_v<T>);
    used_ += size * sizeof(T);  // NOLINT(bugprone-sizeof-expression): T may be a pointer.
    return {std::pmr::polymorphic_allocator<T>(&memory_).allocate(size), size};
  }

  template <typename T>
  T* make(const T& value) {
    return std::construct_at(array<T>(1).data(), value);
  }

  std::string_view keep(std::string_view text) {
    if (text.empty()) return {};
    const std::span<char> copy = array<char>(text.size());
    std::copy(text.begin(), text.end(), copy.begin());
    return {copy.data(), copy.size()};
  }

  [[nodiscard]] std::size_t used() const { return used_; }
  void reset() {
    memory_.release();
    used_ = 0;
  }

 private:
  static constexpr std::size_t first_block_size = std::size_t{128} << 10U;
  std::size_t used_ = 0;
  std::vector<std::byte> first_block_{first_block_size};
  std::pmr::monotonic_buffer_resource memory_{first_block_.data(), first_block_.size()};
};

}  // namespace mathstream
