#pragma once

#include <array>
#include <string_view>

#include "formats/mathml/read/frame.hpp"
#include "formats/mathml/read/tokens.hpp"
#include "read/reading.hpp"
#include "tokenize/shortcuts.hpp"

namespace mathstream::read::mathml {

class Reader;

/// The short way for nine elements in ten: an `apply` that needs no rule, an operator or token
/// that is spelt as usual, which needs no frame, and the wrappers of parallel markup. Each means
/// exactly what `Reader` makes of it, and with `--parser expat` that is the only way.
class Shortcuts {
 public:
  static constexpr auto usual_elements =
      std::to_array<tokenize::UsualName>({"ci", "apply", "cn", "csymbol", "math"});
  static constexpr auto usual_attributes =
      std::to_array<tokenize::UsualName>({"id", "xref", "cd", "type"});

  Shortcuts(const Reader& reader, Reading& reading, Frames& frames, Tokens& tokens)
      : reader_(&reader), reading_(&reading), frames_(&frames), tokens_(&tokens) {}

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

  // wrapper_shortcuts.cpp
  bool start_root(const tokenize::StartTag& tag);
  bool start_branch(const tokenize::StartTag& tag);
  bool skip_presentation(const tokenize::StartTag& tag);
  bool end_wrapper();
  Frame& open_wrapper(const Element* element, Role role, std::uint64_t offset);

  const Reader* reader_;
  Reading* reading_;
  Frames* frames_;
  Tokens* tokens_;
};

}  // namespace mathstream::read::mathml
