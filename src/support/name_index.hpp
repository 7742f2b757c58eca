#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace mathstream {

/// A hash from the length and three bytes, which takes no loop. It suits the short, fixed tables of
/// `NameIndex`, where a collision costs only a comparison.
constexpr std::uint32_t sketch_name(std::string_view name, std::size_t seed = 0) {
  if (name.empty()) return 0;
  const auto byte = [name](std::size_t at) -> std::size_t {
    return static_cast<unsigned char>(name[at]);
  };
  const std::size_t size = name.size();
  const std::size_t bytes = byte(0) << 24U | byte(size / 2) << 16U | byte(size - 1) << 8U;
  return static_cast<std::uint32_t>(bytes + size + 16 * seed) * 0x9E37'79B1U >> 20U;
}

/// A hash index over the rows of a constant table, built at compile time. Of rows with the same
/// key, the first added is found.
template <typename Row>
class NameIndex {
 public:
  constexpr void add(std::uint32_t hash, const Row& row) {
    while (taken_[hash % size]) ++hash;
    taken_[hash % size] = true;
    rows_[hash % size] = &row;
  }

  template <typename Matches>
  [[nodiscard]] const Row* find(std::uint32_t hash, Matches matches) const {
    while (rows_[hash % size] != nullptr && !matches(*rows_[hash % size])) ++hash;
    return rows_[hash % size];
  }

 private:
  static constexpr std::uint32_t size = 2048;
  std::array<const Row*, size> rows_{};
  // GCC cannot compare an address with null at compile time under the sanitizers.
  std::array<bool, size> taken_{};
};

}  // namespace mathstream
