#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "dumps/io/streams.hpp"

namespace mathstream::source::warc {

/// The named fields that start a WARC record or an HTTP message.
class Headers {
 public:
  /// Takes a first line, the fields, and the empty line after them. Nothing if the input ends
  /// first, or they are too long to be headers.
  static std::optional<Headers> take(io::Peekable& input);

  [[nodiscard]] const std::string& first_line() const { return first_line_; }
  /// The last field of that name, in any letter case; empty if there is none.
  [[nodiscard]] std::string_view value(std::string_view name) const;
  /// The items of all such fields, which are lists with commas, in lower case.
  [[nodiscard]] std::vector<std::string> items(std::string_view name) const;

 private:
  std::string first_line_;
  std::vector<std::pair<std::string, std::string>> fields_;
};

}  // namespace mathstream::source::warc
