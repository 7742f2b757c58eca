#include "object/symbol.hpp"

#include "object/names.hpp"
#include "support/ascii.hpp"
#include "support/bytes.hpp"
#include "support/name_index.hpp"

namespace mathstream::object {
namespace {

constexpr std::uint32_t hash_of(const Symbol& symbol) {
  return sketch_name(symbol.name, symbol.cd.size());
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

std::optional<Symbol> symbol_in_url(std::string_view url) {
  const std::size_t hash = url.find('#');
  if (hash == npos) return std::nullopt;
  const std::size_t slash = url.rfind('/', hash);
  // In http://example.org#x the part before the # is a host, not a dictionary.
  if (slash == npos || slash == 0 || url[slash - 1] == '/') return std::nullopt;
  const Symbol symbol{url.substr(slash + 1, hash - slash - 1), url.substr(hash + 1),
                      url.substr(0, slash)};
  if (!is_name(symbol.cd) || !is_name(symbol.name)) return std::nullopt;
  return symbol;
}

[[gnu::flatten]] const Symbol* intern(Symbol symbol, Arena& arena) {
  if (is_default(symbol.cdbase)) symbol.cdbase = {};
  if (symbol.cdbase.empty()) {
    const Symbol* known = known_index.find(hash_of(symbol), [&symbol](const Symbol& candidate) {
      return same_bytes(candidate.name, symbol.name) && same_bytes(candidate.cd, symbol.cd);
    });
    if (known != nullptr) return known;
  }
  return arena.make(
      Symbol{arena.keep(symbol.cd), arena.keep(symbol.name), arena.keep(symbol.cdbase)});
}

}  // namespace mathstream::object
