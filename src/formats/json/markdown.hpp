#pragma once

#include <cstddef>
#include <string_view>

/// JSON that has been copied from a page or a chat stands in Markdown's fences, among prose.
namespace mathstream::formats::json {

/// How far into a source its first fence is looked for.
inline constexpr std::size_t longest_preamble = std::size_t{8} << 10U;

struct Fence {
  /// Of its marks and the name of its language; 0 if it is no fence.
  std::size_t size = 0;
  /// It names JSON, or no language.
  bool may_hold_json = false;
};

/// The fence that `text` starts with.
Fence fence_at(std::string_view text);
/// The offset of the next fence that starts a line, or `npos`.
std::size_t find_fence(std::string_view text, std::size_t from = 0);
/// Whether `prose` has a tag, perhaps an escaped one.
bool has_markup(std::string_view prose);

}  // namespace mathstream::formats::json
