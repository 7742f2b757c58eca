// Names and numbers are a few bytes long, so a call of memcpy or memcmp costs more than the work.
// These cover a short text with two words that may overlap.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <string>
#include <string_view>

namespace mathstream {

template <typename Word>
Word load_word(const char* from) {
  Word word;
  std::memcpy(&word, from, sizeof word);
  return word;
}

template <std::size_t Width>
void copy_ends(std::string_view text, char* to) {
  std::memcpy(to, text.data(), Width);
  std::memcpy(to + text.size() - Width, text.data() + text.size() - Width, Width);
}

[[gnu::always_inline]] inline void copy_bytes(std::string_view text, char* to) {
  if (text.size() > 16) {
    std::memcpy(to, text.data(), text.size());
  } else if (text.size() >= 8) {
    copy_ends<8>(text, to);
  } else if (text.size() >= 4) {
    copy_ends<4>(text, to);
  } else if (!text.empty()) {
    copy_ends<1>(text, to);
    to[text.size() / 2] = text[text.size() / 2];
  }
}

/// Gives the end of the copies.
template <typename... Texts>
[[gnu::always_inline]] inline char* copy_all(char* to, Texts... texts) {
  ((copy_bytes(texts, to), to += std::string_view(texts).size()), ...);
  return to;
}

/// `std::string::append` is never inline, but `push_back` is.
inline void append(std::string& to, std::string_view text) {
  if (text.size() > 4) {
    to += text;
  } else {
    for (const char c : text) to.push_back(c);
  }
}

template <typename Word>
bool same_ends(const char* a, const char* b, std::size_t size) {
  const std::size_t last = size - sizeof(Word);
  return ((load_word<Word>(a) ^ load_word<Word>(b)) |
          (load_word<Word>(a + last) ^ load_word<Word>(b + last))) == 0;
}

[[gnu::always_inline]] inline bool same_bytes(std::string_view a, std::string_view b) {
  const std::size_t size = a.size();
  if (size != b.size()) return false;
  if (size > 16) return a == b;
  if (size >= 8) return same_ends<std::uint64_t>(a.data(), b.data(), size);
  if (size >= 4) return same_ends<std::uint32_t>(a.data(), b.data(), size);
  if (size >= 2) return same_ends<std::uint16_t>(a.data(), b.data(), size);
  return size == 0 || a.front() == b.front();
}

}  // namespace mathstream
