#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "locate/quoting.hpp"

/// What the first bytes of a record show.
namespace mathstream::locate {

/// Whether `text` is JSON up to a first string, which lies in an object or array.
bool starts_json(std::string_view text);

/// What stands before the first tab of `line`, unless that is blank, markup or JSON.
std::optional<std::string_view> key_of(std::string_view line);

/// From 0, if `field` is a number.
std::optional<std::size_t> column_numbered(std::string_view field);

using Row = std::vector<std::string>;
/// The first rows, among which the headings are: a title or notes may stand above them.
std::vector<Row> first_rows(std::string_view head, Separators separators);

}  // namespace mathstream::locate
