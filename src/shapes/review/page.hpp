#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>

#include "mathstream/totals.hpp"
#include "shapes/review/row.hpp"

namespace mathstream::shapes::review {

/// Gathers rows until it is full, and after that only those of kinds that it has few of.
class Page {
 public:
  /// Whole rows, as the emitter writes them.
  void take(std::string_view rows);
  [[nodiscard]] std::string html(const Totals& totals, std::string_view remark) const;

 private:
  [[nodiscard]] bool has_room_for(Kinds its_kinds) const;
  [[nodiscard]] std::string filters() const;

  struct Count {
    std::uint64_t seen = 0;
    std::uint64_t shown = 0;
  };

  Count all_;
  std::array<Count, kinds.size()> by_kind_{};
  std::string rows_;
};

}  // namespace mathstream::shapes::review
