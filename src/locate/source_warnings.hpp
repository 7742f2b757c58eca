#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

#include "scan/place.hpp"
#include "support/diagnostics.hpp"

namespace mathstream::locate {

/// The warnings about a source outside its formulas, and where each kind first arose. Finders give
/// offsets; they become lines and columns in `place`, before their text is dropped.
class SourceWarnings {
 public:
  /// What may prove faulty when its start has long been passed.
  enum class Open : std::uint8_t { section, record };

  void warn(Warning warning, std::uint64_t offset) { warn(warning, Spot{offset}, 1); }
  void note_start(Open what, std::uint64_t offset) {
    std::optional<Spot>& spot = spots_[warning_texts.size() + static_cast<std::size_t>(what)];
    if (!spot || spot->offset != offset) spot = Spot{offset};
    has_spots_ = true;
  }
  /// At the start that was noted last.
  void warn(Warning warning, Open what, std::uint64_t count = 1) {
    warn(warning, *spots_[warning_texts.size() + static_cast<std::size_t>(what)], count);
  }

  /// Places what lies in `text`, which starts at `start`, or at its end if it is the `last`.
  void place(const scan::Place& start, std::string_view text, bool last,
             const scan::Kernels& kernels) {
    if (!has_spots_) return;
    for (std::optional<Spot>& spot : spots_) {
      if (!spot || spot->place || (!last && spot->offset >= start.offset + text.size())) continue;
      spot->place =
          start.after(text.substr(0, spot->offset - std::min(spot->offset, start.offset)), kernels);
    }
  }

  [[nodiscard]] const WarningCounts& counts() const { return counts_; }
  /// For a kind that has arisen, once the last text has been placed.
  [[nodiscard]] const scan::Place& first_place(std::size_t kind) const {
    return *spots_[kind]->place;
  }

 private:
  struct Spot {
    std::uint64_t offset;
    std::optional<scan::Place> place{};
  };

  void warn(Warning warning, const Spot& spot, std::uint64_t count) {
    if (counts_[index_of(warning)] == 0) spots_[index_of(warning)] = spot;
    counts_[index_of(warning)] += count;
    has_spots_ = true;
  }

  WarningCounts counts_{};
  /// One for each kind, and then for each of `Open`.
  std::array<std::optional<Spot>, warning_texts.size() + 2> spots_;
  bool has_spots_ = false;
};

}  // namespace mathstream::locate
