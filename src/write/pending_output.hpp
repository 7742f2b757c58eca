#pragma once

#include <algorithm>
#include <cstddef>
#include <string_view>
#include <vector>

#include "support/buffer.hpp"
#include "write/term.hpp"

namespace mathstream::write {

/// The texts and terms that are left to write, so that deep terms need no recursion. `Place` is
/// whatever a writer has to know of a term's surroundings.
template <typename Place>
class PendingOutput {
 public:
  /// `text` has to last as long as the events.
  PendingOutput& operator<<(std::string_view text) {
    if (!text.empty()) items_.push_back({text, {}, {}});
    return *this;
  }
  PendingOutput& add(Term term, Place place) {
    items_.push_back({{}, term, place});
    return *this;
  }

  /// Writes what has been added. `spell` takes each term and its place: it may write the term's
  /// start, and add the rest.
  template <typename Spell>
  void write(Buffer& out, Spell spell) {
    std::ranges::reverse(items_);
    while (!items_.empty()) {
      const Item item = items_.back();
      items_.pop_back();
      if (!item.text.empty()) {
        out << item.text;
        continue;
      }
      const auto waiting = std::ssize(items_);
      spell(item.term, item.place);
      std::reverse(items_.begin() + waiting, items_.end());
    }
  }

 private:
  struct Item {
    std::string_view text;
    Term term;
    Place place;
  };

  std::vector<Item> items_;
};

}  // namespace mathstream::write
