#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <functional>
#include <optional>
#include <string_view>

#include "scan/padded.hpp"
#include "support/arena.hpp"
#include "support/name_index.hpp"

namespace mathstream::object {

inline constexpr std::string_view default_cdbase = "http://www.openmath.org/cd";

/// A symbol of a Content Dictionary (CD). Known symbols exist once, so they compare by address.
struct Symbol {
  std::string_view cd;
  std::string_view name;
  /// Empty for the default.
  std::string_view cdbase{};
};

namespace detail {

/// Every symbol that a rule can write: a CD's name, then its symbols.
inline constexpr auto dictionaries = std::to_array<std::string_view>({
    "alg1 zero one",
    "arith1 plus minus unary_minus times divide power abs root gcd lcm sum product",
    "bigfloat1 bigfloat",
    "calculus1 diff nthdiff partialdiff partialdiffdegree int defint",
    "complex1 complex_cartesian complex_polar real imaginary argument conjugate",
    "fns1 lambda restriction domainofapplication domain range image identity inverse left_compose",
    "fns2 apply_to_list predicate_on_list",
    "integer1 quotient remainder factorial factorof",
    "interval1 interval integer_interval oriented_interval",
    "interval1 interval_cc interval_co interval_oc interval_oo",
    "limit1 limit both_sides above below null",
    "linalg1 determinant transpose vectorproduct scalarproduct outerproduct",
    "linalg1 vector_selector matrix_selector",
    "linalg2 vector matrix matrixrow",
    "linalg3 vector matrix matrixcolumn",
    "list1 list map suchthat",
    "logic1 and or xor not implies equivalent true false",
    "mathmlattr class style other definitionURL foreign foreign_attribute",
    "mathmlkeys alternate-representation contentequiv",
    "mathmltypes type integer_type rational_type real_type complex_cartesian_type",
    "mathmltypes complex_polar_type constant_type fn_type vector_type matrix_type list_type",
    "mathmltypes set_type",
    "minmax1 min max",
    "moreerrors encodingError unexpected",
    "multiset1 multiset emptyset size union intersect cartesian_product setdiff in notin",
    "multiset1 subset prsubset notsubset notprsubset",
    "nums1 based_integer based_float rational infinity e i pi gamma NaN",
    "piece1 piecewise piece otherwise",
    "quant1 forall exists",
    "relation1 eq neq lt gt leq geq approx",
    "rounding1 floor ceiling trunc round",
    "s_data1 mean sdev variance median mode moment",
    "s_dist1 mean sdev variance moment",
    "set1 set emptyset size union intersect cartesian_product setdiff in notin",
    "set1 subset prsubset notsubset notprsubset map suchthat",
    "setname1 N Z Q R C P",
    "transc1 exp ln log sin cos tan sec csc cot sinh cosh tanh sech csch coth",
    "transc1 arcsin arccos arctan arcsec arccsc arccot",
    "transc1 arcsinh arccosh arctanh arcsech arccsch arccoth",
    "veccalc1 divergence grad curl Laplacian",
    // Written only from presentation markup.
    "combinat1 binomial",
    "integer2 eqmod",
    "layout over under table table_row stack enclosed element",
    "notation index upper_index pre_index pre_upper_index tuple given where prose labelled",
    "notation operator brackets unclosed unopened accent omitted unstated blank placeholder",
    "notation ellipsis truncated range ratio wedge vee star degrees arrow maps maps_to assign",
    "notation defined_as identical similar modulo log norm average expectation evaluated",
    "notation from_above from_below loop adjoint adjoin repeating",
    "notation implicit_index uncertain inner integral differential partial plus_minus minus_plus",
});

/// The rows one after another, so that every name in them is padded.
inline constexpr auto dictionary_text = [] {
  constexpr std::size_t size = [] {
    std::size_t sum = Buffer::padding;
    for (const std::string_view row : dictionaries) sum += row.size();
    return sum;
  }();
  std::array<char, size> text{};
  char* end = text.data();
  for (const std::string_view row : dictionaries) end = std::copy(row.begin(), row.end(), end);
  return text;
}();

template <typename Visit>
constexpr void for_each_listed_symbol(Visit visit) {
  const char* next_row = dictionary_text.data();
  for (const std::string_view listed : dictionaries) {
    const std::string_view row(next_row, listed.size());
    next_row += row.size();
    std::string_view cd;
    for (std::size_t begin = 0, end = 0; end <= row.size(); ++end) {
      if (end < row.size() && row[end] != ' ') continue;
      const std::string_view word = row.substr(begin, end - begin);
      if (begin == 0) {
        cd = word;
      } else {
        visit(Symbol{cd, word});
      }
      begin = end + 1;
    }
  }
}

inline constexpr std::size_t symbol_count = [] {
  std::size_t count = 0;
  for_each_listed_symbol([&count](const Symbol&) { ++count; });
  return count;
}();

}  // namespace detail

inline constexpr auto known_symbols = [] {
  std::array<Symbol, detail::symbol_count> symbols{};
  std::size_t count = 0;
  detail::for_each_listed_symbol([&](const Symbol& symbol) { symbols[count++] = symbol; });
  return symbols;
}();

/// The symbol that a URL of the form `cdbase/cd#name` names.
std::optional<Symbol> symbol_in_url(std::string_view url);

/// Whether `symbol` is one of `known_symbols` itself.
inline bool is_known(const Symbol* symbol) {
  return std::greater_equal()(symbol, &known_symbols.front()) &&
         std::less_equal()(symbol, &known_symbols.back());
}

/// The position of a known symbol in `known_symbols`.
inline std::size_t position_of(const Symbol* known) {
  return static_cast<std::size_t>(known - known_symbols.data());
}

namespace detail {
constexpr std::uint32_t hash_of(const Symbol& symbol) {
  return sketch_name(symbol.name, symbol.cd.size());
}
extern const NameIndex<Symbol> known_index;
}  // namespace detail

/// The known symbol of that name under the default `cdbase`, or null.
inline const Symbol* find_known(scan::Padded cd, scan::Padded name) {
  return detail::known_index.find(detail::hash_of({cd.text, name.text}), [&](const Symbol& known) {
    return scan::Padded{known.name} == name && scan::Padded{known.cd} == cd;
  });
}

constexpr bool is_default_cdbase(std::string_view cdbase) {
  if (cdbase.ends_with('/')) cdbase.remove_suffix(1);
  return cdbase == default_cdbase;
}

/// The one `Symbol` for a known symbol, else a copy in `arena`.
const Symbol* intern(Symbol symbol, Arena& arena);

}  // namespace mathstream::object

namespace mathstream {

/// `"arith1.plus"_symbol`. A symbol that is not listed above does not compile.
consteval const object::Symbol* operator""_symbol(const char* text, std::size_t size) {
  const std::string_view wanted(text, size);
  for (std::size_t i = 0;; ++i) {
    const object::Symbol& symbol = object::known_symbols.at(i);
    if (symbol.cd.size() + 1 + symbol.name.size() == size && text[symbol.cd.size()] == '.' &&
        wanted.starts_with(symbol.cd) && wanted.ends_with(symbol.name)) {
      return &symbol;
    }
  }
}

}  // namespace mathstream
