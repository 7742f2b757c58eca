#include "locate/locator.hpp"

#include <limits>
#include <utility>

#include "locate/prolog.hpp"
#include "support/ascii.hpp"
#include "support/xml_text.hpp"
#include "vocabulary/elements.hpp"
#include "vocabulary/openmath_elements.hpp"

namespace mathstream::locate {
namespace {

using scan::Tag;
using vocabulary::Syntax;

bool is_math(std::string_view local) { return equals_ignoring_case(local, "math"); }

/// HTML elements whose content is text, whatever it looks like.
bool is_raw_text_element(std::string_view name) {
  return equals_ignoring_case(name, "script") || equals_ignoring_case(name, "style") ||
         equals_ignoring_case(name, "textarea");
}

bool is_content(const vocabulary::Element* element) {
  return element != nullptr && element->syntax != Syntax::math && !is_presentation(element->syntax);
}

}  // namespace

void Locator::restart(std::uint64_t offset, scan::Quotes quotes) {
  cursor_ = Cursor(offset);
  equations_.restart();
  formula_.spelling = {quotes, settings_.charset};
  if (in_document_ || scopes_.context()->doctype) scopes_ = Scopes();
  inside_ = in_document_ = false;
}

std::uint64_t Locator::settled() const {
  if (const std::optional<std::uint64_t> held = equations_.needed_from()) return *held;
  if (!inside_) return cursor_.at();
  return end_.is_long() ? end_.scanned() : formula_.begin;
}

std::optional<Formula> Locator::next(const Text& text) {
  return settings_.follows_equations ? next_in_equations(text) : find_next(text);
}

std::optional<Formula> Locator::next_in_equations(const Text& text) {
  std::optional<Formula> formula = equations_.take_ready();
  while (!formula) {
    std::optional<Formula> found = find_next(text);
    if (!found) {
      equations_.reach(cursor_.at());
      // A long formula streams, so nothing may wait before it.
      if (long_formula() != nullptr) equations_.reach(std::numeric_limits<std::uint64_t>::max());
      if (text.last) equations_.restart();
      return equations_.take_ready();
    }
    equations_.add(std::move(*found));
    formula = equations_.take_ready();
  }
  return formula;
}

[[gnu::flatten, gnu::noinline]] std::optional<Formula> Locator::find_next(const Text& text) {
  if (settings_.may_start_inside) {
    const std::optional<std::uint64_t> end = find_tail(text);
    if (!end) return std::nullopt;
    settings_.may_start_inside = false;
    cursor_.move_to(*end);
    if (*end > 0)
      return Formula{0, *end, formula_.format, formula_.spelling, scopes_.context(), {}, true};
  }
  if (!inside_ && !find_start(text)) return std::nullopt;
  const std::optional<std::uint64_t> end = end_.find(text);
  if (!end) return std::nullopt;
  formula_.end = *end;
  cursor_.move_to(*end);
  inside_ = false;
  return std::move(formula_);
}

/// The end of a formula that closes before any has opened, or 0. Nothing if more text is needed.
[[gnu::noinline]] std::optional<std::uint64_t> Locator::find_tail(const Text& whole) {
  const Text text = whole.up_to(settings_.window);
  while (const std::optional<Tag> tag = tail_cursor_.next(text)) {
    tail_cursor_.pass(text, *tag);
    const std::string_view local = split_name(tag->name).local;
    if (!is_math(local) && local != "OMOBJ") continue;
    formula_.format = is_math(local) ? Format::mathml : Format::openmath;
    return tag->type == Tag::Type::end ? tail_cursor_.at() : 0;
  }
  if (whole.last || whole.end() > settings_.window) return 0;
  return std::nullopt;
}

bool Locator::find_start(const Text& text) {
  while (const std::optional<Tag> tag = cursor_.next(text)) {
    if (tag->type == Tag::Type::doctype) {
      if (!pass_doctype(*tag, text)) return false;
      continue;
    }
    const Verdict verdict = starts_formula(*tag, text);
    if (verdict != Verdict::no) return verdict == Verdict::yes;
    pass_other(*tag, text);
  }
  if (text.last && cursor_.is_hidden()) warn(Warning::unclosed_section);
  return false;
}

Locator::Verdict Locator::starts_formula(const Tag& tag, const Text& text) {
  const bool is_end_tag = text.bytes().substr(tag.begin + 1, 1) == "/";
  if (is_end_tag || tag.name.empty()) return Verdict::no;
  const std::string_view local = split_name(tag.name).local;
  const Root fragment = in_document_ ? Root::embedded : Root::bare;

  if (settings_.mathml && is_math(local)) return enter(tag, Format::mathml, Root::wrapper);
  if (settings_.openmath && vocabulary::openmath_kind(local)) {
    return enter(tag, Format::openmath, local == "OMOBJ" ? Root::wrapper : fragment);
  }
  if (!settings_.mathml || !tag.opens()) return Verdict::no;

  const std::string_view uri = scopes_.namespace_of(tag, text.tags);
  if (uri == mathml_namespace) {
    const vocabulary::Element* element = vocabulary::find_element(local);
    if (element != nullptr && !is_content(element)) return Verdict::no;
    return enter(tag, Format::mathml, fragment);
  }
  // A record that was cut from a harvest has lost the declaration of its prefix.
  if (uri.empty() && local.size() < tag.name.size() &&
      is_content(vocabulary::find_element(local))) {
    return enter(tag, Format::mathml, fragment);
  }
  if (!uri.empty() || in_document_) return Verdict::no;
  const Verdict verdict = starts_bare_fragment(tag, text);
  return verdict == Verdict::yes ? enter(tag, Format::mathml, Root::bare) : verdict;
}

/// With no namespace to go by, `<root>` or `<list>` may as well be a document's outermost element.
[[gnu::noinline]] Locator::Verdict Locator::starts_bare_fragment(const Tag& tag,
                                                                 const Text& text) const {
  const vocabulary::Element* element = vocabulary::find_element(split_name(tag.name).local);
  if (!is_content(element)) return Verdict::no;
  const bool ambiguous = element->syntax == Syntax::op || element->syntax == Syntax::container;
  if (!ambiguous || tag.type == Tag::Type::empty) return Verdict::yes;

  const Text nearby = text.up_to(cursor_.at() + Cursor::longest_tag);
  Cursor ahead(text.offset + tag.end);
  const std::optional<Tag> following = ahead.next(nearby);
  if (!following)
    return nearby.last || nearby.end() < text.end() ? Verdict::no : Verdict::undecided;
  if (following->type == Tag::Type::end) return Verdict::yes;
  const bool holds_content =
      element->syntax == Syntax::container &&
      is_content(vocabulary::find_element(split_name(following->name).local));
  return holds_content ? Verdict::yes : Verdict::no;
}

Locator::Verdict Locator::enter(const Tag& tag, Format format, Root root) {
  formula_.begin = cursor_.at();
  formula_.format = format;
  formula_.context = scopes_.context();
  end_.start(formula_.begin, tag, root, settings_.window);
  inside_ = true;
  return Verdict::yes;
}

void Locator::pass_other(const Tag& tag, const Text& text) {
  cursor_.pass(text, tag);
  if (settings_.follows_equations) equations_.pass(tag, text, formula_.spelling);
  if (may_declare_encoding(tag)) follow_declaration(tag, text);
  if (tag.type == Tag::Type::end) {
    scopes_.end(tag.name);
    const std::string_view local = split_name(tag.name).local;
    if ((settings_.mathml && is_math(local)) || (settings_.openmath && local == "OMOBJ")) {
      warn(Warning::stray_end_tag);
    }
  } else if (tag.opens()) {
    in_document_ = true;
    if (tag.type == Tag::Type::start && is_raw_text_element(tag.name)) {
      cursor_.pass_through(concat("</", tag.name));
    } else {
      scopes_.start(tag, text.tags);
    }
  }
}

[[gnu::noinline]] void Locator::follow_declaration(const Tag& tag, const Text& text) {
  const std::optional<std::string_view> encoding = declared_encoding(tag, text.tags);
  if (!encoding || !settings_.follows_declarations) return;
  // An XML declaration has precedence over the `meta` of its own document.
  const bool in_xml = tag.type == Tag::Type::instruction;
  const bool overruled =
      std::exchange(xml_declared_encoding_, in_xml && !encoding->empty()) && !in_xml;
  if (!overruled) formula_.spelling.charset = scan::charset_named(*encoding);
}

[[gnu::noinline]] bool Locator::pass_doctype(const Tag& tag, const Text& text) {
  const Text nearby = text.up_to(cursor_.at() + cursor_.reach());
  const std::size_t end = end_of_doctype(nearby.bytes(), tag.end);
  if (end == npos && !nearby.last && nearby.end() == text.end()) return false;
  if (end == npos) {
    cursor_.grow_wary();
    cursor_.pass(text, tag);
    return true;
  }
  cursor_.move_to(text.offset + end);
  const std::string_view doctype = text.bytes().substr(tag.begin, end - tag.begin);
  if (doctype.find("<!ENTITY") == npos) {
    scopes_.set_doctype({});
    return true;
  }
  scan::Excerpt decoded;
  formula_.spelling.decode(doctype, 0, true, decoded);
  scopes_.set_doctype(decoded.text());
  if (doctype.find("<math") != npos || doctype.find("<OMOBJ") != npos)
    warn(Warning::formula_in_entity);
  return true;
}

}  // namespace mathstream::locate
