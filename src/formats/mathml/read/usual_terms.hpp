#pragma once

#include <array>
#include <cstddef>

#include "formats/mathml/read/frame.hpp"
#include "formats/mathml/read/tokens.hpp"
#include "read/reading.hpp"
#include "tokenize/shortcuts.hpp"

namespace mathstream::read::mathml {

/// Whether the innermost open element takes a term with no more ado than `add_term`.
bool takes_usual_term(const Frames& frames, const Frame& parent);
/// Tells such an element of a term that has ended, and has no sort.
void add_term(Frame& parent, const Child& child);

/// Goes from bytes to events for nine elements in ten: tokens and operators that are spelt as
/// usual, and applications and containers of them that need no rule. The result is exactly what
/// `Reader` makes of the same markup, and with `--parser expat` that is the only way.
class UsualTerms {
 public:
  /// An open element, at a fraction of the cost of a `Frame`.
  struct Compound {
    const Element* element;
    const char* tag;
    /// Of its first event.
    Mark mark;
    /// Those that have ended, its head among them.
    std::size_t children;
    // Of its head.
    const Element* op;
    Child::Shape shape;
  };

  UsualTerms(const tokenize::Stretch& stretch, Reading& reading, Tokens& tokens)
      : stretch_(&stretch), reading_(&reading), tokens_(&tokens) {}

  /// Reads children of `parent`, which lies at `depth`, and gives the place of anything else. With
  /// no `parent` they are those of a wrapper that has no frame yet.
  const char* read(const char* at, std::size_t depth, const Frame* parent);
  [[nodiscard]] bool is_one_whole_term() const { return open_ == 0 && compounds_[0].children == 1; }
  /// Tells the last frame of what has been read, and adds one for each element that is left open.
  void hand_over(Frames& frames);
  /// The same where a formula streams: it takes back what is left open, and has the texts of the
  /// rest copied. Gives the end of that.
  const char* hand_over_whole(Frame& parent);

 private:
  const tokenize::Stretch* stretch_;
  Reading* reading_;
  Tokens* tokens_;
  /// The first stands for the parent, and the last is never open.
  std::array<Compound, 64> compounds_;
  std::size_t open_ = 0;
  /// The children that the parent had, as far as they matter: its head or none.
  std::size_t known_ = 0;
  Mark first_ = 0;
  const char* whole_ = nullptr;
};

}  // namespace mathstream::read::mathml
