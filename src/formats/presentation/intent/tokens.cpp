#include "formats/presentation/intent/tokens.hpp"

#include <algorithm>
#include <memory>
#include <optional>
#include <vector>

#include "formats/presentation/intent/concepts.hpp"
#include "formats/presentation/intent/syntax.hpp"
#include "support/ascii.hpp"

namespace mathstream::presentation {
namespace {

using Item = IntentScanner::Item;

/// These concepts describe only the operator of a binder, or say what its markup says better.
bool leaves_markup(std::string_view name, Tokens tokens) {
  if (is_one_of(name, {"invisible-times", "invisible-separator", "list-separator", "applied-to",
                       "such-that", "differential-d", "matrix"})) {
    return true;
  }
  return !tokens.empty() && tokens.back().scripts != nullptr && tokens.back().role == Role::name &&
         is_one_of(name, {"definite-integral", "sum", "product", "limit"});
}

/// Those of `arguments` that `intent` refers to, in the order of their names. Nothing if one is
/// missing.
std::optional<std::span<NamedRow>> referred_to(std::string_view intent,
                                               std::span<NamedRow> arguments, Arena& arena) {
  std::ranges::stable_sort(arguments, {}, &NamedRow::name);
  std::vector<bool> is_used(arguments.size());
  IntentScanner scanner(intent);
  for (Item item = scanner.next(); item != Item::end; item = scanner.next()) {
    if (item != Item::reference) continue;
    const auto found = std::ranges::lower_bound(arguments, scanner.text(), {}, &NamedRow::name);
    if (found == arguments.end() || found->name != scanner.text()) return std::nullopt;
    is_used[static_cast<std::size_t>(found - arguments.begin())] = true;
  }
  const std::span<NamedRow> used = arena.array<NamedRow>(arguments.size());
  std::size_t count = 0;
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    if (is_used[i]) std::construct_at(&used[count++], arguments[i]);
  }
  return used.first(count);
}

/// Follows an intent that is one name. False if it takes the place of the tokens.
bool take_bare_name(const std::string& name, Tokens tokens, Arena& arena) {
  if (tokens.size() != 1) return tokens.empty();
  Token& token = tokens.front();
  // A bracket is read with its partner, and a literal only says how a sign is spoken.
  if (token.role == Role::open || token.role == Role::close) return true;
  if (name.starts_with('-')) return !token.is_operand();
  if (token.is_operand() && token.role != Role::name) return false;
  if (token.role == Role::bar) token.role = Role::sign;
  token.intended = concept_symbol(name, arena);
  token.is_letter = false;
  if (token.role == Role::name && token.text.empty()) token.text = arena.keep(name);
  if (!binds(token.use())) token.scripts = nullptr;
  return true;
}

}  // namespace

bool is_intent_expression(std::string_view intent) {
  IntentScanner scanner(intent);
  Item item = scanner.next();
  while (item < Item::end) item = scanner.next();
  return item == Item::end;
}

void apply_intent(std::string_view intent, std::size_t first, std::span<NamedRow> arguments,
                  TokenStack& stack) {
  const Tokens tokens = stack.from(first);
  IntentScanner scanner(intent);
  const bool has_name = scanner.next() == Item::name;
  const std::string name = has_name ? concept_name(scanner.text()) : std::string();
  if (leaves_markup(name, tokens)) return;
  if (has_name && scanner.next() == Item::end && take_bare_name(name, tokens, stack.arena()))
    return;
  // An intent with a dangling reference would lose what it was meant to refer to.
  const std::optional<std::span<NamedRow>> children = referred_to(intent, arguments, stack.arena());
  if (!children) return;
  stack.truncate(first);
  stack.push({.role = Role::intent, .text = intent, .children = *children});
}

}  // namespace mathstream::presentation
