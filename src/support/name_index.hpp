#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace mathstream {

/// FNV-1a. Pass an earlier result as `seed` to hash several parts as one.
constexpr std::uint32_t hash_name(std::string_view name, std::uint32_t seed = 2166136261U) {
  for (const char c : name) seed = (seed ^ static_cast<unsigned char>(c)) * 16777619U;
  return seed;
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
  static constexpr std::uint32_t size = 1024;
  std::array<const Row*, size> rows_{};
  // GCC cannot compare an address with null at compile time under the sanitizers.
  std::array<bool, size> taken_{};
};

}  // namespace mathstream
