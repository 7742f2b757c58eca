#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace test {

/// The XML events of a formula, a line each with its offset, and adjacent texts as one. Nothing if
/// the tokenizer does not accept the formula.
std::optional<std::string> events_by_expat(std::string_view xml);
/// `after` lies in memory behind the formula.
std::optional<std::string> events_by_lane(std::string_view xml, std::string_view after = {});

}  // namespace test
