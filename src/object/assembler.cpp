#include "object/assembler.hpp"

#include <algorithm>
#include <memory>

#include "support/ascii.hpp"
#include "support/tables.hpp"

namespace mathstream::object {

[[gnu::flatten]] void Assembler::start(EventSink& sink, std::uint64_t formula_index, bool keep_ids,
                                       std::string_view id_prefix) {
  sink_ = &sink;
  keep_ids_ = keep_ids;
  committed_ = has_references_ = has_ids_ = expects_layouts_ = false;
  layout_names_.clear();
  depth_ = 0;
  object_id_.clear();
  object_origin_ = 0;
  ready_.clear();
  path_.clear();
  longest_run_ = SIZE_MAX;
  aliases_.clear();
  written_.clear();
  references_.start(formula_index, id_prefix);
  empty_out(retired_);
  window_->clear();
}

void Assembler::label(Window::Mark mark, std::string_view id) {
  Event& event = window_->at(mark);
  if (event.id().empty()) {
    window_->label(mark, id);
  } else {
    aliases_.push_back({id, event.id()});
  }
}

void Assembler::retire(Node* term) {
  if (!term->event.id().empty()) retired_.emplace(term->event.id(), term);
}

void Assembler::release(Window::Mark mark, WritingCost cost) {
  Events events = window_->before(mark);
  if (events.empty() || (window_->is_large() && !plan_runs(events, cost))) return;
  committed_ = true;
  if (expects_layouts_) layout_names_.start_streaming();
  while (!events.empty()) {
    const Events run = events.first(std::min(events.size(), run_length));
    events = events.subspan(run.size());
    unfold(run);
    write_ready();
  }
  if (window_->is_large()) give_back_memory();
  window_->drop_before(mark);
}

void Assembler::recycle() {
  hand_over_aliases();
  references_.forget_shared();
  empty_out(retired_);
  window_->recycle();
}

void Assembler::hand_over_aliases() {
  for (const Alias& alias : aliases_) references_.add_alias(alias.alias, alias.id);
  aliases_.clear();
}

/// The usual formula has nothing to unfold or to settle.
bool Assembler::is_as_read(bool is_one_term) const {
  return is_one_term && !committed_ && window_->is_flat() && !(keep_ids_ && has_any_id());
}

void Assembler::finish(bool is_one_term) {
  if (is_as_read(is_one_term)) {
    const std::span<Event> object = window_->as_object();
    object.front().set_origin(object_origin_);
    if (window_->has_ids()) {
      for (Event& event : object) event.set_id({});
    }
    return sink_->write(object);
  }
  unfold(window_->before(window_->mark()));
  settle_names();
  if (committed_) {
    hand_over_aliases();
    references_.resolve_part(ready_, scratch_);
  } else if (needs_resolving()) {
    hand_over_aliases();
    references_.resolve_whole(ready_, keep_ids_, scratch_);
  } else if (has_ids_) {
    for (Event& event : ready_) event.set_id({});
  }
  if (check_references()) write_each_object(*sink_, ready_);
}

void Assembler::settle_names() {
  scratch_.reset();
  if (!layout_names_.has_work()) return;
  layout_names_.note(ready_);
  layout_names_.settle(ready_, scratch_);
}

bool Assembler::check_references() {
  if (!has_references_) return true;
  if (references_.any_dangling()) diagnostics_->warn(Warning::dangling_reference);
  const std::optional<std::string> id = references_.find_cycle();
  if (!id) return true;
  diagnostics_->fail(0, concat("the element with id ", in_quotes(*id), " contains itself",
                               " through a reference"));
  return false;
}

/// Writes a part of a formula. If the formula is whole, its references have been noted.
void Assembler::write_ready() {
  settle_names();
  if (committed_) {
    hand_over_aliases();
    references_.resolve_part(ready_, scratch_);
  } else if (needs_resolving()) {
    references_.resolve(ready_, scratch_);
  } else if (has_ids_) {
    for (Event& event : ready_) event.set_id({});
  }
  write_each_object(*sink_, ready_);
  ready_.clear();
}

[[gnu::flatten]] void Assembler::unfold(Events events) {
  while (!(events = events.subspan(add_plain(events))).empty()) {
    if (Node* term = stand_in(events.front())) {
      unfold(term);
    } else {
      add(events.front());
    }
    events = events.subspan(1);
  }
}

/// Adds at once the first events that only need copying, and gives how many those are.
std::size_t Assembler::add_plain(Events events) {
  const std::size_t most =
      std::min(events.size(), longest_run_ - std::min(longest_run_, ready_.size()));
  std::size_t depth = depth_;
  std::size_t count = 0;
  bool has_ids = false;
  for (; count < most; ++count) {
    const Kind kind = events[count].kind();
    const std::size_t next = depth + static_cast<std::size_t>(is_compound(kind)) -
                             static_cast<std::size_t>(kind == Kind::end);
    if (kind == Kind::subtree || kind == Kind::reference || depth == 0 || next == 0) break;
    has_ids |= !events[count].id().empty();
    depth = next;
  }
  if (count == 0) return 0;
  ready_.reserve(count);
  ready_.end_at(std::uninitialized_copy_n(events.begin(), count, ready_.end()));
  depth_ = depth;
  has_ids_ |= has_ids;
  return count;
}

/// The term that takes the place of `event`, if any does.
Node* Assembler::stand_in(const Event& event) {
  if (event.kind() == Kind::subtree) return event.subtree();
  if (event.kind() != Kind::reference || !event.text().starts_with('#')) return nullptr;
  auto retired = retired_.extract(event.text().substr(1));
  return retired ? retired.mapped() : nullptr;
}

[[gnu::noinline, gnu::flatten]] void Assembler::unfold(Node* root) {
  enter(root);
  while (!path_.empty()) {
    Visit& visit = path_.back();
    if (visit.is_chain) {
      step_in_chain(visit);
    } else if (visit.step < visit.children.size()) {
      enter(visit.children[visit.step++]);
    } else {
      add(Event::end(visit.kind));
      path_.pop();
    }
  }
}

void Assembler::enter(const Node* node) {
  while (const Node* other = stand_in(node->event)) node = other;
  if (const std::uint32_t sharing = node->event.sharing(); sharing != 0) {
    written_.resize(std::max<std::size_t>(written_.size(), sharing + 1));
    if (written_[sharing]) {
      Event reference = Event::leaf(Kind::reference, {});
      reference.set_sharing(sharing);
      return add(reference);
    }
    written_[sharing] = has_references_ = true;
  }
  if (is_compound(node->kind())) {
    path_.push({node->children(), 0, node->kind(), node->event.branches().is_chain});
    if (path_.back().is_chain) return;
  }
  add(node->event);
}

/// A link takes four steps: the relation, its two operands, and its end.
[[gnu::noinline]] void Assembler::step_in_chain(Visit& chain) {
  const std::size_t link = chain.step / 4;
  const std::size_t part = chain.step++ % 4;
  if (part == 0) add(Event::begin(Kind::apply));
  if (part < 3) return enter(chain.children[part == 0 ? 0 : link + part]);
  add(Event::end(Kind::apply));
  if (link + 3 == chain.children.size()) path_.pop();
}

void Assembler::add(const Event& event) {
  if (ready_.size() >= longest_run_) [[unlikely]]
    take_run();
  if (depth_ == 0) {
    ready_.push(Event::begin(Kind::object));
    ready_.back().set_id(object_id_);
    ready_.back().set_origin(object_origin_);
    has_ids_ |= !object_id_.empty();
  }
  ready_.push(event);
  has_ids_ |= !event.id().empty();
  has_references_ |= event.kind() == Kind::reference;
  if (is_compound(event.kind())) ++depth_;
  if (event.kind() == Kind::end) --depth_;
  if (depth_ == 0) ready_.push(Event::end(Kind::object));
}

}  // namespace mathstream::object
