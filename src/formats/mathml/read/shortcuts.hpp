#pragma once

#include <array>
#include <string_view>

#include "formats/mathml/read/frame.hpp"
#include "formats/mathml/read/tokens.hpp"
#include "read/reading.hpp"
#include "support/stack.hpp"
#include "tokenize/shortcuts.hpp"

namespace mathstream::read::mathml {

/// The short way for nine elements in ten: an `apply` that needs no rule, and an operator or token
/// that is spelt as usual, which needs no frame. Each means exactly what `Reader` makes of it, and
/// with `--parser expat` that is the only way.
class Shortcuts {
 public:
  static constexpr auto usual_elements =
      std::to_array<tokenize::UsualName>({"ci", "apply", "cn", "csymbol"});
  static constexpr auto usual_attributes =
      std::to_array<tokenize::UsualName>({"id", "xref", "cd", "type"});

  Shortcuts(Reading& reading, Stack<Frame>& frames, Tokens& tokens)
      : reading_(&reading), frames_(&frames), tokens_(&tokens) {}

  bool take_leaf(const tokenize::StartTag& tag, std::string_view word);
  bool take_start(const tokenize::StartTag& tag);
  bool take_end();
  [[nodiscard]] bool keeps_space() const;

 private:
  [[nodiscard]] bool takes_term(const Frame& parent) const;
  bool push_variable(std::string_view word, Child& child);
  bool push_literal(Kind kind, std::string_view word, Child& child);
  bool push_operator(std::string_view name, Child& child);
  bool push_csymbol(std::string_view cd, std::string_view name, Child& child);

  Reading* reading_;
  Stack<Frame>* frames_;
  Tokens* tokens_;
};

}  // namespace mathstream::read::mathml
