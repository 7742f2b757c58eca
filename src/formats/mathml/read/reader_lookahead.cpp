// What the reader can let go of, in a formula that streams.
#include "formats/mathml/read/applications.hpp"
#include "formats/mathml/read/reader.hpp"

namespace mathstream::read::mathml {

std::optional<Hold> Reader::settle(std::uint64_t offset) {
  reading_->assembler.expect_layouts();
  for (; first_unreleased_ < frames_.size(); ++first_unreleased_) {
    Frame& frame = frames_[first_unreleased_];
    if (frame.offset > offset || !settle(frame)) return Hold{frame.mark, frame.offset};
    frame.released = true;
    if (!frame.id.empty() && reading_->window.mark() > frame.mark) {
      reading_->assembler.label(frame.mark, frame.id);
    }
    frame.id = {};
  }
  return frames_.back().role == Role::openmath ? openmath_.hold() : std::nullopt;
}

bool Reader::settle(Frame& frame) {
  switch (frame.role) {
    case Role::application: return settle_application(*reading_, frame);
    case Role::semantics: {
      const bool may_be_replaced = frame.terms > 0 && frame.source != Source::content;
      return !frame.branches.has_pairs && !may_be_replaced && frame.branches.superseded == 0;
    }
    case Role::wrapper:
    case Role::openmath:
    case Role::skipped: return !frame.annotation.keyed;
    default: return false;
  }
}

}  // namespace mathstream::read::mathml
