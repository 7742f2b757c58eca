#include "vocabulary/elements.hpp"

#include <algorithm>
#include <array>

#include "support/ascii.hpp"
#include "support/bytes.hpp"
#include "support/xml_text.hpp"
#include "vocabulary/element_table.hpp"

namespace mathstream::vocabulary {
namespace {

using object::known_symbols;
using table::rows;

/// A name of up to eight bytes as one number, made with no loop over them. Longer names may
/// share one.
constexpr std::uint64_t pack(std::string_view name) {
  if (name.size() < 2) return name.empty() ? 0 : static_cast<unsigned char>(name.front());
  const auto pair = [name](std::size_t at) -> std::uint64_t {
    const char* const bytes = name.data() + std::min(at, name.size() - 2);
    return static_cast<unsigned char>(bytes[0]) | unsigned{static_cast<unsigned char>(bytes[1])}
                                                      << 8U;
  };
  return pair(0) | pair(2) << 16U | pair(4) << 32U | pair(name.size()) << 48U;
}

/// The key stands in the slot, so that a lookup need not fetch the row or its name.
struct Slot {
  std::uint64_t key = 0;
  std::uint32_t size = 0;
  std::uint32_t row = 0;
};
constexpr unsigned slot_bits = 11;
constexpr std::size_t slots = std::size_t{1} << slot_bits;

constexpr std::size_t slot_for(std::uint64_t key) {
  return static_cast<std::size_t>(key * 0x9E37'79B9'7F4A'7C15U >> (64 - slot_bits));
}

constexpr auto by_name = [] {
  std::array<Slot, slots> table{};
  for (std::uint32_t row = 0; row < rows.size(); ++row) {
    const std::string_view name = rows[row].name;
    std::size_t at = slot_for(pack(name));
    while (table[at].size != 0) at = (at + 1) % slots;
    table[at] = {pack(name), static_cast<std::uint32_t>(name.size()), row};
  }
  return table;
}();

std::size_t position_of(const object::Symbol* known) {
  return static_cast<std::size_t>(known - known_symbols.data());
}

auto index_by_symbol() {
  std::array<const Element*, known_symbols.size()> index{};
  for (const Element& row : rows) {
    for (const object::Symbol* symbol : {row.symbol, row.multiset}) {
      if (symbol == nullptr || index[position_of(symbol)] != nullptr) continue;
      index[position_of(symbol)] = &row;
    }
  }
  return index;
}

}  // namespace

std::span<const Element> elements() { return rows; }

[[gnu::flatten]] const Element* find_element(std::string_view name) {
  const std::uint64_t key = pack(name);
  for (std::size_t at = slot_for(key); by_name[at].size != 0; at = (at + 1) % slots) {
    const Slot& slot = by_name[at];
    if (slot.key != key || slot.size != name.size()) continue;
    if (name.size() <= sizeof key || same_bytes(rows[slot.row].name, name)) return &rows[slot.row];
  }
  return nullptr;
}

const Element* find_variant(const Element& element, std::string_view value) {
  for (const Element& row : elements().subspan(number_of(element))) {
    if (row.name != element.name) break;
    if (row.variant == value) return &row;
  }
  return nullptr;
}

const Element* element_for(const object::Symbol* symbol) {
  static const auto by_symbol = index_by_symbol();
  return is_known(symbol) ? by_symbol[position_of(symbol)] : nullptr;
}

std::string markup_of(const Element& op) {
  const std::string type = op.variant.empty() ? "" : concat(" type=\"", op.variant, "\"");
  return concat("<", op.name, " xmlns=\"", mathml_namespace, "\"", type, "/>");
}

std::uint16_t number_of(const Element& element) {
  return static_cast<std::uint16_t>(&element - rows.data() + 1);
}

const Element* element_numbered(std::uint16_t number) {
  return number == 0 ? nullptr : &rows[number - 1U];
}

}  // namespace mathstream::vocabulary
