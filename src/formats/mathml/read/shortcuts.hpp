#pragma once

#include <array>
#include <string_view>

#include "formats/mathml/read/frame.hpp"
#include "formats/mathml/read/tokens.hpp"
#include "read/reading.hpp"
#include "scan/kernels.hpp"
#include "tokenize/shortcuts.hpp"

namespace mathstream::read::mathml {

class Reader;

/// The reader's part in the fast lane: usual terms, and the wrappers around them. Each means
/// exactly what `Reader` makes of it, and with `--parser expat` that is the only way.
class Shortcuts {
 public:
  static constexpr auto usual_elements = std::to_array<tokenize::UsualName>({"math"});
  static constexpr auto usual_attributes =
      std::to_array<tokenize::UsualName>({"xmlns", "id", "alttext", "display", "class"});

  Shortcuts(const Reader& reader, Reading& reading, Frames& frames, Tokens& tokens)
      : reader_(&reader), reading_(&reading), frames_(&frames), tokens_(&tokens) {}

  /// The formula is parallel markup that has not been pruned. The lane is to jump over what the
  /// pruner would cut, and to give up where that is in doubt.
  void jump_over_branches(const scan::Kernels& kernels) { kernels_ = &kernels; }

  const char* take_run(const char* at, const tokenize::Stretch& stretch);
  /// The same in a formula that streams.
  const char* take_whole_terms(const char* at, const tokenize::Stretch& stretch);
  static bool take_leaf(const tokenize::StartTag& /*tag*/, std::string_view /*word*/) {
    return false;
  }
  bool take_start(const tokenize::StartTag& tag);
  bool take_end();
  [[nodiscard]] bool keeps_space() const;

 private:
  /// `math`, or `semantics` and `annotation-xml` in that. It gets a frame only if it does not end
  /// in the run in which it starts.
  struct Wrapper {
    const Element* element;
    const char* tag;
    std::string_view id;
    Mark mark;
  };

  /// With those that have no frame.
  [[nodiscard]] std::size_t depth() const { return frames_->size() - 1 + unframed_; }
  void add_wrapper(const Element* element, const char* tag, std::string_view id = {}) {
    wrappers_[unframed_++] = {element, tag, id, reading_->window.mark()};
  }
  void frame_wrappers(const tokenize::Stretch& stretch);
  Frame& open_frame(const Element* element, std::uint64_t offset, Mark mark);
  const char* take_terms(const char* at, const tokenize::Stretch& stretch);
  bool end_formula(const char* at, const tokenize::Stretch& stretch);
  const char* take_root(const char* tag, const tokenize::Stretch& stretch);
  void describe(std::string_view id, std::string_view tex);
  bool end_application();
  bool end_wrapper();

  // parallel_shortcuts.cpp
  const char* take_branches(const char* at, const tokenize::Stretch& stretch);
  const char* take_in_branch(const char* at, const tokenize::Stretch& stretch);
  const char* take_presentation(const char* at, const tokenize::Stretch& stretch);
  const char* take_content_branch(const char* at, const tokenize::Stretch& stretch);
  [[nodiscard]] const char* pass_annotations(const char* at,
                                             const tokenize::Stretch& stretch) const;
  [[nodiscard]] const char* end_of_branches(const char* at, const tokenize::Stretch& stretch) const;
  [[nodiscard]] const char* pass_annotation(const char* at, const tokenize::Stretch& stretch) const;

  const Reader* reader_;
  Reading* reading_;
  Frames* frames_;
  Tokens* tokens_;
  /// Null unless it jumps.
  const scan::Kernels* kernels_ = nullptr;
  bool has_jumped_ = false;
  std::array<Wrapper, 3> wrappers_;
  std::size_t unframed_ = 0;
};

}  // namespace mathstream::read::mathml
