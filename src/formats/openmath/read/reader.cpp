#include "formats/openmath/read/reader.hpp"

#include <algorithm>

#include "formats/openmath/read/old_symbols.hpp"
#include "object/grammar.hpp"
#include "object/names.hpp"
#include "object/numbers.hpp"
#include "support/ascii.hpp"
#include "support/base64.hpp"
#include "support/xml_text.hpp"
#include "vocabulary/openmath_elements.hpp"

namespace mathstream::read::openmath {
namespace {

using object::Event;
using object::Kind;
using object::Slot;
using vocabulary::openmath_element;

bool has_text(Kind kind) {
  return kind == Kind::integer || kind == Kind::string || kind == Kind::bytes;
}

std::string_view describe(Slot slot) {
  switch (slot) {
    case Slot::term:
    case Slot::value: return "an object";
    case Slot::symbol: return "an <OMS>";
    case Slot::variable: return "a variable";
    case Slot::variables: return "an <OMBVAR>";
    case Slot::pairs: return "an <OMATP>";
    case Slot::none: break;
  }
  return "its end tag";
}

bool normalise_integer(std::string& text) {
  const std::size_t sign = text.starts_with('-') ? 1 : 0;
  if (text[sign] != 'x') return consists_of(std::string_view(text).substr(sign), is_digit);
  const auto digits = text.begin() + static_cast<std::ptrdiff_t>(sign + 1);
  std::transform(digits, text.end(), digits, to_upper);
  return consists_of(std::string_view(text).substr(sign + 1), is_hex_digit);
}

}  // namespace

[[gnu::noinline, gnu::flatten]] void Reader::start(std::string_view name,
                                                   tokenize::Attributes attributes) {
  if (in_foreign()) return recorder_.start(name, attributes, reading_->offset);
  std::optional<Kind> kind = vocabulary::openmath_kind(name);
  if (!kind) kind = vocabulary::openmath_kind(split_name(name).local);
  if (!kind) return start_mmt_element(name, attributes);
  if (!admit(*kind, name)) return;

  const std::string_view id =
      attributes.empty() ? ""
                         : find(attributes, "id").value_or(find(attributes, "xml:id").value_or(""));
  if (is_compound(*kind) && !attributes.empty()) note_base(attributes);
  if (*kind == Kind::object) {
    if (reading_->inherited.depth() == 1) reading_->assembler.label_object(id);
  } else if (is_compound(*kind)) {
    Event event = Event::begin(*kind);
    event.set_id(reading_->window.arena().keep(id));
    reading_->window.push(event);
  } else {
    id_.assign(id);
    start_leaf(*kind, attributes);
  }
}

bool Reader::admit(Kind kind, std::string_view name) {
  Slot slot = Slot::term;
  if (open_.empty()) {
    if (kind != Kind::object && !is_term(kind)) {
      reading_->fail(concat(in_brackets(name), " is not an object by itself"));
    }
  } else {
    Open& parent = open_.back();
    slot = next_slot(parent.kind, parent.children++, parent.is_bound);
    if (!fits(slot, kind)) {
      reading_->fail(concat(in_brackets(openmath_element(parent.kind)), " needs ", describe(slot),
                            " here, not ", in_brackets(name)));
    }
  }
  const bool is_held = kind == Kind::foreign || kind == Kind::pairs || kind == Kind::variables;
  if (held_depth_ > open_.size()) held_depth_ = 0;
  if (is_held && held_depth_ == 0) {
    held_depth_ = open_.size() + 1;
    hold_ = {reading_->window.mark(), reading_->offset};
  }
  open_.push({kind, slot == Slot::variable, Extension::none, reading_->offset});
  return !reading_->diagnostics.failed();
}

void Reader::start_leaf(Kind kind, tokenize::Attributes attributes) {
  std::optional<Event> event;
  Arena& arena = reading_->window.arena();
  if (kind == Kind::symbol) {
    event = symbol(attributes);
  } else if (kind == Kind::variable) {
    if (const auto name = required(attributes, "name")) {
      event = Event::leaf(kind, arena.keep(name_from(*name)));
    }
  } else if (kind == Kind::real) {
    event = real(attributes);
  } else if (kind == Kind::reference) {
    if (const auto href = required(attributes, "href")) {
      event = Event::leaf(kind, arena.keep(trim(*href)));
    }
  } else if (kind == Kind::foreign) {
    encoding_ = find(attributes, "encoding").value_or("");
    recorder_.clear(MarkupRecorder::Ids::keep);
  }
  text_.clear();
  if (!event) return;
  event->set_id(arena.keep(id_.view()));
  reading_->window.push(*event);
}

std::optional<Event> Reader::symbol(tokenize::Attributes attributes) {
  const std::optional<std::string_view> cd = find(attributes, "cd");
  if (!cd) {
    if (const auto module = find(attributes, "module")) return mmt_symbol(*module, attributes);
    required(attributes, "cd");
  }
  const std::optional<std::string_view> name = required(attributes, "name");
  if (!cd || !name) return std::nullopt;
  object::Window& window = reading_->window;
  const std::string_view cdbase = reading_->inherited.cdbase();
  const object::Symbol* symbol = object::intern({*cd, *name, cdbase}, window.arena());
  if (is_known(symbol)) return Event::of(symbol);
  if (!object::is_name(*cd) || !object::is_name(*name)) {
    text_ = name_from(*cd);
    symbol = object::intern({text_, name_from(*name), cdbase}, window.arena());
    if (is_known(symbol)) return Event::of(symbol);
  }

  const std::optional<object::Symbol> modern = modern_symbol(*symbol);
  if (!modern) return Event::of(symbol);
  symbol = intern(*modern, window.arena());
  // The old `matrix` took rows or columns; today each has its own.
  const bool starts_first_column = symbol == "linalg3.matrixcolumn"_symbol && window.held() >= 3 &&
                                   open_.size() >= 3 && open_[open_.size() - 2].children == 1 &&
                                   open_[open_.size() - 3].children == 2;
  if (starts_first_column && window.at(window.mark() - 2).symbol() == "linalg2.matrix"_symbol) {
    window.replace_symbol(window.mark() - 2, "linalg3.matrix"_symbol);
  }
  return Event::of(symbol);
}

[[gnu::noinline]] std::optional<Event> Reader::real(tokenize::Attributes attributes) {
  const std::optional<std::string_view> dec = find(attributes, "dec");
  const std::optional<std::string_view> hex = find(attributes, "hex");
  if (dec.has_value() == hex.has_value()) {
    reading_->fail("<OMF> needs either a dec or a hex attribute");
    return std::nullopt;
  }
  text_ = trim(dec.value_or(hex.value_or("")));
  if (dec ? !object::is_double(text_) : !object::is_double_bits(text_)) {
    reading_->fail(concat("<OMF> has ", in_quotes(text_), ", which is not ",
                          dec ? "a floating-point number" : "16 hexadecimal digits"));
    return std::nullopt;
  }
  if (hex) std::transform(text_.begin(), text_.end(), text_.begin(), to_upper);
  return Event::leaf(dec ? Kind::real : Kind::real_bits, reading_->window.arena().keep(text_));
}

std::optional<std::string_view> Reader::required(tokenize::Attributes attributes,
                                                 std::string_view name) {
  const std::optional<std::string_view> value = find(attributes, name);
  if (!value) {
    reading_->fail(
        concat(in_brackets(openmath_element(open_.back().kind)), " has no ", name, " attribute"));
  }
  return value;
}

std::string_view Reader::name_from(std::string_view text) {
  text = trim(text);
  if (object::is_name(text)) return text;
  reading_->warn(Warning::invalid_name);
  return object::escape_name(text, reading_->scratch);
}

[[gnu::noinline, gnu::flatten]] void Reader::text(std::string_view text) {
  if (in_foreign()) return recorder_.text(text);
  if (has_text(open_.back().kind)) {
    text_ += text;
  } else if (!is_blank(text)) {
    reading_->fail(concat("text ", in_quotes(trim(text)), " in ",
                          in_brackets(openmath_element(open_.back().kind))));
  }
}

[[gnu::noinline, gnu::flatten]] void Reader::end() {
  if (in_foreign() && recorder_.depth() > 0) return recorder_.end();
  const Open element = open_.back();
  open_.pop();
  if (!is_compound(element.kind)) return end_leaf(element);
  if (!is_complete(element.kind, element.children)) {
    const Slot missing = next_slot(element.kind, element.children, element.is_bound);
    return reading_->fail_at(element.offset, concat(in_brackets(openmath_element(element.kind)),
                                                    " ends where it needs ", describe(missing)));
  }
  if (element.kind != Kind::object) reading_->window.end(element.kind);
}

void Reader::end_leaf(const Open& leaf) {
  if (leaf.extension != Extension::none) return end_mmt_element(leaf);
  object::Window& window = reading_->window;
  if (leaf.kind == Kind::foreign) {
    window.push_foreign(encoding_, recorder_.markup());
  } else if (has_text(leaf.kind)) {
    if (leaf.kind != Kind::string) std::erase_if(text_, is_space);
    if (leaf.kind == Kind::integer && !normalise_integer(text_)) {
      return reading_->fail_at(leaf.offset,
                               concat("<OMI> has ", in_quotes(text_), ", which is not an integer"));
    }
    if (leaf.kind == Kind::bytes && !base64::is_valid(text_)) {
      return reading_->fail_at(leaf.offset, "<OMB> does not hold base64");
    }
    window.push(leaf.kind, text_);
  } else {
    return;
  }
  if (!id_.empty()) window.label_last(window.arena().keep(id_.view()));
}

std::optional<Hold> Reader::hold() const {
  if (held_depth_ == 0 || held_depth_ > open_.size()) return std::nullopt;
  return hold_;
}

}  // namespace mathstream::read::openmath
