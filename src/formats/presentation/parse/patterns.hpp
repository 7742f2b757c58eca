#pragma once

#include <array>
#include <optional>

#include "formats/presentation/parse/builder.hpp"
#include "formats/presentation/parse/scripts.hpp"

namespace mathstream::presentation {

/// What stands between the brackets of a notation.
struct Bracketed {
  Parts parts;
  char32_t opener = 0;
  char32_t closer = 0;
};

/// A pattern that fits, and what stands in the place of each of its parameters. One that is left
/// out has no parts, not even an empty run of them.
struct Match {
  const Pattern* pattern = nullptr;
  std::array<Parts, Pattern::most_parameters> values{};

  /// The scripts that were a part of the notation.
  [[nodiscard]] ReadScripts scripts() const {
    return {!pattern->sub.absent(), !pattern->sup.absent(), true};
  }
};

/// The notation that `token`, a name or a group, is an instance of. `arguments` may be null. A
/// superscript need not be a part of the notation, and nor need a group's subscript.
std::optional<Match> match_notation(const Builder& builder, const Token& token,
                                    const Bracketed* arguments);

Node* instantiate(Builder& builder, const Match& match);

}  // namespace mathstream::presentation
