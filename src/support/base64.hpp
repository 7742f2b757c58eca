#pragma once

#include <string>
#include <string_view>

namespace mathstream::base64 {

std::string encode(std::string_view bytes);

/// Whether `text`, which has no white space, is base64 as XML Schema defines it.
bool is_valid(std::string_view text);

}  // namespace mathstream::base64
