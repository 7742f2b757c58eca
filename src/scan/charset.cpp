#include "scan/charset.hpp"

#include <iconv.h>

#include <algorithm>
#include <cerrno>
#include <cstdint>
#include <map>
#include <mutex>
#include <numeric>

#include "support/ascii.hpp"
#include "support/utf8.hpp"

namespace mathstream::scan {
namespace {

/// Built in, since a static program has no iconv modules. Browsers read ISO-8859-1 as this too.
Charset windows_1252(const std::string& name) {
  constexpr std::u32string_view first = U"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ";
  Charset charset{name, true};
  std::iota(charset.upper_half.begin(), charset.upper_half.end(), 0x80);
  std::copy(first.begin(), first.end(), charset.upper_half.begin());
  return charset;
}

Charset from_iconv(const std::string& name) {
  Charset charset{name};
  iconv_t converter = iconv_open("UTF-8", name.c_str());
  if (reinterpret_cast<std::intptr_t>(converter) == -1) return charset;
  charset.supported = true;
  for (std::size_t i = 0; i < charset.upper_half.size(); ++i) {
    char byte = static_cast<char>(0x80 + i);
    std::array<char, 16> text{};
    char* in = &byte;
    char* out = text.data();
    std::size_t in_left = 1;
    std::size_t out_left = text.size();
    const bool converted = iconv(converter, &in, &in_left, &out, &out_left) != SIZE_MAX;
    charset.supported &= converted || errno != EINVAL;
    iconv(converter, nullptr, nullptr, &out, &out_left);
    std::size_t at = 0;
    charset.upper_half[i] = converted ? utf8::next({text.data(), text.size()}, at) : 0;
  }
  iconv_close(converter);
  return charset;
}

}  // namespace

const Charset* charset_named(std::string_view label) {
  constexpr std::size_t longest_label = 40;
  std::string name;
  for (const char c : trim(label).substr(0, longest_label)) {
    if (is_letter(c) || is_digit(c) || c == '-' || c == '_') name += to_lower(c);
  }
  if (name.starts_with("utf") || is_one_of(name, {"", "us-ascii", "ascii", "unicode"}))
    return nullptr;

  constexpr std::size_t most_charsets = 256;
  static std::mutex mutex;
  static std::map<std::string, Charset> charsets;
  const std::lock_guard lock(mutex);
  if (charsets.size() >= most_charsets && !charsets.contains(name)) name = "unknown";
  const auto [entry, is_new] = charsets.try_emplace(name);
  if (is_new) {
    const bool western = is_one_of(name, {"iso-8859-1", "iso8859-1", "iso_8859-1", "latin1",
                                          "latin-1", "l1", "windows-1252", "cp1252", "x-cp1252"});
    entry->second = western ? windows_1252(name) : from_iconv(name);
  }
  return &entry->second;
}

}  // namespace mathstream::scan
