#include "formats/mathml/read/directives.hpp"

#include "formats/mathml/directives.hpp"
#include "object/names.hpp"
#include "support/ascii.hpp"

namespace mathstream::read::mathml {
namespace {

using object::Event;
using object::Kind;
using object::Node;
namespace directive = formats::mathml::directive;

bool rename(Node& body, std::string_view what, const Node& value, Arena& arena) {
  if (value.kind() != Kind::string) return false;
  const std::string_view text = value.event.text();
  if (what == directive::name ? !object::is_name(text) : what != directive::cdbase) return false;

  Node& leaf = body.kind() == Kind::error ? *body.children().front() : body;
  if (leaf.kind() == Kind::variable && what == directive::name) {
    leaf.event.replace_with(Event::leaf(Kind::variable, text));
    return true;
  }
  if (leaf.symbol() == nullptr) return false;
  object::Symbol symbol = *leaf.symbol();
  (what == directive::name ? symbol.name : symbol.cdbase) = trim(text);
  leaf.event.replace_with(Event::of(intern(symbol, arena)));
  return true;
}

}  // namespace

bool follow_directives(object::Window& window, std::vector<Node*>& pairs, Node*& body,
                       bool may_be_foreign) {
  const auto directive_at = [&pairs](std::size_t i) {
    return i < pairs.size() ? directive::named_by(*pairs[i]->symbol()) : std::string_view();
  };
  if (may_be_foreign && pairs.size() == 2 && pairs.back()->kind() == Kind::foreign &&
      is_one_of(directive_at(0), {directive::foreign, directive::escaped}) &&
      body->kind() == Kind::string && body->event.text().empty()) {
    body = pairs.back();
    pairs.clear();
    return true;
  }

  bool changed = false;
  std::vector<Node*> kept;
  for (std::size_t i = 0; i < pairs.size(); i += 2) {
    Node* value = pairs[i + 1];
    if (directive_at(i) == directive::key && value->symbol() != nullptr &&
        is_one_of(directive_at(i + 2),
                  {directive::value, directive::foreign, directive::escaped})) {
      i += 2;
      kept.insert(kept.end(), {value, pairs[i + 1]});
    } else if (rename(*body, directive_at(i), *value, window.arena())) {
      changed = true;
    } else {
      kept.insert(kept.end(), {pairs[i], value});
    }
  }
  pairs = std::move(kept);
  return changed;
}

}  // namespace mathstream::read::mathml
