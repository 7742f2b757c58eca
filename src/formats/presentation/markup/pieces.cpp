#include "formats/presentation/markup/pieces.hpp"

#include <algorithm>
#include <ranges>

namespace mathstream::presentation {
namespace {

bool is_there(const Token& token) { return token.role != Role::nothing; }
bool relates(const Token& token) {
  return token.is_relation() || token.is_arrow() || token.is_sign(U"←");
}
bool connects(const Token& token) { return token.makes_statement() && !relates(token); }
bool punctuates(const Token& token) { return token.role == Role::separator || token.is_sign(U"."); }

Edges::Start start_of(Tokens tokens) {
  const Token& first = tokens.front();
  // `:=` may be two tokens.
  if (relates(first) || (first.is_sign(U":") && tokens.size() > 1 && relates(tokens[1])))
    return Edges::Start::relation;
  if (connects(first)) return Edges::Start::connective;
  if (first.is_sign(U"+−±∓")) return Edges::Start::sign;
  const bool is_operation =
      first.infix_priority() > priority::colon && !first.is_sign(U".") && first.sub() == nullptr;
  return is_operation || first.role == Role::close ? Edges::Start::operation
                                                   : Edges::Start::operand;
}

Edges::End end_of(const Token& last) {
  if (punctuates(last)) return Edges::End::punctuation;
  const bool is_open = last.role == Role::open || binds(last.use()) ||
                       (last.infix_priority() > 0 && !last.ends_operand());
  return is_open ? Edges::End::open : Edges::End::operand;
}

/// Calls `visit` with the place of each token that is in no brackets.
template <typename Visit>
void for_each_outermost(Tokens tokens, Visit visit) {
  std::size_t depth = 0;
  for (std::size_t at = 0; at < tokens.size(); ++at) {
    if (tokens[at].role == Role::close && depth > 0) {
      --depth;
      // A brace before a table has no partner.
      if (tokens[at].code == unseen_bracket && depth == 1 &&
          (at + 1 == tokens.size() || tokens[at + 1].role != Role::close))
        depth = 0;
    } else if (tokens[at].role == Role::open) {
      ++depth;
    } else if (depth == 0) {
      visit(at);
    }
  }
}

}  // namespace

Edges edges_of(Tokens tokens) {
  if (tokens.empty()) return {};
  Edges edges{start_of(tokens), end_of(tokens.back())};
  for_each_outermost(tokens, [&](std::size_t at) { edges.has_relation |= relates(tokens[at]); });
  return edges;
}

void keep_left_side(Tokens earlier, Edges::Start start) {
  const bool is_link = start == Edges::Start::relation || start == Edges::Start::connective;
  // Where the last side starts, where the one before it does, and where a side condition does.
  std::size_t last_side = 0;
  std::size_t side_before = 0;
  std::size_t end = earlier.size();
  bool has_relation = false;
  for_each_outermost(earlier, [&](std::size_t at) {
    const Token& token = earlier[at];
    const bool is_decimal_point =
        token.is_sign(U".") && at + 1 < earlier.size() && earlier[at + 1].role == Role::number;
    if (end < earlier.size() || is_decimal_point) return;
    const bool starts_condition = is_link && has_relation && token.separator != Separator::line;
    if (punctuates(token) && (starts_condition || at + 1 == earlier.size())) {
      end = at;
    } else if (token.separator == Separator::line || connects(token) ||
               (punctuates(token) && has_relation)) {
      last_side = side_before = at + 1;
      has_relation = false;
    } else if (relates(token) && start != Edges::Start::connective) {
      side_before = std::exchange(last_side, at + 1);
      has_relation = true;
    }
  });
  const bool ends_in_relation = last_side == end;
  for (Token& token : earlier.first(is_link && !ends_in_relation ? last_side : side_before))
    token.role = Role::nothing;
  for (Token& token : earlier.subspan(end)) token.role = Role::nothing;
}

void drop_repeated_sign(Tokens earlier, const Token& next) {
  auto reversed = std::views::reverse(earlier);
  const auto last = std::ranges::find_if(reversed, is_there);
  if (last != reversed.end() && next.role == Role::sign && last->is(Role::sign, next.code) &&
      next.infix_priority() > 0)
    last->role = Role::nothing;
}

}  // namespace mathstream::presentation
