// Each shortcut means exactly what reader.cpp makes of the same markup, and with `--parser expat`
// that is the only way.
#include <algorithm>
#include <array>
#include <span>

#include "formats/openmath/read/old_symbols.hpp"
#include "formats/openmath/read/reader.hpp"
#include "object/grammar.hpp"
#include "object/names.hpp"
#include "support/ascii.hpp"
#include "support/xml_text.hpp"
#include "tokenize/lane_runs.hpp"
#include "vocabulary/openmath_elements.hpp"

namespace mathstream::read::openmath {

using object::Event;
using object::Kind;

namespace {

using scan::Padded;
using tokenize::after;
using tokenize::stands_at;
/// Each step gives the place after what it took, or null if it took nothing.
using At = const char*;

struct Compound {
  Kind kind;
  bool is_bound;
  At tag;
  /// Those that have started.
  std::uint64_t children;
};

/// From the quote that closes the last value.
At end_of_empty_tag(At at) { return stands_at(at, "\"/>") ? at + 3 : after(at, "\" />"); }

/// Reads the values after `first` and `second`.
At read_values(At at, std::string_view first, std::string_view& first_value,
               std::string_view second, std::string_view& second_value) {
  at += first.size();
  first_value = {at, tokenize::end_of_value(at)};
  at = after(first_value.end(), second);
  if (at == nullptr) return nullptr;
  second_value = {at, tokenize::end_of_value(at)};
  return end_of_empty_tag(second_value.end());
}

/// From the end of `<OMS` to the next `>`. Null unless the symbol stands for itself.
[[gnu::noinline]] const object::Symbol* read_symbol(At at, Arena& arena) {
  std::string_view cd;
  std::string_view name;
  if (stands_at(at, " cd=\"")) {
    at = read_values(at, " cd=\"", cd, "\" name=\"", name);
  } else {
    at = stands_at(at, " name=\"") ? read_values(at, " name=\"", name, "\" cd=\"", cd) : nullptr;
  }
  if (at == nullptr || cd.empty() || name.empty()) return nullptr;
  if (const object::Symbol* known = object::find_known(Padded{cd}, Padded{name})) return known;
  const object::Symbol symbol{cd, name};
  const bool is_usual = object::is_usual_name(Padded{cd}) && object::is_usual_name(Padded{name}) &&
                        !modern_symbol(symbol);
  return is_usual ? arena.make(symbol) : nullptr;
}

/// Goes from bytes to events. All of it is inlined into one loop, so that its members stay in
/// registers.
class TermLoop {
 public:
  /// The first of `compounds` is the element that the terms go into.
  TermLoop(At last, Reading& reading, SymbolCache& symbols, std::span<Compound> compounds)
      : last_(last),
        reading_(&reading),
        symbols_(&symbols),
        events_(reading.window),
        base_(compounds.data()),
        top_(base_),
        deepest_(&compounds.back()) {}

  /// Sets `whole` to the end of the last term that went into the first element, and `mark` to that
  /// of its events.
  At run(At at, At& whole, object::Window::Mark& mark) {
    while (true) {
      events_.make_room();
      const At next = take_tag(at);
      if (next == nullptr) break;
      at = next;
      if (top_ == base_) {
        whole = at;
        mark = events_.mark();
      }
      if (!tokenize::reach_tag(at, last_)) break;
    }
    events_.commit();
    return at;
  }

  [[nodiscard]] std::size_t depth() const { return static_cast<std::size_t>(top_ - base_); }

 private:
  At take_tag(At tag) {
    if (stands_at(tag, "<OMS")) return take_symbol(tag + 4);
    if (stands_at(tag, "<OMA>")) return open(tag, Kind::apply);
    if (stands_at(tag, "</OMA>")) return close(tag, Kind::apply);
    if (stands_at(tag, "<OMV name=\"")) return take_variable(tag + 11);
    if (stands_at(tag, "<OMI>")) return take_integer(tag + 5);
    if (stands_at(tag, "<OMBIND>")) return open(tag, Kind::bind);
    if (stands_at(tag, "<OMBVAR>")) return open(tag, Kind::variables);
    if (stands_at(tag, "</OMBVAR>")) return close(tag, Kind::variables);
    return stands_at(tag, "</OMBIND>") ? close(tag, Kind::bind) : nullptr;
  }

  [[nodiscard]] bool has_place_for(Kind kind) const {
    return (top_->kind == Kind::apply && is_term(kind)) ||
           fits(next_slot(top_->kind, top_->children, top_->is_bound), kind);
  }

  At add(Event leaf, At end) {
    if (end == nullptr || !has_place_for(leaf.kind())) return nullptr;
    events_.push(leaf);
    ++top_->children;
    return end;
  }

  At open(At tag, Kind kind) {
    if (top_ == deepest_ || !has_place_for(kind)) return nullptr;
    ++top_->children;
    *++top_ = {kind, false, tag, 0};
    events_.push(Event::begin(kind));
    return tag + vocabulary::openmath_element(kind).size() + 2;
  }

  At close(At tag, Kind kind) {
    if (top_ == base_ || top_->kind != kind || !is_complete(kind, top_->children)) return nullptr;
    --top_;
    events_.push(Event::end(kind));
    return tag + vocabulary::openmath_element(kind).size() + 3;
  }

  At take_symbol(At at) {
    const std::string_view attributes(
        at, tokenize::end_of_run<2>(at, [](scan::Block c) { return scan::bits_of(c == '>'); }));
    const bool fits_cache =
        attributes.size() >= SymbolCache::shortest && attributes.size() <= SymbolCache::longest;
    const object::Symbol* symbol = fits_cache ? symbols_->find(attributes) : nullptr;
    if (symbol == nullptr) {
      symbol = read_symbol(at, reading_->window.arena());
      if (symbol == nullptr) return nullptr;
      if (fits_cache) symbols_->add(attributes, symbol);
    }
    return add(Event::of(symbol), attributes.end() + 1);
  }

  At take_variable(At at) {
    if (is_letter(*at) && stands_at(at + 1, "\"/>"))
      return add(Event::padded_leaf(Kind::variable, Padded{{at, 1}}), at + 4);
    const std::string_view name(at, tokenize::end_of_value(at));
    if (name.empty() || !object::is_usual_name(Padded{name})) return nullptr;
    return add(Event::padded_leaf(Kind::variable, Padded{name}), end_of_empty_tag(name.end()));
  }

  At take_integer(At at) {
    if (at > last_) return nullptr;
    at = tokenize::end_of_indentation(at);
    const std::string_view digits(at, tokenize::end_of_run<1>(at, [](scan::Block c) {
                                    return scan::bits_of((c < '0') | (c > '9'));
                                  }));
    if (digits.empty()) return nullptr;
    return add(Event::padded_leaf(Kind::integer, Padded{digits}),
               after(tokenize::end_of_indentation(digits.end()), "</OMI>"));
  }

  At last_;
  Reading* reading_;
  SymbolCache* symbols_;
  object::Window::Appender events_;
  Compound* base_;
  Compound* top_;
  Compound* deepest_;
};

}  // namespace

[[gnu::hot, gnu::flatten, gnu::noinline]] At Reader::take_run(At at,
                                                              const tokenize::Stretch& stretch) {
  if (open_.empty()) at = take_root(at, stretch);
  const std::size_t depth = reading_->inherited.depth();
  const std::size_t deepest = reading_->options.limits.depth;
  if (open_.empty() || at > stretch.last || !is_compound(open_.back().kind) || depth >= deepest ||
      !reading_->inherited.cdbase().empty())
    return at;
  std::array<Compound, 64> compounds;
  compounds[0] = {open_.back().kind, open_.back().is_bound, nullptr, open_.back().children};
  if (!symbols_) symbols_ = std::make_unique<SymbolCache>();
  TermLoop loop(stretch.last, *reading_, *symbols_,
                std::span(compounds).first(std::min(compounds.size(), deepest - depth)));
  const object::Window::Mark first = reading_->window.mark();
  object::Window::Mark mark = first;
  At whole = at;
  at = loop.run(at, whole, mark);
  open_.back().children = compounds[0].children;
  if (stretch.open == nullptr) {
    *stretch.reached = at;
    if (loop.depth() > 0) --open_.back().children;
    reading_->window.unpush(mark);
    reading_->window.keep_texts(first);
    return whole;
  }
  for (const Compound& compound : std::span(compounds).subspan(1, loop.depth())) {
    open_.push({compound.kind, false, Extension::none, stretch.offset_of(compound.tag),
                compound.children});
    reading_->inherited.enter({});
    stretch.open->push({compound.tag + 1, vocabulary::openmath_element(compound.kind).size()});
  }
  return at;
}

/// One with the attributes that the standard writes, in its order.
At Reader::take_root(At tag, const tokenize::Stretch& stretch) {
  constexpr std::string_view name = "OMOBJ";
  if (stretch.open == nullptr || reading_->options.limits.depth == 0 || !stands_at(tag + 1, name))
    return tag;
  std::string_view rest(tag + 1 + name.size(), stretch.last);
  const auto take = [&rest](std::string_view attribute) {
    const bool is_there = rest.size() >= attribute.size() && stands_at(rest.data(), attribute);
    if (is_there) rest.remove_prefix(attribute.size());
    return is_there;
  };
  const bool has_namespace = take(R"( xmlns="http://www.openmath.org/OpenMath")");
  take(R"( version="2.0")");
  take(R"( cdbase="http://www.openmath.org/cd")");
  if (!take(">")) return tag;
  reading_->inherited.enter({});
  if (has_namespace) reading_->inherited.assume_default(openmath_namespace);
  held_depth_ = 0;
  open_.push({Kind::object, false, Extension::none, stretch.offset_of(tag)});
  stretch.open->push({tag + 1, name.size()});
  return tokenize::end_of_indentation(rest.data());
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
