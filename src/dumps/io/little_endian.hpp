#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

namespace mathstream::io {

/// The number in `size` bytes from `at` on; 0 where `bytes` is too short.
inline std::uint64_t number_at(std::string_view bytes, std::size_t at, std::size_t size) {
  std::uint64_t value = 0;
  if (at + size > bytes.size()) return value;
  while (size-- > 0) value = value << 8U | static_cast<unsigned char>(bytes[at + size]);
  return value;
}

inline std::string bytes_of(std::uint64_t value, std::size_t size) {
  std::string bytes;
  for (; size > 0; --size, value >>= 8U) bytes += static_cast<char>(value & 0xFFU);
  return bytes;
}

}  // namespace mathstream::io
