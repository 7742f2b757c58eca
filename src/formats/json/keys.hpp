#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

/// The keys of OpenMath's JSON format: section 3.3 of the standard.
namespace mathstream::formats::json {

enum class Key : std::uint8_t {
  // Those that hold terms, in the order of the terms.
  applicant,
  error,
  binder,
  attributes,
  variables,
  object,
  arguments,
  // Those that hold a leaf's value.
  integer,
  real,
  decimal,
  hexadecimal,
  bytes,
  base64,
  string,
  foreign,
  name,
  href,
  // The rest.
  kind,
  id,
  cdbase,
  cd,
  encoding,
  openmath,
};

inline constexpr auto key_names = std::to_array<std::string_view>(
    {"applicant", "error",   "binder",  "attributes", "variables",   "object",
     "arguments", "integer", "float",   "decimal",    "hexadecimal", "bytes",
     "base64",    "string",  "foreign", "name",       "href",        "kind",
     "id",        "cdbase",  "cd",      "encoding",   "openmath"});

constexpr std::string_view name_of(Key key) { return key_names[static_cast<std::size_t>(key)]; }

constexpr std::optional<Key> key_named(std::string_view name) {
  const auto* found = std::ranges::find(key_names, name);
  if (found == key_names.end()) return std::nullopt;
  return static_cast<Key>(found - key_names.begin());
}

}  // namespace mathstream::formats::json
