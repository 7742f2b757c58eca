#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>

namespace mathstream::rules {

/// The variables that stand for an unspecified domain, in the w3c and the classic mapping.
inline constexpr std::string_view w3c_universe = "R";
inline constexpr std::string_view classic_universe = "_universe";

/// Remembers where a formula last used each name that a rule might make up, so that the rule can
/// pick another without searching its construct.
class ReservedNames {
 public:
  void clear() { last_use_.clear(); }
  void note(std::string_view name, std::uint64_t offset) {
    if (name.front() == 'R' || name.front() == '_') note_if_reserved(name, offset);
  }
  /// The first of `stem`, `stem_1`, ... that has not been used from `offset` on.
  [[nodiscard]] std::string unused_since(std::string_view stem, std::uint64_t offset) const;

 private:
  void note_if_reserved(std::string_view name, std::uint64_t offset);

  std::map<std::string, std::uint64_t, std::less<>> last_use_;
};

}  // namespace mathstream::rules
