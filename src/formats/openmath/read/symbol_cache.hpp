#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <string_view>

#include "object/symbol.hpp"
#include "scan/runs.hpp"
#include "support/bytes.hpp"

namespace mathstream::read::openmath {

/// The symbols of the `OMS` tags that have been read, by their bytes. A corpus has few that differ,
/// and one comparison takes half the time of finding, checking and looking up two names. Nothing is
/// ever dropped, so a symbol lasts as long as the cache.
class SymbolCache {
 public:
  /// Of the text between `<OMS` and `>`.
  static constexpr std::size_t shortest = 16;
  static constexpr std::size_t longest = 48;

  /// Null if it has none.
  [[nodiscard]] const object::Symbol* find(std::string_view attributes) const {
    const Entry* entry = entries_[slot_of(attributes)].get();
    if (entry == nullptr) return nullptr;
    const auto is_same = [&](std::size_t at) {
      return scan::load_block(entry->text.data() + at) == scan::load_block(attributes.data() + at);
    };
    const std::size_t last = attributes.size() - sizeof(scan::Block);
    const bool matches = entry->size == attributes.size() &&
                         scan::bits_not_of(is_same(0) & is_same(last / 2) & is_same(last)) == 0;
    return matches ? entry->symbol : nullptr;
  }

  /// `symbol` is a known one, or its names lie in `attributes`.
  [[gnu::noinline]] void add(std::string_view attributes, const object::Symbol* symbol) {
    std::unique_ptr<Entry>& entry = entries_[slot_of(attributes)];
    if (entry) return;
    entry = std::make_unique<Entry>();
    entry->size = attributes.copy(entry->text.data(), longest);
    entry->symbol = symbol;
    if (is_known(symbol)) return;
    const auto own = [&](std::string_view name) {
      return std::string_view(entry->text.data() + (name.data() - attributes.data()), name.size());
    };
    entry->unknown = {own(symbol->cd), own(symbol->name)};
    entry->symbol = &entry->unknown;
  }

 private:
  struct Entry {
    std::array<char, longest> text{};
    std::size_t size = 0;
    const object::Symbol* symbol = nullptr;
    object::Symbol unknown;
  };

  static constexpr unsigned slot_bits = 13;

  /// By the start of the first name and the end of the second.
  static std::size_t slot_of(std::string_view attributes) {
    constexpr std::uint64_t odd = 0x9E37'79B9'7F4A'7C15;
    const std::uint64_t first = load_word<std::uint64_t>(attributes.data() + 5) + attributes.size();
    return (first * odd + load_word<std::uint64_t>(attributes.end() - 10)) * odd >>
           (64 - slot_bits);
  }

  std::array<std::unique_ptr<Entry>, std::size_t{1} << slot_bits> entries_;
};

}  // namespace mathstream::read::openmath
