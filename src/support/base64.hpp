#pragma once

#include <string>
#include <string_view>

namespace mathstream::base64 {

std::string encode(std::string_view bytes);

/// `text` has to be valid.
std::string decode(std::string_view text);

/// Whether `text`, which has no white space, is base64 as XML Schema defines it.
bool is_valid(std::string_view text);

}  // namespace mathstream::base64
