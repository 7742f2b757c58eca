// Unfolding can multiply a term, so a large one is unfolded a run at a time: first to learn what
// has to be known of the whole, and then to write it.
#include <algorithm>
#include <utility>

#include "object/assembler.hpp"

namespace mathstream::object {

[[gnu::noinline]] void Assembler::finish_large(bool is_one_term, WritingCost cost) {
  const Events events = window_->before(window_->mark());
  if (!committed_) hand_over_aliases();
  if (!plan_runs(events, cost)) return;
  if (committed_ || (longest_run_ == SIZE_MAX && is_as_read(is_one_term))) {
    finish(is_one_term);
    return give_back_memory();
  }
  if (needs_resolving()) {
    rehearse(events, Pass::note_ids);
    rehearse(events, Pass::try_references);
    if (diagnostics_->failed() || !check_references()) return;
    references_.rewind();
  }
  unfold(events);
  write_ready();
  give_back_memory();
}

/// Decides whether `events` are written whole or in runs. False if there is no room for either.
[[gnu::noinline]] bool Assembler::plan_runs(Events events, WritingCost cost) {
  cost_ = cost;
  demand_ = {};
  rehearse(events, Pass::measure);
  const std::size_t free = window_->arena().room();
  const std::size_t room =
      free - std::min(free, window_->held() * sizeof(Event) + 2 * references_.bytes());
  if (demand_.largest_group > room) diagnostics_->fail(0, std::string(too_much_memory));
  longest_run_ = cost.prefers_whole && demand_.whole <= room ? SIZE_MAX : run_length;
  return !diagnostics_->failed();
}

/// Unfolds `events` for `pass`, and leaves them to be unfolded again.
void Assembler::rehearse(Events events, Pass pass) {
  const std::size_t depth = depth_;
  const std::size_t longest_run = std::exchange(longest_run_, run_length);
  auto written = written_;
  auto retired = retired_;
  pass_ = pass;
  unfold(events);
  end_run();
  pass_ = Pass::write;
  retired_ = std::move(retired);
  written_ = std::move(written);
  longest_run_ = longest_run;
  depth_ = depth;
}

[[gnu::noinline]] void Assembler::take_run() {
  // A writer may look from the start of a term to its first leaf.
  if (!is_compound(ready_.back().kind())) end_run();
}

void Assembler::end_run() {
  if (pass_ == Pass::write) return write_ready();
  if (references_.bytes() + window_->held() * sizeof(Event) > window_->arena().room()) {
    diagnostics_->fail(0, std::string(too_much_memory));
  } else if (pass_ == Pass::measure) {
    measure_run();
  } else if (pass_ == Pass::note_ids) {
    references_.note_ids(ready_, keep_ids_);
  } else {
    scratch_.reset();
    references_.resolve(ready_, scratch_);
  }
  ready_.clear();
}

/// A writer needs a group, of bound variables or of attributes, all at once.
void Assembler::measure_run() {
  if (has_references_ && !committed_) references_.note_targets(ready_);
  if (layout_names_.has_work()) layout_names_.note(ready_);
  for (const Event& event : ready_) {
    const std::size_t bytes = cost_.bytes_per_event + event.text_size() + event.id().size();
    demand_.whole += bytes;
    if (demand_.depth_in_group == 0) {
      if (event.kind() != Kind::variables && event.kind() != Kind::pairs) continue;
      demand_.group = 0;
    }
    if (is_compound(event.kind())) ++demand_.depth_in_group;
    if (event.kind() == Kind::end) --demand_.depth_in_group;
    demand_.group += bytes;
    demand_.largest_group = std::max(demand_.largest_group, demand_.group);
  }
}

void Assembler::give_back_memory() {
  longest_run_ = SIZE_MAX;
  ready_.clear();
  ready_.shrink();
}

}  // namespace mathstream::object
