#include "locate/prolog.hpp"

#include <algorithm>

#include "locate/cursor.hpp"
#include "support/ascii.hpp"

namespace mathstream::locate {
namespace {

/// The word that follows `key` and `=` in `text`.
std::optional<std::string_view> value_after(std::string_view key, std::string_view text) {
  const auto* found = std::search(text.begin(), text.end(), key.begin(), key.end(), same_letter);
  if (found == text.end()) return std::nullopt;
  text = trim({found + key.size(), text.end()});
  if (!text.starts_with('=')) return std::nullopt;
  text.remove_prefix(std::min(text.find_first_not_of("=\"' \t\r\n"), text.size()));
  return text.substr(0, text.find_first_of("\"'; \t\r\n?/>"));
}

}  // namespace

std::size_t end_of_doctype(std::string_view text, std::size_t at) {
  bool in_subset = false;
  for (; at < text.size(); ++at) {
    const char c = text[at];
    if (c == '"' || c == '\'') {
      at = text.find(c, at + 1);
    } else if (text.substr(at, 4) == "<!--") {
      at = text.find("-->", at + 4);
    } else if (in_subset && text.substr(at, 2) == "<?") {
      at = text.find("?>", at + 2);
    } else if (c == '[' || c == ']') {
      in_subset = c == '[';
    } else if (c == '>' && !in_subset) {
      return at + 1;
    }
    if (at == npos) break;
  }
  return npos;
}

std::optional<std::string_view> declared_encoding(const scan::Tag& tag,
                                                  const scan::TagReader& tags) {
  if (tag.type == scan::Tag::Type::instruction) {
    const std::string_view text = tags.text().substr(tag.begin, tag.end - tag.begin);
    if (!text.starts_with("<?xml") || !is_space(text[5])) return std::nullopt;
    return value_after("encoding", text).value_or("");
  }
  if (!equals_ignoring_case(tag.name, "meta")) return std::nullopt;
  std::optional<std::string_view> direct;
  std::optional<std::string_view> in_content;
  bool is_content_type = false;
  tags.for_each_attribute(tag, [&](const scan::RawAttribute& attribute) {
    if (equals_ignoring_case(attribute.name, "charset") && !direct) direct = attribute.value;
    if (equals_ignoring_case(attribute.name, "content")) {
      in_content = value_after("charset", attribute.value);
    }
    is_content_type |= equals_ignoring_case(attribute.name, "http-equiv") &&
                       equals_ignoring_case(trim(attribute.value), "content-type");
  });
  return direct || !is_content_type ? direct : in_content;
}

std::string_view charset_in(std::string_view content_type) {
  return value_after("charset", content_type).value_or("");
}

std::string_view first_declared_encoding(std::string_view head) {
  const Text text{{head, scan::portable_kernels()}, 0, true};
  Cursor cursor;
  while (const std::optional<scan::Tag> tag = cursor.next(text)) {
    cursor.pass(text, *tag);
    if (!tag->opens() && tag->type != scan::Tag::Type::instruction) continue;
    const std::string_view label = declared_encoding(*tag, text.tags).value_or("");
    if (!label.empty()) return label;
  }
  return {};
}

}  // namespace mathstream::locate
