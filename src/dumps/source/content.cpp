#include "dumps/source/content.hpp"

#include <algorithm>
#include <charconv>

#include "dumps/io/compression.hpp"
#include "formats/registry.hpp"
#include "support/ascii.hpp"
#include "support/utf16.hpp"

namespace mathstream::source {
namespace {

constexpr std::size_t tar_header_size = 512;

/// Old archives have no magic, but every header has a checksum.
bool is_tar_header(std::string_view head) {
  constexpr std::size_t field = 148;
  constexpr std::size_t field_size = 8;
  if (head.size() < tar_header_size) return head.size() >= 262 && head.substr(257, 5) == "ustar";
  if (head.substr(257, 5) == "ustar" && head.find('\0') != npos) return true;
  unsigned sum = field_size * ' ';
  for (std::size_t i = 0; i < tar_header_size; ++i) {
    if (i < field || i >= field + field_size) sum += static_cast<unsigned char>(head[i]);
  }
  const std::string_view digits = trim(head.substr(field, field_size));
  unsigned stated = 0;
  std::from_chars(digits.begin(), digits.end(), stated, 8);
  return stated == sum && head.find('\0') != npos;
}

bool is_opaque(std::string_view head) {
  if (const formats::Fit fit = formats::best_fit(head); fit != formats::Fit::none)
    return fit == formats::Fit::first_byte_only;
  for (const std::string_view magic : {"\x89PNG", "\xFF\xD8\xFF", "GIF87a", "GIF89a", "%PDF-"}) {
    if (head.starts_with(magic)) return true;
  }
  const bool looks_like_markup = trim(head).starts_with('<') || head.find("<math") != npos;
  return head.find('\0') != npos && !looks_like_markup && utf16::detect(head) == utf16::Order::none;
}

bool is_plainly_no_container(std::string_view head) {
  constexpr std::size_t longest_magic = 10;
  const bool is_whole_object = formats::best_fit(head) == formats::Fit::whole_object;
  return head.starts_with('<') || is_whole_object ||
         (head.size() >= longest_magic && head.find('\n') != npos && head.find('\0') == npos);
}

}  // namespace

Content recognise(io::Peekable& input) {
  while (input.peeked().size() < tar_header_size && !is_plainly_no_container(input.peeked()) &&
         input.peek_more(tar_header_size)) {
  }
  const std::string_view head = input.peeked().substr(0, tar_header_size);
  if (head.starts_with('<')) return Content::text;
  if (io::compression_of_content(head) != io::Compression::none) return Content::compressed;
  if (head.starts_with("PK\x03\x04") || head.starts_with("PK\x05\x06")) return Content::zip;
  if (is_tar_header(head)) return Content::tar;
  return is_opaque(head) ? Content::opaque : Content::text;
}

}  // namespace mathstream::source
