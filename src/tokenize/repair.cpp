#include "tokenize/repair.hpp"

#include <algorithm>

#include "locate/section.hpp"
#include "scan/references.hpp"
#include "support/ascii.hpp"
#include "support/xml_text.hpp"
#include "vocabulary/elements.hpp"
#include "vocabulary/openmath_elements.hpp"

namespace mathstream::tokenize {
namespace {

using scan::Tag;

bool is_always_empty(std::string_view name) {
  const std::string_view local = split_name(name).local;
  return is_one_of(local, {"OMS", "OMV", "br", "hr", "img", "wbr"});
}

std::string in_case(std::string_view name, char (*change)(char)) {
  std::string changed(name);
  std::ranges::transform(changed, changed.begin(), change);
  return changed;
}

bool has_capitals(std::string_view name) { return std::ranges::any_of(name, is_upper); }

/// HTML would take the escape for a part of the value.
bool starts_with_escaped_quote(const scan::RawAttribute& attribute) {
  const std::string_view value = attribute.value;
  if (value.empty()) return false;
  // The value lies in its tag, so something stands before it.
  const char before = *(value.data() - 1);
  const bool is_unquoted = before != '"' && before != '\'';
  return is_unquoted && (value.starts_with("\\\"") || value.starts_with("\\'") ||
                         value.starts_with("3D\"") || value.starts_with("&quot;"));
}

}  // namespace

void Repair::start(const locate::Formula& formula) {
  if (formula.context->doctype != doctype_) {
    doctype_ = formula.context->doctype;
    declared_ = doctype_ ? scan::DocumentType(*doctype_) : scan::DocumentType();
  }
  is_html_ = formula.is_html;
  is_xml_ = formula.markup == scan::Markup::xml;
  is_mathml_ = formula.format == Format::mathml;
  budget_ = expansion_limit_;
  fault_.reset();
  repaired_.clear();
  offset_ = 0;
  changed_ = changed_meaning_ = folds_all_ = false;
}

std::size_t Repair::feed(std::string_view text, bool last) {
  const scan::TagReader tags(text, *kernels_);
  copied_ = 0;
  std::size_t at = 0;
  while (!fault_) {
    const std::size_t begin = std::exchange(at, kernels_->find_either(text, at, '<', '&'));
    if (is_html_) take_text(text, begin, at);
    if (at == text.size()) break;
    here_ = repaired_.size() + at - copied_;
    const std::size_t end =
        text[at] == '<' ? take_markup(tags, at, last) : take_reference(text, at, last);
    if (std::exchange(at, end) == end) break;
  }
  repaired_.add(text.substr(copied_, at - copied_), offset_ + copied_);
  offset_ += at;
  // A long formula may use entities in proportion to its length.
  budget_ += at;
  return at;
}

void Repair::replace(std::string_view text, std::size_t begin, std::size_t end,
                     std::string_view with) {
  repaired_.add(text.substr(copied_, begin - copied_), offset_ + copied_);
  repaired_.add(with, offset_ + begin);
  copied_ = end;
  changed_ = true;
}

void Repair::fail(std::string message) {
  if (!fault_) fault_ = Fault{here_, std::move(message)};
}

void Repair::take_text(std::string_view text, std::size_t begin, std::size_t end) {
  for (std::size_t at = begin; (at = text.substr(0, end).find("]]>", at)) != npos; at += 3) {
    replace(text, at + 2, at + 3, "&gt;");
  }
}

std::size_t Repair::resolve(std::string_view text, bool in_attribute) {
  const std::string_view name = scan::reference_name(text);
  const char32_t character = scan::referent_of(name);
  const bool is_reread = is_html_ && scan::is_control_code(character);
  if (!is_reread && (is_html_ ? utf8::is_xml_character(character) : scan::is_predefined(name)))
    return 0;
  changed_meaning_ |= is_reread;
  expansion_.clear();
  if (declared_.declares(name)) {
    if (std::string problem = declared_.expand(name, budget_, expansion_); !problem.empty())
      fail(std::move(problem));
    return name.size() + 2;
  }
  if (is_html_) {
    const scan::Reference reference =
        scan::read_html_reference(text, in_attribute).value_or(scan::Reference{1, "&amp;"});
    expansion_ = reference.as_xml;
    return reference.size;
  }
  expansion_ = scan::entity_value(name);
  if (!expansion_.empty()) return name.size() + 2;
  expansion_ = "&amp;";
  return in_attribute ? 1 : 0;
}

std::size_t Repair::take_reference(std::string_view text, std::size_t at, bool last) {
  if (!last && text.size() - at < scan::longest_reference) return at;
  const std::size_t size = resolve(text.substr(at), false);
  if (size > 0) replace(text, at, at + size, expansion_);
  return at + std::max<std::size_t>(size, 1);
}

std::size_t Repair::take_markup(const scan::TagReader& tags, std::size_t at, bool last) {
  const std::size_t when_cut_off = last ? tags.text().size() : at;
  const Tag tag = tags.read_closely(at);
  if (tag.type == Tag::Type::unfinished) return when_cut_off;
  if (tag.terminator == "-->" && !is_xml_) return take_comment(tags, tag, last);
  if (tag.type == Tag::Type::opaque) {
    const std::size_t end = tags.text().find(tag.terminator, tag.end);
    return end == npos ? when_cut_off : end + tag.terminator.size();
  }
  if (tag.type == Tag::Type::text && is_html_ && tags.text()[at + 1] != '/' &&
      tags.text()[at + 1] != '!')
    replace(tags.text(), at, at + 1, "&lt;");
  if (!tag.name.empty() && tags.text()[tag.end - 1] == '>') take_tag(tags, tag);
  return tag.end;
}

/// HTML allows more in one, and has more ways to end it, so it is left out.
std::size_t Repair::take_comment(const scan::TagReader& tags, const Tag& tag, bool last) {
  locate::Section comment(locate::Section::Type::comment_start, tag.begin);
  std::uint64_t end = tag.end;
  comment.skip({tags, 0, last}, end);
  if (comment.is_open()) return last ? tags.text().size() : tag.begin;
  replace(tags.text(), tag.begin, end, "");
  return end;
}

void Repair::take_tag(const scan::TagReader& tags, const Tag& tag) {
  if (offset_ + tag.begin == 0) {
    const std::string_view local = split_name(tag.name).local;
    folds_all_ = local == "omobj" || (local != "math" && equals_ignoring_case(local, "math"));
  }
  spell_element(tag.name);
  const std::string_view written = tags.text().substr(tag.begin, tag.end - tag.begin);
  const bool always_empty = is_always_empty(element_);
  if (tag.type == Tag::Type::end) {
    if (!always_empty && !is_html_ && !folds_all_) return;
    tag_ = always_empty ? "" : concat("</", element_, ">");
  } else {
    const bool unclosed = always_empty && tag.type == Tag::Type::start;
    const bool may_fold = !is_xml_ && has_capitals(written.substr(1 + tag.name.size()));
    if (!unclosed && !is_html_ && !folds_all_ && !may_fold && !doctype_ && !tag.irregular &&
        written.find('&') == npos)
      return;
    tag_.assign("<").append(element_);
    append_attributes(tags, tag);
    if (written.ends_with(" />")) tag_ += ' ';
    tag_ += unclosed || tag.type == Tag::Type::empty ? "/>" : ">";
  }
  if (tag_ != written) replace(tags.text(), tag.begin, tag.end, tag_);
}

/// A name that is neither MathML's nor OpenMath's, such as one of SVG, may need its capitals.
void Repair::spell_element(std::string_view name) {
  element_ = name;
  const std::string_view local = split_name(name).local;
  if ((!is_html_ && !folds_all_) || vocabulary::openmath_kind(local)) return;
  std::string spelt = in_case(local, to_upper);
  if (!vocabulary::openmath_kind(spelt)) {
    const bool is_all_capitals = spelt == local;
    spelt = in_case(local, to_lower);
    if (!folds_all_ && !is_all_capitals && vocabulary::find_element(spelt) == nullptr) return;
  }
  changed_meaning_ |= has_capitals(local);
  element_.replace(name.size() - local.size(), npos, spelt);
}

void Repair::append_attributes(const scan::TagReader& tags, const Tag& tag) {
  const std::string_view local = split_name(element_).local;
  const bool is_ours = (is_mathml_ && vocabulary::find_element(local) != nullptr) ||
                       (is_html_ && vocabulary::openmath_kind(local));
  const bool folds = folds_all_ || (is_ours && (is_html_ || !is_xml_));
  attributes_.clear();
  tags.for_each_attribute(
      tag, [&](const scan::RawAttribute& attribute) { append_attribute(attribute, folds); });
  append_defaults();
}

void Repair::append_attribute(const scan::RawAttribute& attribute, bool folds) {
  // Looking for a repeated name among more would take quadratic time; Expat still refuses one.
  constexpr std::size_t most_compared = 64;
  if (starts_with_escaped_quote(attribute))
    return fail(concat("the quotes around the value of ", excerpt_of(attribute.name),
                       " are escaped, as in JSON or a mail"));
  std::string name(attribute.name);
  if (folds && has_capitals(name) && name != "definitionURL" && name.find(':') == npos) {
    name = in_case(name, to_lower);
    changed_meaning_ = true;
  }
  if (is_html_ && attributes_.size() < most_compared && std::ranges::count(attributes_, name) > 0)
    return;
  tag_.append(" ").append(name).append("=\"");
  append_value(attribute.value);
  tag_ += '"';
  attributes_.push_back(std::move(name));
}

void Repair::append_defaults() {
  const auto* const defaults = declared_.defaults_of(element_);
  if (defaults == nullptr) return;
  std::ranges::sort(attributes_);
  Buffer added;
  for (const auto& [name, value] : *defaults) {
    if (!std::ranges::binary_search(attributes_, name)) write_xml_attribute(added, name, value);
  }
  if (added.size() > budget_)
    return fail("the DOCTYPE's defaults expand beyond the limit (--max-expansion)");
  budget_ -= added.size();
  changed_meaning_ |= !added.empty();
  tag_ += added.view();
}

void Repair::append_value(std::string_view value) {
  for (std::size_t at = 0; at < value.size();) {
    const std::size_t size = value[at] == '&' ? resolve(value.substr(at), true) : 0;
    for (const char c : size > 0 ? std::string_view(expansion_) : value.substr(at, 1)) {
      if (c == '<' || c == '"') {
        tag_ += c == '<' ? "&lt;" : "&quot;";
      } else {
        tag_ += c;
      }
    }
    at += std::max<std::size_t>(size, 1);
  }
}

}  // namespace mathstream::tokenize
