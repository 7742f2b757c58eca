#include "formats/openmath/read/old_symbols.hpp"

#include <array>
#include <string_view>

#include "support/name_index.hpp"

namespace mathstream::read::openmath {
namespace {

struct Move {
  std::string_view old_cd;
  /// Empty for every symbol of the CD.
  std::string_view old_name;
  std::string_view cd;
  /// Empty if it has not changed.
  std::string_view name{};
};

constexpr auto moves = std::to_array<Move>({
    {"arith2", "arg", "complex1", "argument"},
    {"integer1", "gcd", "arith1"},
    {"integer1", "lcm", "arith1"},
    {"linalg1", "matrix", "linalg2"},
    {"linalg1", "matrixrow", "linalg2"},
    {"linalg1", "vector", "linalg2"},
    {"linalg1", "matrixcolumn", "linalg3"},
    {"linalg2", "matrixcolumn", "linalg3"},
    {"linalg3", "determinant", "linalg1"},
    {"linalg3", "transpose", "linalg1"},
    {"linalg3", "vector_selector", "linalg1"},
    {"linalg3", "matrix_selector", "linalg1"},
    {"linalg3", "rowcount", "linalg4"},
    {"linalg3", "columncount", "linalg4"},
    {"linalg3", "identity", "linalg5"},
    {"linalg3", "zero", "linalg5"},
    {"logic2", "equivalent", "logic1"},
    {"multiset1", "set", "multiset1", "multiset"},
    {"nums1", "complex_cartesian", "complex1"},
    {"nums1", "complex_polar", "complex1"},
    {"nums1", "real", "complex1"},
    {"nums1", "imaginary", "complex1"},
    {"stats1", "", "s_data1"},
    {"typmml", "", "mathmltypes"},
    {"veccalc1", "laplacian", "veccalc1", "Laplacian"},
});

constexpr auto moves_by_cd = [] {
  NameIndex<Move> index;
  for (const Move& move : moves) index.add(sketch_name(move.old_cd), move);
  return index;
}();

}  // namespace

std::optional<object::Symbol> modern_symbol(const object::Symbol& symbol) {
  if (!symbol.cdbase.empty()) return std::nullopt;
  const Move* move = moves_by_cd.find(sketch_name(symbol.cd), [&symbol](const Move& row) {
    return row.old_cd == symbol.cd && (row.old_name.empty() || row.old_name == symbol.name);
  });
  if (move == nullptr) return std::nullopt;
  return object::Symbol{move->cd, move->name.empty() ? symbol.name : move->name};
}

}  // namespace mathstream::read::openmath
