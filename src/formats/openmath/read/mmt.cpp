// What MMT writes beyond OpenMath: its own attributes for a symbol, source references, the types of
// variables, and literals.
#include "formats/openmath/read/reader.hpp"
#include "support/ascii.hpp"
#include "support/xml_text.hpp"

namespace mathstream::read::openmath {

using object::Event;
using object::Kind;

[[gnu::noinline]] void Reader::start_mmt_element(std::string_view name,
                                                 tokenize::Attributes attributes) {
  const std::string_view local = split_name(name).local;
  if (local == "metadata" && !open_.empty()) {
    reading_->warn(Warning::dropped_attribute);
    hold_leaf();
    recorder_.clear(MarkupRecorder::Ids::drop);
    open_.push({Kind::foreign, false, Extension::metadata, reading_->offset});
  } else if (local == "OMLIT") {
    start_literal(name, attributes);
  } else if (local == "type" && !open_.empty() && open_.back().extension != Extension::typed &&
             (open_.back().kind == Kind::variable ||
              open_.back().extension == Extension::literal)) {
    hold_leaf();
    start_type();
    open_.push({Kind::pairs, false, Extension::none, reading_->offset, 1});
  } else {
    reading_->fail(concat("unknown element ", in_brackets(name), " in OpenMath"));
  }
}

/// A type may yet come, which goes before its leaf.
void Reader::hold_leaf() {
  const Open& leaf = open_.back();
  const bool may_be_typed = leaf.kind == Kind::variable || leaf.extension == Extension::literal;
  if (!may_be_typed || hold()) return;
  held_depth_ = open_.size();
  hold_ = {reading_->window.mark() - 1, leaf.offset};
}

/// Puts the last leaf aside, and starts its attribution up to the value of the key.
void Reader::start_type() {
  object::Window& window = reading_->window;
  typed_leaves_.push(window.at(window.mark() - 1));
  window.truncate(window.mark() - 1);
  window.begin(Kind::attribution);
  window.begin(Kind::pairs);
  window.push("mathmltypes.type"_symbol);
  open_.back().extension = Extension::typed;
}

[[gnu::noinline]] void Reader::end_mmt_element(const Open& element) {
  if (element.extension != Extension::typed) return;
  reading_->window.push(typed_leaves_.back());
  typed_leaves_.pop();
  reading_->window.end(Kind::attribution);
}

/// Only its type knows what the text of a literal means, so it stays a string.
void Reader::start_literal(std::string_view name, tokenize::Attributes attributes) {
  if (!admit(Kind::string, name)) return;
  const std::optional<std::string_view> value = find(attributes, "value");
  if (!value) return reading_->fail("<OMLIT> has no value attribute");
  reading_->window.push(Kind::string, *value);
  // As an element it is empty, like a reference.
  open_.back().kind = Kind::reference;
  open_.back().extension = Extension::literal;
  const std::optional<std::string_view> path = find(attributes, "type");
  if (!path) return;
  const std::size_t module = path->find('?');
  const std::size_t own_name = module == npos ? npos : path->find('?', module + 1);
  if (own_name == npos) {
    return reading_->fail(concat("the type ", in_quotes(*path), " of <OMLIT> names no symbol"));
  }
  start_type();
  reading_->window.push(symbol_in_module(path->substr(0, module),
                                         path->substr(module + 1, own_name - module - 1),
                                         path->substr(own_name + 1)));
  reading_->window.end(Kind::pairs);
}

[[gnu::noinline]] void Reader::note_base(tokenize::Attributes attributes) {
  const std::optional<std::string_view> base = find(attributes, "base");
  if (!base) return;
  drop_closed_bases();
  bases_.push_back({open_.size() - 1, open_.back().offset, std::string(*base)});
}

void Reader::drop_closed_bases() {
  while (!bases_.empty() && (bases_.back().depth >= open_.size() ||
                             open_[bases_.back().depth].offset != bases_.back().offset)) {
    bases_.pop_back();
  }
}

[[gnu::noinline]] std::optional<Event> Reader::mmt_symbol(std::string_view module,
                                                          tokenize::Attributes attributes) {
  const std::string_view name = find(attributes, "name").value_or("");
  if (name.empty()) {
    reading_->fail(concat("<OMS> names the module ", in_quotes(module),
                          " and no symbol in it, which OpenMath cannot say"));
    return std::nullopt;
  }
  drop_closed_bases();
  const std::string_view outer =
      bases_.empty() ? reading_->inherited.cdbase() : std::string_view(bases_.back().uri);
  return Event::of(symbol_in_module(find(attributes, "base").value_or(outer), module, name));
}

const object::Symbol* Reader::symbol_in_module(std::string_view base, std::string_view module,
                                               std::string_view name) {
  const std::string cd(name_from(module));
  return object::intern({cd, name_from(name), trim(base)}, reading_->window.arena());
}

}  // namespace mathstream::read::openmath
