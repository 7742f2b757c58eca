#include "formats/json/markdown.hpp"

#include <algorithm>

#include "support/ascii.hpp"

namespace mathstream::formats::json {

Fence fence_at(std::string_view text) {
  if (!text.starts_with("```") && !text.starts_with("~~~")) return {};
  const std::size_t marks = std::min(text.find_first_not_of(text.front()), text.size());
  const std::size_t start = std::min(text.find_first_not_of(' ', marks), text.size());
  const std::size_t end = std::min(text.find_first_of(" \t\r\n{[", start), text.size());
  const std::string_view language = text.substr(start, end - start);
  return {end, language.empty() || contains_ignoring_case(language, "json") ||
                   equals_ignoring_case(language, "openmath")};
}

std::size_t find_fence(std::string_view text, std::size_t from) {
  for (; from != npos; from = text.find('\n', from)) {
    from = skip_space(text, from);
    if (fence_at(text.substr(from)).size > 0) return from;
  }
  return npos;
}

bool has_markup(std::string_view prose) {
  for (const std::string_view opening : {"<", "&lt;", "\\u003c", "\\u003C"}) {
    for (std::size_t at = prose.find(opening); at != npos; at = prose.find(opening, at + 1)) {
      const std::string_view name = prose.substr(at + opening.size());
      // `a<b` is no tag, but an end tag or an empty one is.
      if (name.starts_with('/') || name.starts_with("math") || name.starts_with("OM")) return true;
    }
  }
  return prose.find("/>") != npos;
}

}  // namespace mathstream::formats::json
