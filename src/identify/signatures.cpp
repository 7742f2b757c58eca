#include "identify/signatures.hpp"

#include <charconv>

#include "support/ascii.hpp"

namespace mathstream::identify {

using namespace std::string_view_literals;

bool looks_like_text(std::string_view head) {
  return std::ranges::none_of(head, [](char c) {
    return static_cast<unsigned char>(c) < ' ' && !is_space(c) && c != '\f';
  });
}

bool is_bzip2(std::string_view head) {
  if (head.size() < 4 || !head.starts_with("BZh") || !is_digit(head[3])) return false;
  const std::string_view block = head.substr(4, 6);
  return "1AY&SY"sv.starts_with(block) || "\x17rE8P\x90"sv.starts_with(block);
}

bool is_zstd(std::string_view head) {
  const bool skippable =
      head.size() >= 4 && (head[0] & 0xF0) == 0x50 && head.substr(1, 3) == "\x2A\x4D\x18";
  return skippable || head.starts_with("\x28\xB5\x2F\xFD");
}

/// Old archives have no magic, but every header has a checksum.
bool is_tar(std::string_view head) {
  constexpr std::size_t header_size = 512;
  constexpr std::size_t field = 148;
  constexpr std::size_t field_size = 8;
  if (head.size() < 262 || head.find('\0') == npos) return false;
  if (head.substr(257, 5) == "ustar") return true;
  if (head.size() < header_size) return false;
  unsigned sum = field_size * ' ';
  for (std::size_t i = 0; i < header_size; ++i) {
    if (i < field || i >= field + field_size) sum += static_cast<unsigned char>(head[i]);
  }
  const std::string_view digits = trim(head.substr(field, field_size));
  unsigned stated = 0;
  std::from_chars(digits.begin(), digits.end(), stated, 8);
  return stated == sum;
}

bool is_cpio(std::string_view head) {
  constexpr std::size_t shortest_header = 76;
  if (starts_binary_with<"\xC7\x71", "\x71\xC7">(head)) return true;
  return starts_with<"070701", "070702", "070707">(head) && head.size() > shortest_header &&
         consists_of(head.substr(0, shortest_header), is_hex_digit);
}

bool is_warc(std::string_view head) {
  return starts_with<"WARC/1.", "WARC/0.">(head.substr(skip_space(head)));
}

bool may_be_zlib(std::string_view head) {
  if (head.size() < 2) return false;
  const unsigned method = static_cast<unsigned char>(head[0]);
  return (method & 0x8FU) == 8 && (method * 256 + static_cast<unsigned char>(head[1])) % 31 == 0;
}

}  // namespace mathstream::identify
