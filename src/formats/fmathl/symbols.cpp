#include "formats/fmathl/symbols.hpp"

#include <algorithm>
#include <array>

#include "object/names.hpp"
#include "object/numbers.hpp"
#include "support/ascii.hpp"
#include "support/utf8.hpp"

namespace mathstream::formats::fmathl {
namespace {

using object::Event;
using object::Symbol;

struct Named {
  std::string_view name;
  const Symbol* symbol;
};

constexpr Symbol equal_by_definition{cd, "EqualByDef"};

// Of the names for a symbol, the first is the typesheet's.
constexpr auto relations = std::to_array<Named>({
    {"EqualSign", "relation1.eq"_symbol},
    {"Equal", "relation1.eq"_symbol},
    {"Less", "relation1.lt"_symbol},
    {"LessEq", "relation1.leq"_symbol},
    {"Greater", "relation1.gt"_symbol},
    {"GreaterEq", "relation1.geq"_symbol},
    {"In", "set1.in"_symbol},
    {"EqualByDef", &equal_by_definition},
});

constexpr auto signs = std::to_array<Named>(
    {{"PlusSign", "arith1.plus"_symbol}, {"MinusSign", "arith1.minus"_symbol}});

// FMathL's macros for the sets of numbers.
constexpr auto number_sets = std::to_array<Named>({
    {"\\Nz", "setname1.N"_symbol},
    {"\\Zz", "setname1.Z"_symbol},
    {"\\Qz", "setname1.Q"_symbol},
    {"\\Rz", "setname1.R"_symbol},
    {"\\Cz", "setname1.C"_symbol},
});

constexpr std::array carriers{&carrier::attribution, &carrier::error, &carrier::bytes,
                              &carrier::foreign, &carrier::reference};

const Symbol* symbol_among(std::span<const Named> table, std::string_view name) {
  const auto row = std::ranges::find(table, name, &Named::name);
  return row == table.end() ? nullptr : row->symbol;
}

const Symbol* carrier_named(std::string_view name) {
  const auto* found = std::ranges::find(carriers, name, &Symbol::name);
  return found == carriers.end() ? nullptr : *found;
}

/// `cd.name`, or `cdbase/cd#name`.
std::optional<Symbol> symbol_spelt(std::string_view text) {
  Symbol symbol;
  if (const std::size_t hash = text.rfind('#'); hash != npos) {
    const std::size_t slash = text.rfind('/', hash);
    if (slash == npos || slash == 0 || !utf8::is_xml_text(text)) return std::nullopt;
    symbol = {text.substr(slash + 1, hash - slash - 1), text.substr(hash + 1),
              trim(text.substr(0, slash))};
  } else if (const std::size_t dot = text.find('.'); dot != npos) {
    symbol = {text.substr(0, dot), text.substr(dot + 1)};
  }
  return object::is_name(symbol.cd) && object::is_name(symbol.name) ? std::optional(symbol)
                                                                    : std::nullopt;
}

bool is_only_a_name(std::string_view text) {
  return !object::parse_decimal(text) && symbol_among(number_sets, text) == nullptr &&
         !symbol_spelt(text);
}

}  // namespace

std::string_view own_name(const Symbol* symbol) {
  return symbol != nullptr && symbol->cd == cd && symbol->cdbase.empty() ? symbol->name : "";
}

bool is_layout_atom(std::string_view name) {
  return is_one_of(name,
                   {"SepKomma", "SepColon", "SepSemicolon", "SepBlank", "None", "BrLeftRound",
                    "BrRightRound", "BrLeftSquare", "BrRightSquare", "InvisPlusSign", "Ellipsis"});
}

const Symbol* symbol_of_atom(std::string_view atom, Arena& arena) {
  if (const Symbol* relation = symbol_among(relations, atom)) return relation;
  if (const Symbol* sign = symbol_among(signs, atom)) return sign;
  // The paper's examples leave the `Sep` out.
  const std::string name = is_layout_atom(atom) ? std::string(atom) : concat("Sep", atom);
  return is_layout_atom(name) ? intern(Symbol{cd, name}, arena) : nullptr;
}

std::string_view relation_atom(const Symbol* symbol) {
  if (own_name(symbol) == equal_by_definition.name) return equal_by_definition.name;
  const auto* row = std::ranges::find(relations, symbol, &Named::symbol);
  return row == relations.end() ? "" : row->name;
}

Event meaning_of(std::string_view text, Arena& arena) {
  if (const std::optional<object::Decimal> number = object::parse_decimal(text)) {
    if (text.starts_with('+')) text.remove_prefix(1);
    return Event::leaf(number->is_integer() ? object::Kind::integer : object::Kind::real,
                       arena.keep(text));
  }
  if (const Symbol* set = symbol_among(number_sets, text)) return Event::of(set);
  if (const std::optional<Symbol> symbol = symbol_spelt(text)) {
    const Symbol* carrier = carrier_named(own_name(&*symbol));
    return Event::of(carrier != nullptr ? carrier : intern(*symbol, arena));
  }
  std::string scratch;
  return Event::of(intern(Symbol{names_cd, object::as_name(text, scratch)}, arena));
}

std::string text_for(const Symbol& symbol) {
  if (symbol.cd == names_cd && symbol.cdbase.empty()) {
    std::string text = object::readable_name(symbol.name);
    if (is_only_a_name(text)) return text;
  }
  if (symbol.cdbase.empty() && symbol.cd.find('.') == npos &&
      carrier_named(own_name(&symbol)) == nullptr) {
    return concat(symbol.cd, ".", symbol.name);
  }
  return concat(symbol.cdbase.empty() ? object::default_cdbase : symbol.cdbase, "/", symbol.cd, "#",
                symbol.name);
}

}  // namespace mathstream::formats::fmathl
