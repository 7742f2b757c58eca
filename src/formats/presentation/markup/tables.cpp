#include "formats/presentation/markup/tables.hpp"

#include <algorithm>

namespace mathstream::presentation {
namespace {

enum class TableKind : std::uint8_t { grid, cases, lines };

class TableSettler {
 public:
  TableSettler(std::span<const Cell> cells, TokenStack& stack) : cells_(cells), stack_(&stack) {}

  void join_all() {
    token(cells_.back().end).role = Role::nothing;
    for (const Cell& cell : cells_) {
      const bool follows_punctuation =
          &cell != cells_.data() && token(cell.first - 2).role == Role::separator &&
          stack_->relations(cell.first, cell.end) > 0 && head(cell).infix_priority() == 0;
      if (!follows_punctuation) token(cell.first - 1).role = Role::nothing;
      if (is_empty(cell)) token(cell.first).role = Role::nothing;
    }
  }

  void settle() {
    const TableKind kind = classify();
    if (kind == TableKind::grid) return drop_empty_last_line();
    const Cell* before = nullptr;
    bool is_new_line = false;
    for (const Cell& cell : cells_) {
      is_new_line |= cell.starts_line;
      if (&cell != cells_.data()) token(cell.first - 1).role = Role::nothing;
      if (is_empty(cell)) {
        token(cell.first).role = Role::nothing;
        continue;
      }
      if (before != nullptr) join_or_separate(*before, cell, is_new_line, kind);
      before = &cell;
      is_new_line = false;
    }
    if (kind == TableKind::lines) {
      token(cells_.front().first - 1).role = token(cells_.back().end).role = Role::nothing;
    }
  }

 private:
  [[nodiscard]] Token& token(std::size_t at) const { return (*stack_)[at]; }
  [[nodiscard]] bool is_empty(const Cell& cell) const {
    return token(cell.first).role == Role::blank;
  }
  /// A table in a cell leaves a token behind at each edge.
  [[nodiscard]] Token& head(const Cell& cell) const {
    return token(cell.first +
                 (token(cell.first).role == Role::nothing && cell.first + 1 < cell.end ? 1 : 0));
  }
  [[nodiscard]] Token& tail(const Cell& cell) const {
    return token(cell.end -
                 (token(cell.end - 1).role == Role::nothing && cell.first + 1 < cell.end ? 2 : 1));
  }
  [[nodiscard]] bool has_relation(const Cell& cell) const {
    return stack_->relations(cell.first, cell.end) > 0;
  }

  /// Whether a formula cannot end with `before`, or start with `after` other than by a minus.
  [[nodiscard]] bool must_join(const Cell& before, const Cell& after) const {
    const bool is_open =
        tail(before).infix_priority() > priority::colon && !tail(before).is_sign(U".∗!%");
    return is_open || tail(before).role == Role::open || head(after).role == Role::close ||
           (head(after).infix_priority() > 0 && !head(after).is_sign(U"−±∓∗.⋅")) ||
           (head(after).is_sign(U"⋅") && after.end - after.first > 1);
  }

  /// Text in round brackets: the number of an equation, or a remark on it.
  [[nodiscard]] bool is_number(const Cell& cell) const {
    return head(cell).is(Role::open, '(') && head(cell).is_from_text &&
           tail(cell).is(Role::close, ')') && tail(cell).is_from_text;
  }

  /// It may have a label on either side.
  [[nodiscard]] bool is_arrow_of_diagram(const Cell& cell) const {
    const Tokens tokens = stack_->from(cell.first).first(cell.end - cell.first);
    const auto is_vertical = [](const Token& token) { return token.is_sign(U"↑↓↕⇑⇓↖↗↘↙"); };
    return tokens.size() <= 4 && std::ranges::any_of(tokens, is_vertical) &&
           (is_vertical(head(cell)) || is_vertical(tail(cell)));
  }

  [[nodiscard]] TableKind classify() const {
    const std::size_t opener = cells_.front().first - 1;
    const Token* before = opener > stack_->row_start ? &token(opener - 1) : nullptr;
    if (before != nullptr && before->is(Role::open, '{')) return TableKind::cases;
    const bool is_bracketed =
        before != nullptr && (before->role == Role::open || before->role == Role::bar);
    std::size_t joins = 0;
    std::size_t columns = 0;
    const Cell* last = nullptr;
    bool is_new_line = false;
    for (const Cell& cell : cells_) {
      is_new_line |= cell.starts_line;
      if (is_empty(cell)) continue;
      if (is_arrow_of_diagram(cell)) return TableKind::grid;
      if (last != nullptr && must_join(*last, cell)) {
        ++joins;
      } else if (!is_new_line && !is_number(cell)) {
        ++columns;
      }
      last = &cell;
      is_new_line = false;
    }
    if (cells_.size() == 1) return TableKind::lines;
    const bool has_relations = stack_->relations(opener, cells_.back().end) > 0;
    if (is_bracketed) return joins > 0 && columns == 0 ? TableKind::lines : TableKind::grid;
    return has_relations || columns == 0 ? TableKind::lines : TableKind::grid;
  }

  /// Whether `cell`, which starts with a sign such as minus, goes on from the cell before it.
  [[nodiscard]] bool goes_on(const Cell& before, const Cell& cell, bool is_new_line) const {
    if (tail(before).role == Role::separator) return false;
    if (!is_new_line) return !has_relation(before) || !has_relation(cell);
    const Cell* end = std::find_if(&cell + 1, cells_.data() + cells_.size(),
                                   [](const Cell& later) { return later.starts_line; });
    return stack_->relations(cell.first, end[-1].end) == 0;
  }

  void join_or_separate(const Cell& before, const Cell& cell, bool is_new_line,
                        TableKind kind) const {
    bool joins = must_join(before, cell);
    if (kind == TableKind::cases) {
      // A value may start with a plus, but then its line has a condition too.
      if (is_new_line && head(cell).is_sign(U"+") && tail(before).role != Role::sign) {
        joins = !has_relation(before) && goes_on(before, cell, true);
      }
    } else if (!joins && head(cell).is_sign(U"−±∓")) {
      joins = goes_on(before, cell, is_new_line);
    }
    if (!joins) {
      Token& separator = token(cell.first - 1);
      separator.role = Role::separator;
      separator.separator = is_new_line ? Separator::line : Separator::cell;
      if (!is_new_line && kind == TableKind::lines && is_number(cell))
        separator.separator = Separator::label;
    } else if (tail(before).role == Role::sign && head(cell).is(Role::sign, tail(before).code)) {
      // Some write the sign on both sides of a break.
      tail(before).role = Role::nothing;
    }
  }

  /// A `\\` after the last line makes an empty one.
  void drop_empty_last_line() const {
    const Cell& last = cells_.back();
    if (cells_.size() > 1 && last.starts_line && is_empty(last)) {
      token(last.first - 1).role = token(last.first).role = Role::nothing;
    }
  }

  std::span<const Cell> cells_;
  TokenStack* stack_;
};

}  // namespace

void settle_table(std::span<const Cell> cells, bool breaks_one_formula, TokenStack& stack) {
  TableSettler settler(cells, stack);
  if (breaks_one_formula && std::ranges::all_of(cells, &Cell::starts_line))
    return settler.join_all();
  settler.settle();
}

}  // namespace mathstream::presentation
