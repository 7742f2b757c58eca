#include "tokenize/repair.hpp"

#include <algorithm>

#include "support/ascii.hpp"
#include "support/xml_text.hpp"
#include "tokenize/entities.hpp"

namespace mathstream::tokenize {
namespace {

using scan::Tag;

bool is_always_empty(std::string_view name) {
  const std::string_view local = split_name(name).local;
  return is_one_of(local, {"OMS", "OMV", "br", "hr", "img", "wbr"});
}

}  // namespace

void Repair::start(const locate::Context& context) {
  if (context.doctype != doctype_) {
    doctype_ = context.doctype;
    entities_ = doctype_ ? DocumentEntities(*doctype_) : DocumentEntities();
  }
  budget_ = expansion_limit_;
  fault_.reset();
  repaired_.clear();
  offset_ = 0;
  changed_ = fold_case_ = false;
}

std::size_t Repair::feed(std::string_view text, bool last) {
  const scan::TagReader tags(text, *kernels_);
  copied_ = 0;
  std::size_t at = kernels_->find_either(text, 0, '<', '&');
  while (at < text.size() && !fault_) {
    here_ = repaired_.size() + at - copied_;
    const std::size_t end =
        text[at] == '<' ? take_markup(tags, at, last) : take_entity(text, at, last);
    if (end == at) break;
    at = kernels_->find_either(text, end, '<', '&');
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

std::optional<std::string_view> Repair::resolve(std::string_view name) {
  if (!entities_.declares(name)) {
    const std::string_view known = entity_value(name);
    return known.empty() ? std::nullopt : std::optional(known);
  }
  expansion_.clear();
  std::string problem = entities_.expand(name, budget_, expansion_);
  if (!problem.empty() && !fault_) fault_ = Fault{here_, std::move(problem)};
  return expansion_;
}

std::size_t Repair::take_entity(std::string_view text, std::size_t at, bool last) {
  if (!last && text.size() - at < longest_reference) return at;
  const std::string_view name = reference_name(text.substr(at));
  const std::optional<std::string_view> value = is_predefined(name) ? std::nullopt : resolve(name);
  if (!value) return at + 1;
  replace(text, at, at + name.size() + 2, *value);
  return copied_;
}

std::size_t Repair::take_markup(const scan::TagReader& tags, std::size_t at, bool last) {
  const std::size_t when_cut_off = last ? tags.text().size() : at;
  const Tag tag = tags.read_closely(at);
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
  const auto append = [this](std::string_view text) {
    for (const char c : text) {
      if (c == '<' || c == '"') {
        tag_ += c == '<' ? "&lt;" : "&quot;";
      } else {
        tag_ += c;
      }
    }
  };
  for (std::size_t at = 0; at < value.size(); ++at) {
    const std::string_view name = value[at] == '&' ? reference_name(value.substr(at)) : "";
    if (value[at] != '&' || is_predefined(name)) {
      append(value.substr(at, 1));
    } else if (const std::optional<std::string_view> known = resolve(name)) {
      append(*known);
      at += name.size() + 1;
    } else {
      tag_ += "&amp;";
    }
  }
}

}  // namespace mathstream::tokenize
