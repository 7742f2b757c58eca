#pragma once

#include <optional>
#include <string_view>

#include "scan/charset.hpp"
#include "scan/recoder.hpp"

namespace mathstream::pipeline {

/// What is known of a source's encoding before it is searched.
struct SourceEncoding {
  scan::Recoding recoding{};
  /// Of the text that is searched. Null for UTF-8.
  const scan::Charset* charset = nullptr;
  /// What the text declares does not count.
  bool is_settled = false;
};

/// By a byte-order mark, then what the user has `named`, then `content_type`. Nothing if more of
/// `head` is needed.
std::optional<SourceEncoding> encoding_of(std::string_view head, bool last, std::string_view named,
                                          std::string_view content_type);

}  // namespace mathstream::pipeline
