// What can be known of a text between formulas without knowing what came before it. The locator
// hurries by these steps, and any thread can work them out for it ahead of time.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

#include "locate/text.hpp"
#include "mathstream/options.hpp"

namespace mathstream::locate {

/// A set of element names that may hold a few too many.
using NameSet = std::uint64_t;
NameSet set_of(std::string_view name);

/// From a place between tags, over text and tags that mean nothing to the locator, and then over a
/// usual formula if one follows.
struct Step {
  std::uint64_t from = 0;
  std::uint64_t begin = 0;
  /// Equal to `begin` if no such formula starts there.
  std::uint64_t end = 0;
  /// Of the tags before `begin`.
  NameSet names = 0;
  Format format = Format::mathml;
  /// So it has its formula if there is one.
  bool is_surveyed = false;
};

/// Up to any formula. It also stops at a tag with a name in `watched`, and at any from `until` on.
Step step_between_formulas(const Text& text, std::uint64_t from, NameSet watched,
                           std::uint64_t until = UINT64_MAX);
/// Takes in a `math` or `OMOBJ` with no prefix and no comment that starts at `step.begin`. Gives
/// how far into one it has searched, or 0 if none starts there.
std::size_t add_usual_formula(const Text& text, Step& step);

/// The steps of a slice of a source. It may begin anywhere, so they are a guess at where the
/// locator will come. One that starts where the locator is, is true.
class Survey {
 public:
  void clear() {
    steps_.clear();
    next_ = 0;
    gaps_ = {};
  }
  void make(const Text& slice);

  /// The first that starts at `from` or later; null if there is none. `from` never goes back.
  const Step* step_from(std::uint64_t from) {
    while (next_ < steps_.size() && steps_[next_].from < from) ++next_;
    return next_ < steps_.size() ? &steps_[next_] : nullptr;
  }
  /// Where a search by `Kernels::find_tag` from `at` on may as well start.
  [[nodiscard]] std::uint64_t skip(std::uint64_t at, std::string_view name) const {
    for (const Gap& gap : gaps_) {
      if (at >= gap.begin && at < gap.end && name == gap.name) return gap.end;
    }
    return at;
  }

 private:
  /// A stretch in which that search has found nothing.
  struct Gap {
    std::uint64_t begin = 0;
    std::uint64_t end = 0;
    std::string_view name;
  };

  std::size_t find_start(const Text& slice);

  /// For the formulas that reach over the two ends of the slice.
  std::array<Gap, 2> gaps_;
  std::vector<Step> steps_;
  std::size_t next_ = 0;
};

}  // namespace mathstream::locate
