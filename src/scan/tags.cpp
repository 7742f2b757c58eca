#include "scan/tags.hpp"

#include <algorithm>
#include <array>

#include "scan/runs.hpp"
#include "support/ascii.hpp"

namespace mathstream::scan {
namespace {

constexpr auto ends_name = [](auto c) {
  return c == ' ' || c == '\t' || c == '\r' || c == '\n' || c == '\f' || c == '/' ||
         (c >= '<' && c <= '>');
};

bool starts_name(char c) { return is_letter(c) || c == '_' || !is_ascii(c); }

}  // namespace

template <typename Stops>
std::size_t TagReader::find(std::size_t from, Stops stops) const {
  const char* const blocks_end = kernels_->vectorised ? text_.end() : text_.begin();
  const char* const found = find_first(text_.begin() + from, blocks_end, text_.end(), stops);
  return static_cast<std::size_t>(found - text_.begin());
}

std::size_t TagReader::end_of_name(std::size_t at) const { return find(at, ends_name); }

[[gnu::flatten]] Tag TagReader::read(std::size_t at) const {
  Tag tag;
  if (!read_usual(at, tag)) tag = read_closely(at);
  return tag;
}

/// A shortcut that needs no look at each attribute. It is off with the portable kernels, so the
/// tests compare the two.
bool TagReader::read_usual(std::size_t at, Tag& tag) const {
  if (text_.size() - at < 3 || quotes_ == Quotes::doubled || !kernels_->vectorised) return false;
  const char* const text = text_.data();
  const bool closes = text[at + 1] == '/';
  const std::size_t name = at + (closes ? 2 : 1);
  if (!is_letter(text[name])) return false;
  const std::size_t name_end =
      find(name, [](auto c) { return c < '-' || c == '/' || (c >= '<' && c <= '>'); });
  if (name_end == text_.size() || (text[name_end] != ' ' && text[name_end] != '>')) return false;

  std::size_t end = name_end;
  bool is_empty = false;
  if (text[end] == ' ') {
    const auto stops = [](auto c) { return (c | 2) == '>' || (c | 1) == '\''; };  // or `<` or `&`
    end = find(end, stops);
    if (end == text_.size() || text[end] != '>') return false;
    // That `>` could lie in a value only if the last quote before it opens one.
    is_empty = text[end - 1] == '/';
    const std::size_t quote = end - (is_empty ? 2 : 1);
    if (text[quote] != '"' || text[quote - 1] == '=' || is_space(text[quote - 1])) return false;
  }
  tag.type = is_empty ? Tag::Type::empty : Tag::Type::start;
  if (closes) tag.type = Tag::Type::end;
  tag.is_plain = true;
  tag.name = {text + name, name_end - name};
  tag.begin = at;
  tag.end = end + 1;
  return true;
}

bool TagReader::may_declare_namespace(const Tag& tag) const {
  const char* at = tag.name.end();
  const char* const end = text_.data() + tag.end;
  for (; at < end && text_.end() - at > std::ptrdiff_t{sizeof(Block)} && kernels_->vectorised;
       at += sizeof(Block)) {
    const unsigned found = bits_of((load_block(at) == 'x') & (load_block(at + 1) == 'm'));
    if (found != 0) return at + std::countr_zero(found) < end;
  }
  return at < end && std::string_view(at, end).find("xmlns") != npos;
}

[[gnu::noinline]] Tag TagReader::read_closely(std::size_t at) const {
  Tag tag;
  tag.begin = at;
  tag.end = at + 1;
  if (at + 1 >= text_.size()) return tag;
  if (text_[at + 1] == '!') return read_declaration(at);
  if (text_[at + 1] == '?') return read_instruction(at);

  const bool closes = text_[at + 1] == '/';
  const std::size_t name = at + (closes ? 2 : 1);
  if (name == text_.size()) return tag;
  if (!starts_name(text_[name])) {
    tag.type = Tag::Type::text;
    return tag;
  }
  at = end_of_name(name);
  tag.name = text_.substr(name, at - name);
  while (next_attribute(at, tag)) {
  }
  if (at == text_.size()) return tag;

  // A `<` ends a tag too, so that "a<b" in prose cannot swallow the formula after it.
  const bool closed = text_[at] == '>';
  tag.end = closed ? at + 1 : at;
  if (closes) {
    tag.type = Tag::Type::end;
  } else {
    tag.type = closed && text_[at - 1] == '/' ? Tag::Type::empty : Tag::Type::start;
  }
  return tag;
}

/// In HTML an instruction ends at its first `>`, and Word writes such. So a `?>` counts only if
/// it is near.
[[gnu::noinline]] Tag TagReader::read_instruction(std::size_t at) const {
  constexpr std::size_t near = 4096;
  Tag tag;
  tag.begin = at;
  tag.end = at + 1;
  const std::string_view rest = text_.substr(at);
  std::size_t close = rest.substr(0, near).find("?>", 2);
  if (close == npos && rest.size() < near) return tag;
  close = rest.find('>', close == npos ? 2 : close);
  if (close == npos) return tag;
  tag.type = Tag::Type::instruction;
  tag.end = at + close + 1;
  return tag;
}

[[gnu::noinline]] Tag TagReader::read_declaration(std::size_t at) const {
  struct Section {
    std::string_view opening;
    std::string_view terminator;
  };
  constexpr std::array<Section, 2> sections{{{"<!--", "-->"}, {"<![CDATA[", "]]>"}}};

  Tag tag;
  tag.begin = at;
  tag.end = at + 1;
  const std::string_view rest = text_.substr(at);
  for (const Section& section : sections) {
    if (rest.starts_with(section.opening)) {
      tag.type = Tag::Type::opaque;
      tag.terminator = section.terminator;
      tag.end = at + section.opening.size();
      return tag;
    }
    if (section.opening.starts_with(rest)) return tag;
  }
  tag.type = is_letter(rest[2]) ? Tag::Type::doctype : Tag::Type::text;
  return tag;
}

std::optional<RawAttribute> TagReader::next_attribute(std::size_t& at, Tag& tag) const {
  if (at < text_.size() && text_[at] == '>') return std::nullopt;
  const std::optional<RawAttribute> usual = usual_attribute(at);
  if (usual) return usual;
  return any_attribute(at, tag);
}

/// A shortcut for ` name="value"`. It is off with the portable kernels, so the tests compare them.
std::optional<RawAttribute> TagReader::usual_attribute(std::size_t& at) const {
  if (at == text_.size() || text_[at] != ' ' || quotes_ == Quotes::doubled ||
      !kernels_->vectorised) {
    return std::nullopt;
  }
  const char* const text = text_.data();
  const std::size_t equals = end_of_name(at + 1);
  if (equals == at + 1 || equals + 2 > text_.size() || text[equals] != '=' ||
      text[equals + 1] != '"') {
    return std::nullopt;
  }
  const std::size_t end = find(equals + 2, [](auto c) { return c == '"' || c == '<'; });
  if (end == text_.size() || text[end] != '"') return std::nullopt;
  const RawAttribute attribute{{text + at + 1, text + equals}, {text + equals + 2, text + end}};
  at = end + 1;
  return attribute;
}

[[gnu::noinline]] std::optional<RawAttribute> TagReader::any_attribute(std::size_t& at,
                                                                       Tag& tag) const {
  const std::size_t previous_end = at;
  while (at < text_.size() && (is_space(text_[at]) || text_[at] == '/' || text_[at] == '\f')) ++at;
  if (at == text_.size() || text_[at] == '>' || text_[at] == '<') return std::nullopt;

  const std::size_t name = at;
  at = end_of_name(at + 1);
  RawAttribute attribute{text_.substr(name, at - name), {}};
  tag.irregular |= name == previous_end;
  const std::size_t equals = skip_space(text_, at);
  if (equals < text_.size() && text_[equals] == '=') {
    at = skip_space(text_, equals + 1);
    attribute.value = read_value(at, tag);
  } else {
    tag.irregular = true;
  }
  return attribute;
}

std::string_view TagReader::read_value(std::size_t& at, Tag& tag) const {
  if (at == text_.size()) return {};
  const char quote = text_[at];
  if (quote != '"' && quote != '\'') {
    tag.irregular = true;
    const std::size_t begin = at;
    at = std::min(text_.find_first_of(" \t\r\n<>", at), text_.size());
    if (at > begin && text_.substr(at - 1, 2) == "/>") --at;
    return text_.substr(begin, at - begin);
  }
  const std::size_t width = quote == '"' && quotes_ == Quotes::doubled ? 2 : 1;
  const std::size_t begin = std::min(at + width, text_.size());
  std::size_t end = kernels_->find_either(text_, begin, quote, '<');
  if (end < text_.size() && text_[end] != quote) {
    tag.irregular = true;
    const std::size_t first_markup = end;
    end = kernels_->find_either(text_, end, quote, quote);
    // If that quote does not end a value, this one was never closed, as in a record cut short.
    if (end + width < text_.size() && !ends_name(text_[end + width])) {
      at = first_markup;
      return text_.substr(begin, at - begin);
    }
  }
  at = std::min(end + width, text_.size());
  return text_.substr(begin, end - begin);
}

bool is_void_element(std::string_view name) {
  constexpr std::array names{"area",  "base", "br",   "col",    "embed", "hr", "img",
                             "input", "link", "meta", "source", "track", "wbr"};
  return std::any_of(names.begin(), names.end(),
                     [name](std::string_view known) { return equals_ignoring_case(name, known); });
}

}  // namespace mathstream::scan
