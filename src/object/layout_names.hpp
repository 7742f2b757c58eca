#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "object/event.hpp"
#include "support/arena.hpp"

namespace mathstream::object {

/// Keeps apart the names of a formula that have one text and differ in layout, such as v3 and v₃.
/// While the formula is read, a name with a layout is provisional: it carries a digest of that. As
/// it is written it gets its bare text if that is free, and else a number after it.
class LayoutNames {
 public:
  void clear() {
    if (is_used_ || is_streaming_) forget();
  }
  std::string provisional(std::string_view name, std::uint64_t layout);
  /// The formula is written as it is read, so its plain names are noted in case a layout follows.
  void start_streaming();
  [[nodiscard]] bool has_work() const { return is_used_ || is_streaming_; }

  /// Reserves the plain names among `events`.
  void note(Events events);
  /// Gives each provisional name its final one, in `arena`.
  void settle(std::span<Event> events, Arena& arena);

 private:
  /// A name in its dictionary, hashed.
  using Key = std::uint64_t;

  void forget();
  [[nodiscard]] bool is_free(Key name) const;
  std::string final_name(Key scope, std::string_view text, std::string_view layout);

  bool is_used_ = false;
  bool is_streaming_ = false;
  std::unordered_set<Key> plain_;
  /// Takes the place of `plain_` in a streamed formula. A false hit only costs a name a number.
  std::vector<bool> plain_filter_;
  /// The final names that layouts have, and the number of each text and layout.
  std::unordered_set<Key> given_;
  std::unordered_map<Key, std::uint8_t> numbers_;
};

}  // namespace mathstream::object
