#include "rules/reserved_names.hpp"

#include "support/ascii.hpp"

namespace mathstream::rules {
namespace {
// Bounds the table for a formula with any number of names such as R_123456.
constexpr std::size_t longest_suffix = 3;
constexpr unsigned first_untracked = 1000;
}  // namespace

[[gnu::noinline]] void ReservedNames::note_if_reserved(std::string_view name,
                                                       std::uint64_t offset) {
  for (const std::string_view stem : {w3c_universe, classic_universe}) {
    if (!name.starts_with(stem)) continue;
    const std::string_view rest = name.substr(stem.size());
    if (rest.empty() || (rest.front() == '_' && rest.size() <= 1 + longest_suffix &&
                         consists_of(rest.substr(1), is_digit))) {
      last_use_[std::string(name)] = offset;
    }
  }
}

std::string ReservedNames::unused_since(std::string_view stem, std::uint64_t offset) const {
  std::string name(stem);
  for (unsigned suffix = 1; suffix <= first_untracked; ++suffix) {
    const auto use = last_use_.find(name);
    if (use == last_use_.end() || use->second < offset) return name;
    name = concat(stem, "_", std::to_string(suffix));
  }
  return concat(stem, "_at_", std::to_string(offset));
}

}  // namespace mathstream::rules
