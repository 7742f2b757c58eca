#pragma once

#include <cstddef>
#include <string_view>

namespace mathstream::scan {

/// The loops that touch every byte of the input. Searches start at `from` and give an offset in
/// `text`, or its size if they find nothing.
struct Kernels {
  std::string_view name;
  /// Short runs too may be searched a block at a time.
  bool vectorised;
  std::size_t (*find_either)(std::string_view text, std::size_t from, char a, char b);
  /// The next `<` that may start a comment, CDATA section or processing instruction, or a tag
  /// whose name begins with `name` in any letter case. Only its first and last bytes are compared,
  /// so the caller checks each find. A `<` too near the end to tell is a find.
  std::size_t (*find_tag)(std::string_view text, std::size_t from, std::string_view name);
  /// The next `<` that may start anything but a tag of presentation markup with no prefix. It
  /// passes names that start with `m`, unless they start as one of content markup does.
  std::size_t (*find_non_presentation_tag)(std::string_view text, std::size_t from);
  std::size_t (*count_line_feeds)(std::string_view text);
  /// Bytes that do not continue a UTF-8 sequence.
  std::size_t (*count_characters)(std::string_view text);
};

/// What `find_tag` asks of a `<` that has more than the name's length after it.
inline bool may_be_tag(const char* tag, std::string_view name) {
  const auto folded = [](char c) { return static_cast<unsigned char>(c) | 0x20U; };
  const auto may_match = [&](const char* at) {
    return folded(*at) == folded(name.front()) &&
           folded(at[name.size() - 1]) == folded(name.back());
  };
  return may_match(tag + 2) || may_match(tag + 1) || tag[1] == '!' || tag[1] == '?';
}

const Kernels& portable_kernels();
/// The widest that this processor runs.
const Kernels& fastest_kernels();

}  // namespace mathstream::scan
