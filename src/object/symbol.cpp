#include "object/symbol.hpp"

#include "support/name_index.hpp"

namespace mathstream::object {
namespace {

constexpr std::uint32_t hash_of(const Symbol& symbol) {
  return hash_name(symbol.name, static_cast<std::uint32_t>(symbol.cd.size()));
}

constexpr auto known_index = [] {
  NameIndex<Symbol> index;
  for (const Symbol& symbol : known_symbols) index.add(hash_of(symbol), symbol);
  return index;
}();

bool is_default(std::string_view cdbase) {
  if (cdbase.ends_with('/')) cdbase.remove_suffix(1);
  return cdbase == default_cdbase;
}

}  // namespace

const Symbol* intern(Symbol symbol, Arena& arena) {
  if (is_default(symbol.cdbase)) symbol.cdbase = {};
  if (symbol.cdbase.empty()) {
    const Symbol* known = known_index.find(hash_of(symbol), [&symbol](const Symbol& candidate) {
      return candidate.name == symbol.name && candidate.cd == symbol.cd;
    });
    if (known != nullptr) return known;
  }
  return arena.make(
      Symbol{arena.keep(symbol.cd), arena.keep(symbol.name), arena.keep(symbol.cdbase)});
}

}  // namespace mathstream::object
