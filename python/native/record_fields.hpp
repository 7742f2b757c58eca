#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace mathstream::python {

/// The value of `key` in a record of `--emit jsonl`, as it is written, with all that follows it.
/// Python's own parser takes longer over a record than the conversion that made it
/// (docs/performance.md).
std::optional<std::string_view> find_value(std::string_view record, std::string_view key);

/// The string that `value` starts with. It has only the escapes that a record is written with.
std::string string_at(std::string_view value);

}  // namespace mathstream::python
