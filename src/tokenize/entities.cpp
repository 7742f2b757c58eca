#include "tokenize/entities.hpp"

#include <string_view>
#include <unordered_map>

namespace mathstream::tokenize {
namespace {

struct Entity {
  const char* name;
  const char* value;
};

// NOLINTNEXTLINE(modernize-avoid-c-arrays): too many rows for std::to_array under Clang.
constexpr Entity entities[] = {
#include "entity_table.inc"
    // MathML 1 had these too.
    {"infty", "&#x221E;"}, {"true", "true"}, {"false", "false"},
    {"NotANumber", "NaN"}, {"NaN", "NaN"},
};

}  // namespace

std::string_view entity_value(std::string_view name) {
  static const auto by_name = [] {
    std::unordered_map<std::string_view, std::string_view> index;
    for (const Entity& entity : entities) index.emplace(entity.name, entity.value);
    return index;
  }();
  const auto found = by_name.find(name);
  return found == by_name.end() ? std::string_view() : found->second;
}

}  // namespace mathstream::tokenize
