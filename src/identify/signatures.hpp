#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <string_view>

/// Tests of the first bytes of a file.
namespace mathstream::identify {

/// A string literal as a template's argument; it may hold zeros.
template <std::size_t Size>
struct Magic {
  // NOLINTNEXTLINE(modernize-avoid-c-arrays)
  constexpr Magic(const char (&text)[Size]) { std::copy_n(text, Size, bytes.begin()); }
  [[nodiscard]] constexpr std::string_view view() const { return {bytes.data(), Size - 1}; }

  std::array<char, Size> bytes{};
};

template <Magic... Any>
bool starts_with(std::string_view head) {
  return (head.starts_with(Any.view()) || ...);
}

/// It has no control character but white space.
bool looks_like_text(std::string_view head);

/// For a signature that is also the start of a word.
template <Magic... Any>
bool starts_binary_with(std::string_view head) {
  return starts_with<Any...>(head) && !looks_like_text(head.substr(0, 16));
}

bool is_bzip2(std::string_view head);
bool is_zstd(std::string_view head);
bool is_tar(std::string_view head);
bool is_cpio(std::string_view head);
bool is_warc(std::string_view head);
/// Two bytes are too few to go by without a name or a header that says so.
bool may_be_zlib(std::string_view head);

}  // namespace mathstream::identify
