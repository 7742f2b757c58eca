// Intrinsics rather than Highway, which Debian ships only as a shared library: the program has to
// stay linkable as one static file. Each kernel leaves its last partial block to the portable one.
#include "scan/kernels.hpp"

#if defined(__x86_64__)

#include <immintrin.h>

#include <algorithm>
#include <bit>
#include <cstdint>

#define MATHSTREAM_AVX2 [[gnu::target("avx2,bmi,popcnt")]]

namespace mathstream::scan {
namespace {
namespace avx2 {

constexpr std::size_t width = sizeof(__m256i);

MATHSTREAM_AVX2 __m256i load(std::string_view text, std::size_t at) {
  return _mm256_loadu_si256(reinterpret_cast<const __m256i*>(text.data() + at));
}
MATHSTREAM_AVX2 __m256i equal(__m256i block, char c) {
  return _mm256_cmpeq_epi8(block, _mm256_set1_epi8(c));
}
MATHSTREAM_AVX2 __m256i equal_folded(__m256i block, char c) {
  return equal(block | _mm256_set1_epi8(0x20), static_cast<char>(c | 0x20));
}
MATHSTREAM_AVX2 std::uint32_t bits(__m256i lanes) {
  return static_cast<std::uint32_t>(_mm256_movemask_epi8(lanes));
}

MATHSTREAM_AVX2 std::size_t find_either(std::string_view text, std::size_t from, char a, char b) {
  for (; from + width <= text.size(); from += width) {
    const __m256i block = load(text, from);
    const std::uint32_t found = bits(equal(block, a) | equal(block, b));
    if (found != 0) return from + static_cast<std::size_t>(std::countr_zero(found));
  }
  return portable_kernels().find_either(text, from, a, b);
}

/// The last letter of the name is telling enough to leave the first until there is a find.
MATHSTREAM_AVX2 std::size_t find_tag(std::string_view text, std::size_t from,
                                     std::string_view name) {
  const char last = name.back();
  const std::size_t end = text.size() - std::min(text.size(), name.size() + width);
#pragma GCC unroll 2
  for (; from < end; from += width) {
    const __m256i second = load(text, from + 1);
    const __m256i telling = equal(second, '!') | equal(second, '?') |
                            equal_folded(load(text, from + name.size()), last) |
                            equal_folded(load(text, from + name.size() + 1), last);
    for (std::uint32_t found = bits(equal(load(text, from), '<') & telling); found != 0;
         found &= found - 1) [[unlikely]] {
      const std::size_t at = from + static_cast<std::size_t>(std::countr_zero(found));
      if (may_be_tag(text.data() + at, name)) return at;
    }
  }
  return portable_kernels().find_tag(text, from, name);
}

MATHSTREAM_AVX2 std::size_t find_non_presentation_tag(std::string_view text, std::size_t from) {
  const std::size_t end = text.size() - std::min(text.size(), 2 + width);
  for (; from < end; from += width) {
    const __m256i first = load(text, from + 1);
    const __m256i second = load(text, from + 2);
    const __m256i third = load(text, from + 3);
    const __m256i like_content = equal(second, 'a') | equal(second, 'e') | equal(third, 'l') |
                                 equal(third, 'm') | (equal(second, 'i') & equal(third, 'n')) |
                                 (equal(second, 'o') & equal(third, 'd'));
    const __m256i passed =
        (equal(first, 'm') & ~like_content) | (equal(first, '/') & equal(second, 'm'));
    const std::uint32_t found = bits(equal(load(text, from), '<') & ~passed);
    if (found != 0) return from + static_cast<std::size_t>(std::countr_zero(found));
  }
  return portable_kernels().find_non_presentation_tag(text, from);
}

MATHSTREAM_AVX2 std::size_t count_line_feeds(std::string_view text) {
  // Each lane counts in a byte.
  constexpr std::size_t longest_round = 255 * width;
  std::size_t count = 0;
  const std::size_t end = text.size() / width * width;
  for (std::size_t at = 0; at < end;) {
    __m256i lanes = _mm256_setzero_si256();
#pragma GCC unroll 4
    for (const std::size_t round_end = std::min(end, at + longest_round); at < round_end;
         at += width)
      lanes = _mm256_sub_epi8(lanes, equal(load(text, at), '\n'));
    const __m256i sums = _mm256_sad_epu8(lanes, _mm256_setzero_si256());
    count += static_cast<std::size_t>(sums[0] + sums[1] + sums[2] + sums[3]);
  }
  return count + portable_kernels().count_line_feeds(text.substr(end));
}

MATHSTREAM_AVX2 std::size_t count_characters(std::string_view text) {
  const __m256i last_continuation = _mm256_set1_epi8(-0x41);  // 0xBF, as a signed byte
  std::size_t count = 0;
  for (; text.size() >= width; text.remove_prefix(width)) {
    const __m256i starts = _mm256_cmpgt_epi8(load(text, 0), last_continuation);
    count += static_cast<std::size_t>(std::popcount(bits(starts)));
  }
  return count + portable_kernels().count_characters(text);
}

}  // namespace avx2
}  // namespace

const Kernels& fastest_kernels() {
  static constexpr Kernels wide{"avx2",
                                true,
                                avx2::find_either,
                                avx2::find_tag,
                                avx2::find_non_presentation_tag,
                                avx2::count_line_feeds,
                                avx2::count_characters};
  const bool supported = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
                         __builtin_cpu_supports("popcnt");
  return supported ? wide : portable_kernels();
}

}  // namespace mathstream::scan

#else

const mathstream::scan::Kernels& mathstream::scan::fastest_kernels() { return portable_kernels(); }

#endif
