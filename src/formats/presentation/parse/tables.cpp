#include "formats/presentation/parse/tables.hpp"

#include <algorithm>

#include "formats/presentation/parse/clauses.hpp"

namespace mathstream::presentation {
namespace {

bool ends_line(Separator after) { return after >= Separator::over; }
bool ends_cell(Separator after) { return after == Separator::cell; }

/// Applies `make` to the cells of each line.
template <typename Make>
Nodes lines_of(Builder& builder, Parts parts, Make make) {
  NodeList lines = builder.list();
  for_each_run(parts, ends_line, [&](Parts line) {
    NodeList cells = builder.list();
    for_each_run(line, ends_cell, [&](Parts cell) { cells.push(join_parts(builder, cell).term); });
    lines.push(make(cells.view()));
  });
  return lines.view();
}

Node* matrix_of(Builder& builder, Parts parts) {
  return builder.apply("linalg2.matrix"_symbol, lines_of(builder, parts, [&](Nodes cells) {
                         return builder.apply("linalg2.matrixrow"_symbol, cells);
                       }));
}

/// Some producers set a binomial coefficient as a table, so only its letters tell it from a vector.
bool counts_things(const Row& table) {
  std::uint64_t counters = 0;
  for (const char32_t letter : std::u32string_view(U"ijklmnrNM")) counters |= letter_bit(letter);
  return table.letters != 0 && (table.letters & ~counters) == 0 &&
         table.tokens.front().sub() == nullptr;
}

Node* piece_of(Builder& builder, Parts line) {
  // The value ends with its cell, or where there is none, at the first separator.
  const auto cell = std::ranges::find_if(line, [](const Part& part) {
    return part.after == Separator::cell || part.after == Separator::condition;
  });
  const std::size_t size =
      cell == line.end() ? 1 : static_cast<std::size_t>(cell - line.begin()) + 1;
  Node* value = join_parts(builder, line.first(size)).term;
  const Parts rest = line.subspan(size);
  if (rest.size() == 1 && rest.front().term->symbol() == "piece1.otherwise"_symbol)
    return builder.apply("piece1.otherwise"_symbol, {value});
  return builder.apply("piece1.piece"_symbol,
                       {value, rest.empty() ? builder.unstated()
                                            : as_condition(builder, join_parts(builder, rest))});
}

/// A line of a system, whose later cells are its conditions.
Node* equation_of(Builder& builder, Parts line) {
  const auto cell = std::ranges::find(line, Separator::cell, &Part::after);
  if (cell == line.end() || cell + 1 == line.end()) return join_parts(builder, line).term;
  return with_condition(builder, join_parts(builder, {line.begin(), cell + 1}).term,
                        join_parts(builder, {cell + 1, line.end()}), nullptr);
}

Operand read_cases(Builder& builder, Parts parts) {
  bool is_system = true;
  for_each_run(parts, ends_line, [&](Parts line) { is_system &= line.front().is_statement; });
  NodeList lines = builder.list();
  for_each_run(parts, ends_line, [&](Parts line) {
    lines.push(is_system ? equation_of(builder, line) : piece_of(builder, line));
  });
  if (is_system) return {builder.combine("logic1.and"_symbol, lines.view()), true};
  return {builder.apply("piece1.piecewise"_symbol, lines.view())};
}

}  // namespace

bool is_grid(const Token& group) {
  const Parts parts = group.first->parts;
  return !parts.empty() && (group.code == '{' || has_separator(parts, [](Separator after) {
                              return ends_line(after) || ends_cell(after);
                            }));
}

Operand read_table(Builder& builder, const Token& group) {
  const Parts parts = group.first->parts;
  const bool is_stack =
      has_separator(parts, [](Separator after) { return after == Separator::over; });
  if (group.code == '{' && (group.closer == 0 || (!is_stack && parts.back().is_statement)))
    return read_cases(builder, parts);
  if (group.code == unseen_bracket || group.code == 0) {
    if (is_stack) return join_parts(builder, parts);
    return {builder.layout("layout.table"_symbol, lines_of(builder, parts, [&](Nodes cells) {
                             return builder.layout("layout.table_row"_symbol, cells);
                           }))};
  }
  if (group.code == '(' && parts.size() == 2 && parts[0].after == Separator::line &&
      counts_things(*group.first)) {
    builder.guess(Guess::brackets);
    return {builder.apply("combinat1.binomial"_symbol, terms_of(builder, parts))};
  }
  Node* matrix = matrix_of(builder, parts);
  if (group.code == '|') return {builder.apply("linalg1.determinant"_symbol, {matrix})};
  if (group.code == U'‖') return {builder.apply("notation.norm"_symbol, {matrix})};
  if (is_among(group.code, U"([") && !is_stack) return {matrix};
  Node* brackets = builder.apply("notation.brackets"_symbol,
                                 {builder.character(group.code), builder.character(group.closer)});
  return {builder.apply(brackets, {matrix})};
}

}  // namespace mathstream::presentation
