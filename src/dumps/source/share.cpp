#include "dumps/source/share.hpp"

#include <algorithm>
#include <charconv>

namespace mathstream::source {
namespace {

/// `value * numerator / denominator`, which does not overflow on the way.
std::uint64_t scaled(std::uint64_t value, std::uint64_t numerator, std::uint64_t denominator) {
  __extension__ using Wide = unsigned __int128;
  return static_cast<std::uint64_t>(Wide{value} * numerator / denominator);
}

}  // namespace

bool Portion::has(std::uint64_t at, std::uint64_t all) const {
  const std::uint64_t place = at < all ? scaled(weight, at, all) : weight - 1;
  return place >= begin && place < end;
}

std::uint64_t Share::edge(std::uint32_t number) const {
  // What has grown since it was weighed falls to the last.
  return number == shard_.count ? UINT64_MAX : scaled(total_, number, shard_.count);
}

Portion Share::take(std::uint64_t weight) {
  const std::uint64_t start = taken_;
  taken_ += weight;
  const auto within = [&](std::uint64_t place) { return std::clamp(place, start, taken_) - start; };
  return {weight, within(edge(shard_.number - 1)), within(edge(shard_.number))};
}

Shard Share::owner_of(const Portion& last) const {
  const std::uint64_t middle = taken_ - last.weight + last.weight / 2;
  Shard owner{1, shard_.count};
  while (edge(owner.number) <= middle) ++owner.number;
  return owner;
}

}  // namespace mathstream::source

std::optional<mathstream::Shard> mathstream::parse_shard(std::string_view text) {
  constexpr std::uint32_t most = 1'000'000;
  Shard shard{0, 0};
  const char* const slash = std::from_chars(text.begin(), text.end(), shard.number).ptr;
  const bool is_read = slash != text.end() && *slash == '/' &&
                       std::from_chars(slash + 1, text.end(), shard.count).ptr == text.end();
  if (!is_read || shard.number == 0 || shard.number > shard.count || shard.count > most)
    return std::nullopt;
  return shard;
}
