#include "formats/presentation/query_variables.hpp"

#include <string>

#include "object/names.hpp"
#include "support/ascii.hpp"
#include "vocabulary/query_variables.hpp"

namespace mathstream::presentation {
namespace {

namespace query_variable = vocabulary::query_variable;

constexpr std::string_view query_mark_text = "\uFDD0";

/// A bound name with an index is one variable, so there may be several.
std::string without_query_marks(std::string text) {
  for (std::size_t at = 0; (at = text.find(query_mark_text, at)) != npos;) {
    text.erase(at, query_mark_text.size());
  }
  return text;
}

}  // namespace

void push_query_variable(std::string_view name, const Lexicon& lexicon, TokenStack& stack) {
  std::string text(name);
  collapse_space(text);
  if (text.empty()) text = query_variable::made_up_name(++stack.survey.unnamed_queries);
  // It is no constant and no known function, but `f` still hints at a function.
  const Entry* entry = lexicon.find(text);
  const bool hints =
      entry != nullptr && entry->use == Use::likely_function && entry->symbol == nullptr;
  stack.push({.role = Role::name,
              .code = query_mark,
              .text = stack.arena().keep(concat(query_mark_text, text)),
              .entry = hints ? entry : nullptr});
}

void settle_query_variables(Node* term, std::string_view uri, Arena& arena) {
  using object::Event;
  object::Terms terms(arena);
  std::string scratch;
  for_each_node(term, [&](Node& node) {
    const std::string_view marked = node.event.text();
    if (node.kind() != Kind::variable || marked.find("_xFDD0_") == npos) return;
    const std::string name = without_query_marks(object::unescape_name(marked));
    Node* settled = terms.leaf(Kind::variable, object::escape_name(name, scratch));
    if (is_query_name(marked)) {
      const object::Foreign* element = arena.make(
          object::Foreign{query_variable::encoding, arena.keep(query_variable::markup(uri, name))});
      Node* pairs =
          terms.compound(Kind::pairs, {terms.symbol("mathmlkeys.alternate-representation"_symbol),
                                       terms.make(Event::of(element))});
      settled = terms.compound(Kind::attribution, {pairs, settled});
    }
    node = *settled;
  });
}

}  // namespace mathstream::presentation
