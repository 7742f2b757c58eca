// Where each kind of run ends, for the fast lane. All of them end at a `>`, and the text is padded.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <string_view>

#include "scan/padded.hpp"
#include "scan/runs.hpp"
#include "support/ascii.hpp"
#include "support/utf8.hpp"

namespace mathstream::tokenize {

/// The first byte from `at` on for which `stops`, given a block, sets a bit. A run that is often
/// longer than one block takes two at a step.
template <unsigned Blocks, typename Stops>
inline const char* end_of_run(const char* at, Stops stops) {
  for (;; at += Blocks * sizeof(scan::Block)) {
    unsigned found = stops(scan::load_block(at));
    if constexpr (Blocks == 2) found |= stops(scan::load_block(at + sizeof(scan::Block))) << 16U;
    if (found != 0) [[likely]]
      return at + std::countr_zero(found);
  }
}

/// `markup` has no `>` but at its end, so a match cannot reach past the text.
[[gnu::always_inline]] inline bool stands_at(const char* at, std::string_view markup) {
  // GCC compares no more than this inline.
  constexpr std::size_t part = 16;
#pragma GCC unroll 4
  for (; markup.size() > part; at += part, markup.remove_prefix(part)) {
    if (std::memcmp(at, markup.data(), part) != 0) return false;
  }
  return std::memcmp(at, markup.data(), markup.size()) == 0;
}

/// Null unless `markup` stands at `at`.
[[gnu::always_inline]] inline const char* after(const char* at, std::string_view markup) {
  return stands_at(at, markup) ? at + markup.size() : nullptr;
}

/// Null unless `</name>` stands at `tag`. The name is padded too.
inline const char* end_of_end_tag(const char* tag, std::string_view name) {
  const bool matches = stands_at(tag, "</") &&
                       scan::same_start(tag + 2, name.data(), name.size()) &&
                       tag[2 + name.size()] == '>';
  return matches ? tag + name.size() + 3 : nullptr;
}

inline bool starts_xml_name(char c) {
  return static_cast<unsigned char>((c | ' ') - 'a') < 26 || c == '_' || c == ':';
}

inline const char* end_of_name(const char* at) {
  at = end_of_run<1>(at, scan::non_letters);
  // Most names are letters alone, which are the cheaper to look for.
  if (*at == '>' || *at == '=' || *at == ' ' || *at == '/') [[likely]]
    return at;
  return end_of_run<1>(
      at, [](scan::Block c) { return scan::bits_not_of(scan::in_name(c) | (c == ':')); });
}

inline const char* end_of_indentation(const char* at) {
  if (static_cast<unsigned char>(*at) > ' ') return at;
  // Nearly all of it is blanks, perhaps after a line feed, and those take half the work.
  constexpr std::uint64_t starts = 1ULL << ' ' | 1ULL << '\n';
  if ((starts >> *at & 1U) != 0)
    at = end_of_run<2>(at + 1, [](scan::Block c) { return scan::bits_not_of(c == ' '); });
  if (static_cast<unsigned char>(*at) > ' ') [[likely]]
    return at;
  return end_of_run<1>(at, [](scan::Block c) {
    return scan::bits_not_of((c == ' ') | (c == '\n') | (c == '\t') | (c == '\r'));
  });
}

/// Moves `at` past any indentation, and gives whether a tag of the text that ends at `last`
/// follows.
inline bool reach_tag(const char*& at, const char* last) {
  if (at > last) return false;
  if (*at == '<') return true;
  at = end_of_indentation(at);
  return *at == '<';
}

/// Of a run of ASCII in double quotes that stands for itself.
inline const char* end_of_value(const char* at) {
  return end_of_run<1>(at, [](scan::Block c) {
    return scan::bits_of((c < ' ') | scan::is_bracket(c) | ((c | 4) == '&'));  // or a quote
  });
}

/// The same, if it has no blank either. It is mostly an id, and those are long.
inline const char* end_of_unbroken_value(const char* at) {
  return end_of_run<2>(at, [](scan::Block c) {
    return scan::bits_of((c <= ' ') | scan::is_bracket(c) | ((c | 4) == '&'));
  });
}

/// Null if XML allows no such character. `last` is the last byte of the text.
inline const char* end_of_character(const char* at, const char* last) {
  if (utf8::is_mathematical(at)) return at + 4;
  std::size_t size = 0;
  return utf8::is_xml_character(utf8::next({at, last + 1}, size)) ? at + size : nullptr;
}

/// Of valid characters other than white space and markup.
inline const char* end_of_word(const char* at, const char* last) {
  const auto stops = [](scan::Block c) {
    return scan::bits_of((c <= ' ') | scan::is_bracket(c) | (c == '&'));
  };
  while (true) {
    if (is_ascii(*at)) at = end_of_run<1>(at, stops);
    const char* const next = is_ascii(*at) ? nullptr : end_of_character(at, last);
    if (next == nullptr) return at;
    at = next;
    if (*at == '<') return at;
  }
}

}  // namespace mathstream::tokenize
