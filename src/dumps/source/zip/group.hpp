// Members of a zip that any thread makes ready ahead of their turn.
#pragma once

#include <cstddef>
#include <cstdint>
#include <exception>
#include <memory>
#include <string_view>
#include <vector>

#include "dumps/io/streams.hpp"
#include "dumps/source/zip/entry.hpp"

namespace mathstream::source::zip {

/// Members in a row, with as much of each as could be inflated. The rest of a member, sound or not,
/// is streamed in its turn, which also tells what is wrong with it.
struct Group {
  /// A stretch of `contents`.
  struct Place {
    std::size_t at = 0;
    std::size_t size = 0;
  };
  struct Item {
    Entry entry;
    /// All of its content, or the start.
    Place inflated{};
    bool is_whole = false;
    /// Its data as it is stored, if it is left to the thread that converts it.
    Place stored{};
  };

  std::vector<Item> items;
  /// Shared with what has been postponed.
  std::shared_ptr<Buffer> contents;
  /// What ended the directory after these.
  std::exception_ptr fault;

  [[nodiscard]] std::string_view bytes_at(Place place) const {
    return contents->view().substr(place.at, place.size);
  }
};

/// The most memory that a group needs for its content.
std::uint64_t size_in_group(const Entry& entry);
void make_ready(Group& group, const io::Seekable& file);
/// What follows the start of an item that has its stored data.
io::Postponed postpone_inflating(const Group& group, const Group::Item& item);

}  // namespace mathstream::source::zip
