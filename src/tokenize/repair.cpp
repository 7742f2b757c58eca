#include "tokenize/repair.hpp"

#include <algorithm>

#include "support/ascii.hpp"
#include "support/xml_text.hpp"
#include "tokenize/entities.hpp"

namespace mathstream::tokenize {
namespace {

using scan::Tag;

constexpr std::size_t longest_entity = 40;

/// The reference that starts `text`, without its `&` and `;`. Empty if there is none.
std::string_view reference_name(std::string_view text) {
  const std::string_view name = text.substr(1, text.substr(0, longest_entity).find(';') - 1);
  const bool terminated = name.size() + 1 < text.size() && name.size() < longest_entity;
  return terminated ? name : std::string_view();
}

bool is_predefined(std::string_view name) {
  return name.starts_with('#') || is_one_of(name, {"lt", "gt", "amp", "quot", "apos"});
}

bool is_always_empty(std::string_view name) {
  const std::string_view local = split_name(name).local;
  return is_one_of(local, {"OMS", "OMV", "br", "hr", "img", "wbr"});
}

}  // namespace

void Repair::start() {
  repaired_.clear();
  offset_ = 0;
  changed_ = fold_case_ = false;
}

std::size_t Repair::feed(std::string_view text, bool last) {
  const scan::TagReader tags(text, *kernels_);
  copied_ = 0;
  std::size_t at = kernels_->find_either(text, 0, '<', '&');
  while (at < text.size()) {
    const std::size_t end =
        text[at] == '<' ? take_markup(tags, at, last) : take_entity(text, at, last);
    if (end == at) break;
    at = kernels_->find_either(text, end, '<', '&');
  }
  repaired_.add(text.substr(copied_, at - copied_), offset_ + copied_);
  offset_ += at;
  return at;
}

void Repair::replace(std::string_view text, std::size_t begin, std::size_t end,
                     std::string_view with) {
  repaired_.add(text.substr(copied_, begin - copied_), offset_ + copied_);
  repaired_.add(with, offset_ + begin);
  copied_ = end;
  changed_ = true;
}

std::size_t Repair::take_entity(std::string_view text, std::size_t at, bool last) {
  if (!last && text.size() - at < longest_entity) return at;
  const std::string_view name = reference_name(text.substr(at));
  const std::string_view value = is_predefined(name) ? "" : entity_value(name);
  if (value.empty()) return at + 1;
  replace(text, at, at + name.size() + 2, value);
  return copied_;
}

std::size_t Repair::take_markup(const scan::TagReader& tags, std::size_t at, bool last) {
  const std::size_t when_cut_off = last ? tags.text().size() : at;
  const Tag tag = tags.read(at);
  if (tag.type == Tag::Type::unfinished) return when_cut_off;
  if (tag.type == Tag::Type::opaque) {
    const std::size_t end = tags.text().find(tag.terminator, tag.end);
    return end == npos ? when_cut_off : end + tag.terminator.size();
  }
  if (!tag.name.empty() && tags.text()[tag.end - 1] == '>') take_tag(tags, tag);
  return tag.end;
}

void Repair::take_tag(const scan::TagReader& tags, const Tag& tag) {
  if (offset_ + tag.begin == 0) {
    const std::string_view local = split_name(tag.name).local;
    fold_case_ = local != "math" && equals_ignoring_case(local, "math");
  }
  const bool always_empty = is_always_empty(tag.name);
  tag_.clear();
  if (tag.type == Tag::Type::end) {
    if (!always_empty && !fold_case_) return;
    if (!always_empty) {
      tag_ = "</";
      append_name(tag.name);
      tag_ += '>';
    }
  } else {
    const bool unclosed = always_empty && tag.type == Tag::Type::start;
    const std::string_view written = tags.text().substr(tag.begin, tag.end - tag.begin);
    if (!unclosed && !fold_case_ && !tag.irregular && written.find('&') == npos) return;
    rewrite_start_tag(tags, tag, unclosed || tag.type == Tag::Type::empty);
    if (tag_ == written) return;
  }
  replace(tags.text(), tag.begin, tag.end, tag_);
}

void Repair::rewrite_start_tag(const scan::TagReader& tags, const Tag& tag, bool is_empty) {
  tag_ = '<';
  append_name(tag.name);
  tags.for_each_attribute(tag, [this](const scan::RawAttribute& attribute) {
    tag_ += ' ';
    append_name(attribute.name);
    tag_ += "=\"";
    append_value(attribute.value);
    tag_ += '"';
  });
  tag_ += is_empty ? "/>" : ">";
}

void Repair::append_name(std::string_view name) {
  const QualifiedName parts = split_name(name);
  const bool folds = fold_case_ && !parts.local.starts_with("OM");
  tag_ += name.substr(0, name.size() - parts.local.size());
  for (const char c : parts.local) tag_ += folds ? to_lower(c) : c;
}

void Repair::append_value(std::string_view value) {
  for (std::size_t at = 0; at < value.size(); ++at) {
    const char c = value[at];
    const std::string_view name = c == '&' ? reference_name(value.substr(at)) : "";
    if (c == '<') {
      tag_ += "&lt;";
    } else if (c == '"') {
      tag_ += "&quot;";
    } else if (c != '&' || is_predefined(name)) {
      tag_ += c;
    } else if (const std::string_view known = entity_value(name); !known.empty()) {
      tag_ += known;
      at += name.size() + 1;
    } else {
      tag_ += "&amp;";
    }
  }
}

std::size_t undouble_quotes(std::string_view text, std::uint64_t offset, bool last, Excerpt& out) {
  std::size_t copied = 0;
  while (true) {
    const std::size_t quote = text.find('"', copied);
    if (quote == npos || quote + 1 == text.size()) {
      const std::size_t end = quote == npos || last ? text.size() : quote;
      out.add(text.substr(copied, end - copied), offset + copied);
      return end;
    }
    out.add(text.substr(copied, quote + 1 - copied), offset + copied);
    copied = quote + 2;
  }
}

}  // namespace mathstream::tokenize
