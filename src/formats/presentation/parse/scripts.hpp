#pragma once

#include <cstdint>

#include "formats/presentation/parse/builder.hpp"

namespace mathstream::presentation {

/// What a superscript does to its base.
struct Superscript {
  enum class Kind : std::uint8_t {
    power,
    index,
    order,      ///< In round brackets: an index, or how often a function is differentiated.
    operation,  ///< Such as transposition.
    inverse_transpose,
  };

  Kind kind;
  Nodes operands{};
  const Symbol* operation = nullptr;
};

/// `is_applied`: the base is a name that has arguments.
Superscript read_superscript(Builder& builder, const Row& script, const Token& base,
                             bool is_applied);
Node* raise(Builder& builder, Node* base, const Superscript& superscript);
/// `base` with a subscript, if `script` is not null.
Node* lower(Builder& builder, Node* base, const Row* script);

/// Which of the innermost scripts of a token have been read as a part of it.
struct ReadScripts {
  bool sub = false;
  bool sup = false;
  bool prescripts = false;
};

/// `base` with the scripts of `token`, other than those that have been `read`.
Node* with_scripts(Builder& builder, Node* base, const Token& token, ReadScripts read = {});
/// The same for what is not a name, so that a prime differentiates it.
Node* with_scripts_and_primes(Builder& builder, Node* base, const Token& token,
                              ReadScripts read = {});
/// The derivative that `count` primes make of `function`.
Node* differentiated(Builder& builder, Node* function, unsigned count);

}  // namespace mathstream::presentation
