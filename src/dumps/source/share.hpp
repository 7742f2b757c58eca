#pragma once

#include <cstdint>

#include "mathstream/run.hpp"

namespace mathstream::source {

/// What one shard has of a file: the stretch from `begin` to `end` of its `weight`.
struct Portion {
  std::uint64_t weight = 1;
  std::uint64_t begin = 0;
  std::uint64_t end = 1;

  [[nodiscard]] bool is_empty() const { return begin == end; }
  [[nodiscard]] bool is_whole() const { return begin == 0 && is_last(); }
  [[nodiscard]] bool is_last() const { return end == weight; }
  /// Whether it has the place that is `at` of `all` along the file.
  [[nodiscard]] bool has(std::uint64_t at, std::uint64_t all) const;
  /// What cannot be split goes to the shard that has its middle.
  [[nodiscard]] bool has_middle() const { return has(1, 2); }
};

/// Even an empty file weighs something, so that just one shard has it.
constexpr std::uint64_t weight_of(std::uint64_t size) { return size + 1; }

/// One shard's stretch of all the files, laid end to end in the order in which they are read.
class Share {
 public:
  /// Everything.
  Share() = default;
  Share(Shard shard, std::uint64_t total_weight) : shard_(shard), total_(total_weight) {}

  [[nodiscard]] bool is_everything() const { return shard_.count == 1; }
  /// Takes the next file.
  Portion take(std::uint64_t weight);
  /// The weight of those that have been taken.
  [[nodiscard]] std::uint64_t taken() const { return taken_; }
  [[nodiscard]] bool is_more_than_a_share(std::uint64_t weight) const {
    return weight > total_ / shard_.count;
  }
  /// The shard that has the middle of the last file that was taken.
  [[nodiscard]] Shard owner_of(const Portion& last) const;

 private:
  /// Where the share of the shard after `number` begins.
  [[nodiscard]] std::uint64_t edge(std::uint32_t number) const;

  Shard shard_;
  std::uint64_t total_ = 0;
  std::uint64_t taken_ = 0;
};

}  // namespace mathstream::source
