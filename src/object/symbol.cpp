#include "object/symbol.hpp"

#include "object/names.hpp"
#include "support/ascii.hpp"
#include "support/bytes.hpp"

namespace mathstream::object {

constinit const NameIndex<Symbol> detail::known_index = [] {
  NameIndex<Symbol> index;
  for (const Symbol& symbol : known_symbols) index.add(hash_of(symbol), symbol);
  return index;
}();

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
  if (is_default_cdbase(symbol.cdbase)) symbol.cdbase = {};
  if (symbol.cdbase.empty()) {
    const Symbol* known =
        detail::known_index.find(detail::hash_of(symbol), [&symbol](const Symbol& candidate) {
          return same_bytes(candidate.name, symbol.name) && same_bytes(candidate.cd, symbol.cd);
        });
    if (known != nullptr) return known;
  }
  return arena.make(
      Symbol{arena.keep(symbol.cd), arena.keep(symbol.name), arena.keep(symbol.cdbase)});
}

}  // namespace mathstream::object
