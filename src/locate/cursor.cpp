#include "locate/cursor.hpp"

#include <algorithm>
#include <new>

#include "locate/escaped_formula.hpp"
#include "locate/plain_tags.hpp"
#include "locate/survey.hpp"
#include "support/ascii.hpp"

namespace mathstream::locate {

using scan::Tag;

namespace {

/// An XML declaration and a DOCTYPE are let through, since another document may start with one.
bool is_bogus_comment(std::string_view rest, const Tag& tag) {
  if (rest.starts_with("<?")) return rest.size() >= 6 && !rest.starts_with("<?xml ");
  if (tag.type == Tag::Type::doctype) return to_lower(rest[2]) != 'd';
  return tag.type == Tag::Type::opaque ||
         (tag.type == Tag::Type::text && (rest.starts_with("<!") || rest.starts_with("</")));
}

}  // namespace

std::optional<Tag> Cursor::next(const Text& text, std::string_view name) {
  // A tag is read in its place, since copying one just after it is written stalls the processor.
  std::optional<Tag> tag(std::in_place);
  if (!find_next(text, name, *tag)) tag.reset();
  return tag;
}

bool Cursor::find_next(const Text& text, std::string_view name, Tag& tag) {
  const std::string_view bytes = text.bytes();
  while (at_ <= text.end()) {
    const Verdict is_escaped = find_markup(text, name);
    const std::size_t begin = text.index(at_);
    if (is_escaped == Verdict::yes) {
      tag = {
          .type = Tag::Type::text, .name = {}, .terminator = {}, .begin = begin, .end = begin + 1};
      return true;
    }
    if (is_escaped == Verdict::undecided || begin == bytes.size()) break;

    // Whether the search stops at a `<` depends on the bytes after it, so they must be there.
    if (!name.empty() && !text.last && begin + name.size() + 1 >= bytes.size()) break;
    new (&tag) Tag(text.tags.up_to(begin + reach()).read(begin));
    if (tag.type <= Tag::Type::end) return true;
    if (enter_section(text, tag)) continue;
    if (tag.type == Tag::Type::unfinished) {
      if (!text.last && bytes.size() - begin < reach()) break;
      grow_wary();
    }
    if (tag.type != Tag::Type::text) return true;
    pass(text, tag);
  }
  return false;
}

/// Moves on to the next `<` or the end of the text, unless an escaped formula comes first.
Verdict Cursor::find_markup(const Text& text, std::string_view name) {
  if (section_.is_open()) {
    if (const Verdict verdict = leave_section(text); verdict != Verdict::no) return verdict;
  }
  const std::string_view bytes = text.bytes();
  std::size_t at = text.index(at_);
  Verdict verdict = Verdict::no;
  if (!name.empty()) {
    at = text.tags.kernels().find_tag(bytes, at, name);
  } else if (!watches_escapes_) {
    at = text.tags.find_markup(at);
  } else {
    for (; at < bytes.size() && bytes[at] != '<'; ++at) {
      at = text.tags.kernels().find_either(bytes, at, '<', '&');
      if (at == bytes.size() || bytes[at] == '<') break;
      verdict = EscapedFormula::starts(bytes.substr(at), text.last, EscapedFormula::in_text);
      if (verdict != Verdict::no) break;
    }
  }
  at_ = text.offset + at;
  return verdict;
}

[[gnu::noinline]] Verdict Cursor::leave_section(const Text& text) {
  for (; section_.skip(text, at_); ++at_) {
    const Verdict verdict =
        EscapedFormula::starts(text.from(at_), text.last, EscapedFormula::in(section_));
    if (verdict != Verdict::no) return verdict;
  }
  return section_.is_open() ? Verdict::undecided : Verdict::no;
}

/// Takes the opening of a comment or a CDATA section. To HTML, all else that starts with `<!`, `<?`
/// or `</` and is no tag is a comment too.
[[gnu::noinline]] bool Cursor::enter_section(const Text& text, const Tag& tag) {
  using Type = Section::Type;
  const std::string_view rest = text.bytes().substr(tag.begin);
  if (tag.terminator == "-->") {
    section_ = {markup_ == scan::Markup::xml ? Type::xml_comment : Type::comment_start, at_};
  } else if (tag.type == Tag::Type::opaque && markup_ != scan::Markup::html) {
    section_ = {Type::cdata, at_, {}, watches_escapes_};
  } else if (markup_ == scan::Markup::html && is_bogus_comment(rest, tag)) {
    section_ = {Type::bogus_comment, at_};
  } else {
    return false;
  }
  pass(text, tag);
  // An instruction has been read to a later `>` than the one that ends it here.
  if (tag.type == Tag::Type::instruction) at_ = section_.begin() + 1;
  return true;
}

bool Cursor::pass_end_tag(const Text& text, std::string_view name) {
  if (at_ > text.end() || is_hidden()) return false;
  if (text.survey != nullptr) at_ = text.survey->skip(at_, name);
  const std::string_view bytes = text.bytes();
  const std::size_t begin = text.tags.kernels().find_tag(bytes, text.index(at_), name);
  const bool is_found = is_end_tag(bytes, begin, name);
  at_ = text.offset + begin + (is_found ? name.size() + 3 : 0);
  return is_found;
}

}  // namespace mathstream::locate
