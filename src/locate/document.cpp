#include "locate/document.hpp"

#include <algorithm>
#include <array>

#include "locate/prolog.hpp"
#include "support/ascii.hpp"

namespace mathstream::locate {
namespace {

using scan::Markup;

/// For each first letter, a bit for the size of each name that matters.
constexpr auto notable_sizes = [] {
  std::array<std::uint16_t, 32> sizes{};
  const auto add = [&sizes](std::string_view name) {
    sizes[static_cast<unsigned>(name[0]) % 32] |= static_cast<std::uint16_t>(1U << name.size());
  };
  std::ranges::for_each(raw_text_elements, add);
  std::ranges::for_each(other_notable_elements, add);
  return sizes;
}();

std::string_view value_of(std::string_view name, const scan::Tag& tag, const Text& text) {
  std::string_view value;
  text.tags.for_each_attribute(tag, [&](const scan::RawAttribute& attribute) {
    if (value.empty() && equals_ignoring_case(attribute.name, name)) value = attribute.value;
  });
  return value;
}

}  // namespace

Document::Document(const Settings& settings, std::uint64_t offset)
    : settings_(&settings), markup_(settings.markup), encoding_(settings) {
  if (markup_ == Markup::html) become_html(false, offset);
}

void Document::start_another(std::uint64_t offset) { *this = Document(*settings_, offset); }

void Document::become_html(bool is_xhtml, std::uint64_t offset) {
  is_xhtml_ |= is_xhtml;
  if (markup_ == Markup::xml) return;
  if (!is_xhtml_) markup_ = Markup::html;
  is_html_ = true;
  encoding_.expect_html(offset);
}

[[gnu::noinline]] void Document::take_instruction(const scan::Tag& tag, const Text& text) {
  const std::optional<std::string_view> label = declared_encoding(tag, text.tags);
  // Inside a document, it has come with a picture or a formula that was pasted in.
  const bool is_inside = !root_.empty() && !has_ended_ &&
                         (markup_ != Markup::unknown || encoding_.is_declared() || is_html_);
  if (!label || is_inside) return;
  start_another(text.offset + tag.begin);
  markup_ = Markup::xml;
  encoding_.declare(*label, text.offset + tag.begin, false);
}

void Document::take_doctype(std::string_view doctype, std::uint64_t offset) {
  const std::string_view name = trim(doctype.substr(std::min<std::size_t>(9, doctype.size())));
  const bool is_html =
      equals_ignoring_case(name.substr(0, name.find_first_of(" \t\r\n[>")), "html");
  // A short page need not have the `html` element, whose end tag would show where it ends.
  if (has_ended_ || (is_html && !root_.empty() && !has_html_tag_ && markup_ != Markup::xml))
    start_another(offset);
  if (is_html) become_html(doctype.find("XHTML") != npos || doctype.find('[') != npos, offset);
}

bool Document::is_notable(std::string_view name) const {
  const unsigned sizes = notable_sizes[static_cast<unsigned char>(name[0]) % 32U];
  return (name.size() < 16 && (sizes >> name.size() & 1U) != 0) ||
         (!is_html_ && name.size() == root_.size()) || root_.empty();
}

[[gnu::noinline]] void Document::take_notable_start(const scan::Tag& tag, const Text& text,
                                                    Section& opened) {
  const bool has_content = tag.type == scan::Tag::Type::start;
  if (equals_ignoring_case(tag.name, "html")) take_html_tag(tag, text);
  if (root_.empty()) root_ = tag.name;
  if (!is_html_ && tag.name == root_) {
    root_depth_ += has_content ? 1 : 0;
    has_ended_ = root_depth_ == 0;
  }
  if (markup_ == Markup::html && has_content && equals_ignoring_case(tag.name, "svg")) ++svg_depth_;
  if (const std::optional<std::string_view> label = declared_encoding(tag, text.tags))
    encoding_.declare(*label, text.offset + tag.begin, markup_ != Markup::xml);
  opened = section_opened_by(tag, text);
}

void Document::take_html_tag(const scan::Tag& tag, const Text& text) {
  if (has_ended_ && has_html_tag_) start_another(text.offset + tag.begin);
  has_html_tag_ = true;
  if (root_.empty())
    become_html(value_of("xmlns", tag, text).ends_with("xhtml"), text.offset + tag.begin);
}

Section Document::section_opened_by(const scan::Tag& tag, const Text& text) const {
  const bool by_the_standard = markup() == Markup::html;
  if (markup_ == Markup::xml && !has_html_tag_) return {};
  if (tag.type == scan::Tag::Type::empty && (!by_the_standard || is_xhtml_)) return {};
  const auto* const known_end =
      by_the_standard ? raw_text_elements.end() : raw_text_elements.begin() + 3;
  const auto* const name = std::find_if(
      raw_text_elements.begin(), known_end,
      [&tag](std::string_view known) { return equals_ignoring_case(tag.name, known); });
  if (name == known_end) return {};
  const std::uint64_t begin = text.offset + tag.begin;
  if (*name == "plaintext") return {Section::Type::plain_text, begin};
  if (*name != "script") return {Section::Type::raw_text, begin, *name};
  // MathJax 2 keeps its MathML in scripts.
  return {by_the_standard ? Section::Type::script : Section::Type::raw_text, begin, *name,
          value_of("type", tag, text).starts_with("math/mml")};
}

[[gnu::noinline]] void Document::take_notable_end(std::string_view name) {
  if (!is_html_) {
    if (name == root_ && root_depth_ > 0) has_ended_ = --root_depth_ == 0;
  } else if (equals_ignoring_case(name, "html")) {
    has_ended_ = true;
  } else if (equals_ignoring_case(name, "svg") && svg_depth_ > 0) {
    --svg_depth_;
  }
}

}  // namespace mathstream::locate
