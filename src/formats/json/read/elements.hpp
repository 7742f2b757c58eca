#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <string_view>

#include "formats/json/keys.hpp"
#include "object/event.hpp"
#include "support/arena.hpp"
#include "support/diagnostics.hpp"

namespace mathstream::read::json {

/// An element of the JSON format. The lists of variables and of attributes count as elements.
struct Element {
  using Key = formats::json::Key;

  std::size_t offset = 0;
  object::Kind kind = object::Kind::end;
  /// The key of its parent that it stands under.
  Key role = Key::object;
  /// The key that `value` came from.
  Key value_key = Key::kind;
  /// A bit for each key that it has.
  std::uint32_t keys = 0;
  std::string_view value{};
  std::string_view id{};
  std::string_view cdbase{};
  /// A symbol's `cd`, or a foreign object's `encoding`.
  std::string_view qualifier{};
  /// Its children are a list from the last back.
  const Element* last_child = nullptr;
  const Element* previous = nullptr;

  [[nodiscard]] bool has(Key key) const { return (keys >> static_cast<unsigned>(key) & 1U) != 0; }
};

/// The outermost element of `text`, in `arena`, with each one's keys checked. Null after a fault.
/// JSON's keys come in any order, even `kind` last, so an object has to be held whole.
const Element* parse_json(std::string_view text, std::size_t deepest, Arena& arena,
                          Diagnostics& diagnostics);

}  // namespace mathstream::read::json
