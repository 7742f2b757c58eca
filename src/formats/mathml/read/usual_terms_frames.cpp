// Brings the frames up to date with what the loop over usual terms has read.
#include <span>

#include "formats/mathml/read/usual_terms.hpp"

namespace mathstream::read::mathml {
namespace {

void announce_term(Frame& parent) {
  parent.parts.after_variables = false;
  parent.terms += parent.parts.has_head ? 1 : 0;
}

/// Tells `frame` of the children that `compound` has had since it had `known`. If the first is its
/// head, that starts at `head`.
void catch_up(Frame& frame, const UsualTerms::Compound& compound, std::size_t known, Mark head,
              object::Window& window) {
  if (compound.children == known) return;
  frame.parts.after_variables = false;
  if (known == 0) {
    const bool is_symbol = compound.shape == Child::Shape::symbol;
    add_term(frame, {compound.op, is_symbol ? window.at(head).symbol() : nullptr,
                     is_symbol ? head : 0, compound.shape});
  }
  frame.terms += compound.children - 1;
}

/// Gives frames to the elements that the loop has left open.
[[gnu::noinline]] void open_frames(std::span<const UsualTerms::Compound> compounds,
                                   const tokenize::Stretch& stretch, Reading& reading,
                                   Frames& frames) {
  for (const UsualTerms::Compound& compound : compounds) {
    const Element& element = *compound.element;
    announce_term(frames.back());
    reading.inherited.enter({});
    Frame& frame =
        frames.open(&element, Role::application, stretch.offset_of(compound.tag), compound.mark);
    // A rule may replace the event, so the id waits for the end.
    Event& event = reading.window.at(compound.mark);
    frame.id = event.id();
    event.set_id({});
    catch_up(frame, compound, 0, compound.mark + 1, reading.window);
    stretch.open->push({compound.tag + 1, element.name.size()});
  }
}

}  // namespace

/// The first frame does not, since its child starts and ends the formula. An error needs a symbol.
bool takes_usual_term(const Frames& frames, const Frame& parent) {
  if (parent.role == Role::application)
    return parent.parts.has_head || parent.element->syntax != Syntax::cerror;
  return parent.role == Role::wrapper && parent.terms == 0 && &parent != frames.begin();
}

void add_term(Frame& parent, const Child& child) {
  if (parent.parts.has_head) return;
  if (parent.role == Role::wrapper) {
    parent.terms = 1;
  } else {
    parent.parts.has_head = true;
  }
  if (parent.element->syntax != Syntax::cerror) parent.first = child;
}

void UsualTerms::hand_over(Frames& frames) {
  catch_up(frames.back(), compounds_[0], known_, first_, reading_->window);
  if (open_ > 0) open_frames(std::span(compounds_).subspan(1, open_), *stretch_, *reading_, frames);
}

const char* UsualTerms::hand_over_whole(Frame& parent) {
  if (open_ > 0) reading_->window.unpush(compounds_[1].mark);
  reading_->window.keep_texts(first_);
  catch_up(parent, compounds_[0], known_, first_, reading_->window);
  return whole_;
}

}  // namespace mathstream::read::mathml
