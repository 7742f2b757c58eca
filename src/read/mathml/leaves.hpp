#pragma once

#include <optional>
#include <string_view>

#include "read/mathml/frame.hpp"
#include "read/mathml/tokens.hpp"
#include "read/reading.hpp"
#include "tokenize/handler.hpp"

namespace mathstream::read::mathml {

/// A shortcut for two thirds of all elements: an operator, `ci`, `csymbol` or integer that is
/// spelt in the usual way, and so needs no frame and no copy of its text. It means exactly what the
/// general way gives, which is the only way with `--parser expat`.
class PlainLeaf {
 public:
  /// Nothing if the element is not that plain.
  static std::optional<PlainLeaf> of(const Element& element, const tokenize::Leaf& leaf);

  /// Pushes its term, with its id.
  Child push(Reading& reading, Tokens& tokens) const;

 private:
  Child push_term(Reading& reading, Tokens& tokens) const;

  const Element* element_ = nullptr;
  std::string_view text_;
  std::string_view id_;
  std::string_view cd_;
};

}  // namespace mathstream::read::mathml
