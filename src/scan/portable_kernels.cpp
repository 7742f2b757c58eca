#include <algorithm>

#include "scan/kernels.hpp"
#include "support/ascii.hpp"
#include "support/utf8.hpp"

namespace mathstream::scan {
namespace {

std::size_t find_either(std::string_view text, std::size_t from, char a, char b) {
  while (from < text.size() && text[from] != a && text[from] != b) ++from;
  return from;
}

std::size_t find_tag(std::string_view text, std::size_t from, std::string_view name) {
  for (std::size_t at = text.find('<', from); at != npos; at = text.find('<', at + 1)) {
    if (at + name.size() + 1 >= text.size() || may_be_tag(text.data() + at, name)) return at;
  }
  return text.size();
}

std::size_t find_non_presentation_tag(std::string_view text, std::size_t from) {
  for (std::size_t at = text.find('<', from); at != npos; at = text.find('<', at + 1)) {
    if (at + 3 >= text.size()) return at;
    const std::string_view name = text.substr(at + 1, 3);
    const bool is_like_content = name[1] == 'a' || name[1] == 'e' || name[2] == 'l' ||
                                 name[2] == 'm' || name == "min" || name == "mod";
    if (!name.starts_with("/m") && (name[0] != 'm' || is_like_content)) return at;
  }
  return text.size();
}

std::size_t count_line_feeds(std::string_view text) {
  return static_cast<std::size_t>(std::count(text.begin(), text.end(), '\n'));
}

std::size_t count_characters(std::string_view text) {
  return text.size() -
         static_cast<std::size_t>(std::count_if(text.begin(), text.end(), utf8::is_continuation));
}

}  // namespace

const Kernels& portable_kernels() {
  static constexpr Kernels kernels{
      "portable",       false,           find_either, find_tag, find_non_presentation_tag,
      count_line_feeds, count_characters};
  return kernels;
}

}  // namespace mathstream::scan
