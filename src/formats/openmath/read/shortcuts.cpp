// Each shortcut means exactly what reader.cpp makes of the same events, and with `--parser expat`
// that is the only way.
#include <algorithm>

#include "formats/openmath/read/old_symbols.hpp"
#include "formats/openmath/read/reader.hpp"
#include "object/grammar.hpp"
#include "object/names.hpp"
#include "support/ascii.hpp"

namespace mathstream::read::openmath {

using object::Event;
using object::Kind;
using scan::Padded;

bool Reader::has_place_for(Kind kind) const {
  if (open_.empty()) return false;
  const Open& parent = open_.back();
  return (parent.kind == Kind::apply && is_term(kind)) ||
         fits(next_slot(parent.kind, parent.children, parent.is_bound), kind);
}

bool Reader::take_leaf(const tokenize::StartTag& tag, std::string_view word) {
  object::Window& window = reading_->window;
  const tokenize::Attributes given = tag.attributes;
  if (tag.name == "OMS") {
    const object::Symbol* symbol =
        word.empty() && has_place_for(Kind::symbol) ? usual_symbol(given) : nullptr;
    if (symbol == nullptr) return false;
    window.push(symbol);
  } else if (tag.name == "OMV") {
    if (!word.empty() || given.size() != 1 || given[0].name != "name" || given[0].value.empty() ||
        !object::is_usual_name(Padded{given[0].value}) || !has_place_for(Kind::variable)) {
      return false;
    }
    window.push(Event::leaf(Kind::variable, given[0].value));
  } else {
    if (tag.name != "OMI" || !given.empty() || !consists_of(word, is_digit) ||
        !has_place_for(Kind::integer)) {
      return false;
    }
    window.push(Event::leaf(Kind::integer, word));
  }
  ++open_.back().children;
  return true;
}

const object::Symbol* Reader::usual_symbol(tokenize::Attributes attributes) {
  if (attributes.size() != 2 || !reading_->inherited.cdbase().empty()) return nullptr;
  const bool cd_is_first = attributes[0].name.size() == 2;
  const tokenize::Attribute& cd = attributes[cd_is_first ? 0 : 1];
  const tokenize::Attribute& name = attributes[cd_is_first ? 1 : 0];
  if (cd.name != "cd" || name.name != "name" || cd.value.empty() || name.value.empty())
    return nullptr;
  if (const object::Symbol* known = object::find_known(Padded{cd.value}, Padded{name.value}))
    return known;

  const object::Symbol symbol{cd.value, name.value};
  const bool is_usual = object::is_usual_name(Padded{cd.value}) &&
                        object::is_usual_name(Padded{name.value}) && !modern_symbol(symbol);
  return is_usual ? reading_->window.arena().make(symbol) : nullptr;
}

bool Reader::start_root(const tokenize::StartTag& tag) {
  const auto is_usual = [](const tokenize::Attribute& attribute) {
    return attribute.name == "xmlns" || attribute.name == "version" || attribute.name == "cdbase";
  };
  if (!open_.empty() || !std::ranges::all_of(tag.attributes, is_usual)) return false;
  reading_->inherited.enter(tag.attributes);
  held_depth_ = 0;
  open_.push({Kind::object, false, Extension::none, tag.offset});
  return true;
}

bool Reader::take_start(const tokenize::StartTag& tag) {
  if (tag.name == "OMOBJ") return start_root(tag);
  Kind kind = Kind::apply;
  if (tag.name == "OMBIND") {
    kind = Kind::bind;
  } else if (tag.name == "OMBVAR") {
    kind = Kind::variables;
  } else if (tag.name != "OMA") {
    return false;
  }
  if (!tag.attributes.empty() || !has_place_for(kind)) return false;
  ++open_.back().children;
  open_.push({kind, false, Extension::none, tag.offset});
  reading_->inherited.enter({});
  reading_->window.begin(kind);
  return true;
}

bool Reader::take_end() {
  const Open& element = open_.back();
  const Kind kind = element.kind;
  if (!is_compound(kind) || !is_complete(kind, element.children)) return false;
  open_.pop();
  reading_->inherited.leave();
  if (kind != Kind::object) reading_->window.end(kind);
  return true;
}

}  // namespace mathstream::read::openmath
