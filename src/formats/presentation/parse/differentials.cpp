#include "formats/presentation/parse/differentials.hpp"

#include <algorithm>

#include "formats/presentation/markup/tokens.hpp"

namespace mathstream::presentation {
namespace {

bool is_d(const Token& token) {
  if (!token.is_letter || token.code != 'd' || token.text != "d") return false;
  const bool is_linked_variable = token.link != nullptr && token.style != Style::upright;
  return token.sub() == nullptr && token.primes == 0 && token.use() == Use::unknown &&
         !is_linked_variable;
}

bool is_variable_name(const Token& token) {
  return token.role == Role::name && token.use() != Use::constant && token.use() < Use::function;
}

bool starts_with_d(const Row& row) { return !row.tokens.empty() && is_d(row.tokens.front()); }

/// `dy/dx`, and `d/dx`.
bool is_derivative(const Token& fraction) {
  const Tokens below = fraction.second->tokens;
  return starts_with_d(*fraction.first) && starts_with_d(*fraction.second) && below.size() > 1 &&
         below[1].is_operand();
}

bool has_d_before_name(const Row& row) {
  return std::ranges::adjacent_find(row.tokens, [](const Token& first, const Token& second) {
           return is_d(first) && is_variable_name(second);
         }) != row.tokens.end();
}

}  // namespace

DifferentialMarker::DifferentialMarker(std::span<Row* const> rows, const Survey& survey,
                                       const Lexicon& lexicon)
    : lexicon_(&lexicon), has_links_(survey.has_links) {
  bool has_c = false;
  for (const Row* row : rows) {
    for (const Token& token : row->tokens) {
      has_c |= token.code == 'c' && token.is_letter && token.is_bare();
      if (!is_d(token)) continue;
      const Token* next = &token == &row->tokens.back() ? nullptr : &token + 1;
      ++count_;
      is_coefficient_ |= next == nullptr ? row->is_script || row->tokens.size() > 1
                                         : !next->is_operand() && !next->is_sign(U"/");
    }
  }
  is_coefficient_ |= has_c && count_ < 3 && !survey.has_integral;
}

void DifferentialMarker::mark(Row& row) const {
  if (count_ == 0) return;
  bool is_in_integral = row.is_in_integral;
  for (std::size_t at = 0; at < row.tokens.size(); ++at) {
    Token& token = row.tokens[at];
    if (token.use() == Use::integral) is_in_integral = true;
    if (token.is_relation()) is_in_integral = false;
    if (token.role == Role::fraction && is_derivative(token)) {
      token.first->is_in_derivative = token.second->is_in_derivative = true;
    } else if (token.role == Role::fraction && is_in_integral) {
      token.first->is_in_integral = true;
      token.has_differential = has_d_before_name(*token.first);
    } else if (is_d(token) && is_differential_at(row, at, is_in_integral)) {
      token.role = Role::sign;
      token.is_letter = false;
      take_entry(token, lexicon_->find("ⅆ"));
    }
  }
}

bool DifferentialMarker::is_differential_at(Row& row, std::size_t at, bool is_in_integral) const {
  const Token& d = row.tokens[at];
  const Token* before = at > 0 ? &row.tokens[at - 1] : nullptr;
  const Token* next = at + 1 < row.tokens.size() ? &row.tokens[at + 1] : nullptr;
  if (row.is_in_derivative && (at == 0 || (next != nullptr && is_variable_name(*next))))
    return true;
  if (next == nullptr) return false;
  const bool starts_inline = next->is_sign(U"/") && at + 3 < row.tokens.size() && is_d(next[1]) &&
                             is_variable_name(next[2]);
  if (starts_inline) return true;
  if (!next->is_operand()) return false;
  const bool is_distance =
      next->role == Role::group &&
      std::ranges::count(next->first->tokens, Role::separator, &Token::role) > 0;
  if (d.style == Style::upright) return !is_distance;
  if (has_links_ && !is_in_integral) return false;
  if (next->role == Role::group)
    return is_in_integral && !is_distance && next == &row.tokens.back() && before != nullptr;
  if (next->use() == Use::operator_name) return is_in_integral;
  if (!is_variable_name(*next) || next->is_word) return false;
  if (is_in_integral) return true;
  return is_free_differential(row, at);
}

/// An italic `d` before a name, outside an integral and a fraction.
bool DifferentialMarker::is_free_differential(Row& row, std::size_t at) const {
  const Token* before = at > 0 ? &row.tokens[at - 1] : nullptr;
  const Token* next = &row.tokens[at + 1];
  const bool is_set_off = before == nullptr || !before->is_letter || before->gap > 0;
  if (is_coefficient_ || row.is_script ||
      (!is_set_off && count_ < 2 && !is_among(next->code, U"xyztuvrsθ")))
    return false;
  const bool is_inline = (before != nullptr && before->is_sign(U"/")) ||
                         (at + 3 < row.tokens.size() && next[1].is_sign(U"/") && is_d(next[2]));
  if (!is_inline) row.declare(Guess::word);
  return true;
}

}  // namespace mathstream::presentation
