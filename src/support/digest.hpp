#pragma once

#include <cstdint>
#include <string_view>

namespace mathstream {

/// A hash that is the same on every platform, so that output may depend on it: FNV-1a.
inline constexpr std::uint64_t empty_digest = 0xCBF29CE484222325;

constexpr std::uint64_t digest_byte(std::uint64_t digest, char byte) {
  return (digest ^ static_cast<unsigned char>(byte)) * 0x100000001B3;
}

/// Goes on with `text`, and marks its end.
constexpr std::uint64_t digest_text(std::uint64_t digest, std::string_view text) {
  for (const char byte : text) digest = digest_byte(digest, byte);
  return digest_byte(digest, 0);
}

constexpr std::uint64_t digest_number(std::uint64_t digest, std::uint64_t number) {
  for (unsigned shift = 0; shift < 64; shift += 8) {
    digest = digest_byte(digest, static_cast<char>(number >> shift));
  }
  return digest;
}

}  // namespace mathstream
