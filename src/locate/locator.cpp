#include "locate/locator.hpp"

#include <algorithm>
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

bool is_content(const vocabulary::Element* element) {
  return element != nullptr && element->syntax != Syntax::math && !is_presentation(element->syntax);
}

}  // namespace

void Locator::restart(std::uint64_t offset, scan::Quotes quotes) {
  document_ = Document(settings_, offset);
  cursor_ = Cursor(offset, document_.markup());
  cursor_.watch_for_escapes();
  equations_.restart();
  quotes_ = quotes;
  if (in_document_ || scopes_.context()->doctype) scopes_ = Scopes();
  inside_ = in_document_ = false;
}

std::uint64_t Locator::settled() const {
  if (inside_ && end_.is_long()) return end_.scanned();
  std::uint64_t needed = inside_ ? formula_.begin : cursor_.at();
  if (!escaped_.empty()) needed = escaped_.front().begin;
  return std::min(equations_.needed_from().value_or(needed), document_.encoding().needed_from());
}

bool Locator::is_in_formula(const Text& text) const {
  if (inside_ || cursor_.is_hidden() || cursor_.at() >= text.end()) return inside_;
  const std::string_view local = split_name(text.tags.read(text.index(cursor_.at())).name).local;
  return text.from(cursor_.at()).starts_with('<') &&
         (is_math(local) || is_content(vocabulary::find_element(local)) ||
          vocabulary::openmath_kind(local));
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
  if (!inside_) {
    const bool has_escaped = open_escaped_ || !escaped_.empty();
    if (!has_escaped && !find_start(text)) {
      document_.encoding().look(text, cursor_.at());
      return std::nullopt;
    }
    if (!inside_) return next_escaped(text);
  }
  std::uint64_t end = 0;
  const bool has_ended = end_.find(text, end);
  if (!has_ended && !end_.is_long()) return std::nullopt;
  // What a long formula is taken for must not depend on how much of it has come.
  if (!std::exchange(is_described_, true))
    describe(formula_, text,
             std::min(has_ended ? end : UINT64_MAX, formula_.begin + settings_.window));
  document_.encoding().pass(end);
  if (!has_ended) return std::nullopt;
  formula_.end = end;
  cursor_.move_to(end);
  inside_ = false;
  return std::move(formula_);
}

/// Says how `formula` is written, going by the text before `end`.
void Locator::describe(Formula& formula, const Text& text, std::uint64_t end) {
  DocumentEncoding& encoding = document_.encoding();
  encoding.look(text, end);
  formula.spelling = {.quotes = quotes_,
                      .charset = encoding.charset(),
                      .ascii_only = encoding.is_open(),
                      .outside_markup = settings_.in_fields && !in_document_};
  formula.markup = document_.markup();
  formula.is_html = document_.is_html();
}

/// True once a formula has been entered, or an escaped one found.
bool Locator::find_start(const Text& text) {
  while (const std::optional<Tag> tag = cursor_.next(text)) {
    if (tag->type == Tag::Type::doctype) {
      if (!pass_doctype(*tag, text)) return false;
    } else if (tag->type == Tag::Type::text) {
      if (enter_escaped(text)) return true;
      cursor_.pass(text, *tag);
    } else {
      const Verdict verdict = starts_formula(*tag, text);
      if (verdict != Verdict::no) return verdict == Verdict::yes;
      pass_other(*tag, text);
      if (!tag->is_plain && tag->opens()) search_attributes(*tag, text);
      if (!escaped_.empty()) return true;
      if (may_hurry(text)) take_step(text, watched_names());
    }
  }
  if (cursor_.is_hidden()) note_open_section(text);
  return false;
}

void Locator::note_open_section(const Text& text) {
  warnings_->note_start(SourceWarnings::Open::section, cursor_.section().begin());
  if (text.last) warnings_->warn(Warning::unclosed_section, SourceWarnings::Open::section);
}

Verdict Locator::starts_formula(const Tag& tag, const Text& text) {
  const bool is_end_tag = text.bytes().substr(tag.begin + 1, 1) == "/";
  if (is_end_tag || tag.name.empty()) return Verdict::no;
  if (settings_.mathml && tag.name == "math") return enter(tag, Format::mathml, Root::wrapper);
  if (settings_.openmath && tag.name == "OMOBJ") return enter(tag, Format::openmath, Root::wrapper);
  const std::string_view local = split_name(tag.name).local;
  const Root fragment = in_document_ ? Root::embedded : Root::bare;

  if (settings_.mathml && is_math(local)) {
    return local == "math" ? enter(tag, Format::mathml, Root::wrapper)
                           : starts_in_other_case(tag, text, Format::mathml);
  }
  // A page that has been through a browser has its names in lower case.
  if (settings_.openmath && local == "omobj")
    return starts_in_other_case(tag, text, Format::openmath);
  if (settings_.openmath && vocabulary::openmath_kind(local)) {
    return enter(tag, Format::openmath, local == "OMOBJ" ? Root::wrapper : fragment);
  }
  return settings_.mathml && tag.opens() ? starts_fragment(tag, local, text) : Verdict::no;
}

/// Whether content markup starts with no `math` around it.
Verdict Locator::starts_fragment(const Tag& tag, std::string_view local, const Text& text) {
  const Root fragment = in_document_ ? Root::embedded : Root::bare;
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

template <typename Judge>
Verdict Locator::by_next_tag(const Tag& tag, const Text& text, Judge judge) const {
  const Text nearby = text.up_to(cursor_.at() + Cursor::longest_tag);
  const std::optional<Tag> following = Cursor(text.offset + tag.end).next(nearby);
  if (following) return judge(*following) ? Verdict::yes : Verdict::no;
  return nearby.last || nearby.end() < text.end() ? Verdict::no : Verdict::undecided;
}

/// Only HTML ignores letter case. Elsewhere `Math` is often another vocabulary's element, and is
/// taken for a formula only if what it holds is one.
[[gnu::noinline]] Verdict Locator::starts_in_other_case(const Tag& tag, const Text& text,
                                                        Format format) {
  const auto is_of_notation = [format](const Tag& child) {
    std::string name(split_name(child.name).local);
    std::ranges::transform(name, name.begin(), format == Format::mathml ? to_lower : to_upper);
    if (format == Format::openmath) return child.opens() && vocabulary::openmath_kind(name);
    return child.opens() && name != "math" && vocabulary::find_element(name) != nullptr;
  };
  Verdict verdict = Verdict::yes;
  if (document_.markup() != scan::Markup::html) {
    const std::string_view uri = tag.opens() ? scopes_.namespace_of(tag, text.tags) : "";
    const bool may_be_ours =
        is_one_of(uri, {"", mathml_namespace, openmath_namespace}) || document_.is_html();
    verdict = may_be_ours && tag.type == Tag::Type::start ? by_next_tag(tag, text, is_of_notation)
                                                          : Verdict::no;
  }
  return verdict == Verdict::yes ? enter(tag, format, Root::wrapper) : verdict;
}

/// With no namespace to go by, `<root>` or `<list>` may as well be a document's outermost element.
[[gnu::noinline]] Verdict Locator::starts_bare_fragment(const Tag& tag, const Text& text) const {
  const vocabulary::Element* element = vocabulary::find_element(split_name(tag.name).local);
  if (!is_content(element)) return Verdict::no;
  const bool ambiguous = element->syntax == Syntax::op || element->syntax == Syntax::container;
  if (!ambiguous || tag.type == Tag::Type::empty) return Verdict::yes;
  return by_next_tag(tag, text, [element](const Tag& following) {
    return following.type == Tag::Type::end ||
           (element->syntax == Syntax::container &&
            is_content(vocabulary::find_element(split_name(following.name).local)));
  });
}

Verdict Locator::enter(const Tag& tag, Format format, Root root) {
  formula_.begin = cursor_.at();
  is_described_ = false;
  formula_.format = format;
  formula_.context = scopes_.context();
  end_.start(formula_.begin, tag, root, settings_.window, document_.markup());
  inside_ = true;
  return Verdict::yes;
}

void Locator::pass_other(const Tag& tag, const Text& text) {
  cursor_.pass(text, tag);
  if (settings_.follows_equations) {
    document_.encoding().look(text, cursor_.at());
    equations_.pass(tag, text, {quotes_, document_.encoding().charset()});
  }
  if (tag.type == Tag::Type::end) {
    scopes_.end(tag.name);
    document_.take_end_tag(tag.name);
    const std::string_view local = split_name(tag.name).local;
    const bool ends_math = local == "math" || (is_math(local) && document_.is_html());
    if ((settings_.mathml && ends_math) || (settings_.openmath && local == "OMOBJ"))
      warnings_->warn(Warning::stray_end_tag, text.offset + tag.begin);
  } else if (tag.opens()) {
    in_document_ = true;
    document_.take_start_tag(tag, text, cursor_.section());
    scopes_.start(tag, text.tags);
  } else if (tag.type == Tag::Type::instruction) {
    document_.take_instruction(tag, text);
  }
  cursor_.follow(document_.markup());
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
  const std::uint64_t begin = cursor_.at();
  cursor_.move_to(text.offset + end);
  const std::string_view doctype = text.bytes().substr(tag.begin, end - tag.begin);
  if (!equals_ignoring_case(doctype.substr(0, 9), "<!DOCTYPE")) return true;
  document_.take_doctype(doctype, begin);
  cursor_.follow(document_.markup());
  scan::Excerpt decoded;
  if (doctype.find("<!ENTITY") != npos || doctype.find("<!ATTLIST") != npos) {
    document_.encoding().look(text, cursor_.at());
    scan::Spelling{quotes_, document_.encoding().charset()}.decode(doctype, 0, true, decoded);
  }
  scopes_.set_doctype(decoded.text());
  for (const std::string_view root : {"<math", ":math>", "<OMOBJ"}) {
    if (decoded.text().find(root) == npos) continue;
    warnings_->warn(Warning::formula_in_entity, begin);
    break;
  }
  return true;
}

/// Whether to convert it. If it is left for want of the option, the user is told.
[[gnu::noinline]] bool Locator::take_escaped(const EscapedFormula& found) {
  if (found.format() == Format::mathml ? !settings_.mathml : !settings_.openmath) return false;
  if (!settings_.finds_escaped) warnings_->warn(Warning::escaped_formula, found.begin());
  return settings_.finds_escaped;
}

/// For the one that starts at the cursor.
[[gnu::noinline]] bool Locator::enter_escaped(const Text& text) {
  const auto host =
      cursor_.is_hidden() ? EscapedFormula::in(cursor_.section()) : EscapedFormula::in_text;
  const EscapedFormula found(text, cursor_.at(), host, settings_.held);
  if (!take_escaped(found)) return false;
  open_escaped_ = found;
  return true;
}

[[gnu::noinline]] void Locator::search_attributes(const Tag& tag, const Text& text) {
  text.tags.for_each_attribute(tag, [&](const scan::RawAttribute& attribute) {
    if (attribute.value.empty()) return;
    const auto end = static_cast<std::size_t>(attribute.value.end() - text.bytes().begin());
    const Text value{text.tags.up_to(end), text.offset, true};
    std::size_t at = end - attribute.value.size();
    while ((at = text.tags.kernels().find_either(value.bytes(), at, '<', '&')) < end) {
      const std::uint64_t begin = text.offset + at++;
      if (EscapedFormula::starts(value.from(begin), true, EscapedFormula::in_attribute) !=
          Verdict::yes)
        continue;
      EscapedFormula found(value, begin, EscapedFormula::in_attribute, settings_.held);
      if (!take_escaped(found)) continue;
      add_escaped(found, *found.find_end(value), text);
      at = text.index(escaped_.back().end);
    }
  });
}

void Locator::add_escaped(const EscapedFormula& found, std::uint64_t end, const Text& text) {
  Formula& formula =
      escaped_.emplace_back(Formula{found.begin(), end, found.format(), {}, scopes_.context()});
  describe(formula, text, end);
  formula.spelling.escaped = found.host().has_references;
  formula.spelling.outside_markup = false;
  // What is carried so is nearly always a piece of a page.
  formula.markup = scan::Markup::html;
  formula.is_html = true;
}

[[gnu::noinline]] std::optional<Formula> Locator::next_escaped(const Text& text) {
  if (open_escaped_) {
    const std::optional<std::uint64_t> end = open_escaped_->find_end(text);
    if (!end) return std::nullopt;
    add_escaped(*open_escaped_, *end, text);
    cursor_.move_to(*end);
    open_escaped_.reset();
  }
  std::optional<Formula> formula = std::move(escaped_.front());
  escaped_.pop_front();
  document_.encoding().pass(formula->end);
  return formula;
}

}  // namespace mathstream::locate
