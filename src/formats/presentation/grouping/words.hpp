#pragma once

#include <cstdint>
#include <string_view>

namespace mathstream::presentation {

/// What a run of italic letters looks like.
enum class Spelling : std::uint8_t { product, likely_product, likely_word };

/// `lone_letters` stand alone elsewhere in the formula. A script is likelier to hold a word.
Spelling judge_spelling(std::string_view letters, std::uint64_t lone_letters, bool is_script);

}  // namespace mathstream::presentation
