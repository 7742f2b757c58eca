#include "formats/presentation/markup/token_stack.hpp"

#include <algorithm>
#include <memory>

namespace mathstream::presentation {
namespace {
constexpr std::size_t tokens_at_once = std::size_t{1} << 14U;
// With its places on the parser's stacks.
constexpr std::size_t bytes_per_token = sizeof(Token) + 48;
}  // namespace

void TokenStack::clear() {
  tokens_.clear();
  rows.clear();
  row_start = 0;
  survey = {};
}

std::uint32_t TokenStack::relations(std::size_t first, std::size_t end) const {
  if (first == end) return 0;
  return tokens_[end - 1].relations - (first > 0 ? tokens_[first - 1].relations : 0);
}

Token& TokenStack::push(const Token& token) {
  if (tokens_.size() % tokens_at_once == tokens_at_once - 1) [[unlikely]]
    arena_->require(tokens_.size() * bytes_per_token);
  const std::uint32_t before = tokens_.empty() ? 0 : tokens_.back().relations;
  Token& pushed = tokens_.push(token);
  pushed.relations = before + (token.makes_statement() ? 1 : 0);
  return pushed;
}

void TokenStack::add_gap(unsigned width) const {
  if (Token* token = previous())
    token->gap = static_cast<std::uint8_t>(std::min(token->gap + width, 99U));
}

Row* TokenStack::take_row(std::size_t first) {
  Tokens written = from(first);
  const Tokens kept = arena_->array<Token>(written.size());
  if (written.size() > tokens_at_once) [[unlikely]] {
    move_out(first, kept);
    written = kept;
  }
  std::size_t count = 0;
  for (std::size_t i = 0; i < written.size(); ++i) {
    const Token& token = written[i];
    if (token.role == Role::nothing) {
      if (count > 0 && token.ends_table) kept[count - 1].ends_table = true;
      continue;
    }
    const bool is_lone = token.is_letter && (i == 0 || !written[i - 1].is_letter) &&
                         (i + 1 == written.size() || !written[i + 1].is_letter);
    if (is_lone) survey.lone_letters |= letter_bit(token.code);
    std::construct_at(&kept[count++], token);
  }
  truncate(first);
  return rows.push(arena_->make(Row{.tokens = kept.first(count)}));
}

/// Frees the stack as it goes, so that a long row is never in memory twice.
[[gnu::noinline]] void TokenStack::move_out(std::size_t first, Tokens to) {
  while (size() > first) {
    const std::size_t part = size() - std::min(size() - first, tokens_at_once);
    std::uninitialized_copy(tokens_.begin() + part, tokens_.end(), &to[part - first]);
    truncate(part);
    tokens_.shrink();
  }
}

void TokenStack::attach_superscript(Row* script) {
  // Some editors raise a superscript twice.
  const Token* sole = script != nullptr ? script->sole() : nullptr;
  if (sole != nullptr && sole->role == Role::loose_scripts && sole->sub() == nullptr &&
      sole->sup() != nullptr && sole->scripts->outer == nullptr)
    script = sole->sup();
  if (sole != nullptr && sole->role == Role::loose_scripts && sole->scripts == nullptr) {
    tokens_.back().primes = std::max(tokens_.back().primes, sole->primes);
    return;
  }
  if (script != nullptr && !script->tokens.empty() && script->tokens.front().is_sign(U"′") &&
      script->tokens.front().scripts == nullptr) {
    std::uint8_t& primes = tokens_.back().primes;
    primes = static_cast<std::uint8_t>(std::min(primes + script->tokens.front().primes, 255));
    script->tokens = script->tokens.subspan(1);
  }
  attach(&Scripts::sup, script);
}

}  // namespace mathstream::presentation
