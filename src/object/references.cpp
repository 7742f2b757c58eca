#include "object/references.hpp"

#include <algorithm>

#include "object/names.hpp"
#include "support/ascii.hpp"
#include "support/tables.hpp"

namespace mathstream::object {
namespace {

// A streamed formula may have any number of ids. Those past this many are written unchecked.
constexpr std::size_t most_tracked = 50'000;
constexpr std::string_view made_up_prefix = "shared.";

/// One bit. The ids of a formula mostly differ in length, or shortly before their common suffix.
std::uint64_t sketch_of(std::string_view id) {
  const std::size_t telling = id.size() < 6 ? 0 : static_cast<unsigned char>(id[id.size() - 6]);
  return std::uint64_t{1} << (id.size() * 5 + telling) % 64;
}

}  // namespace

void References::start(std::uint64_t formula_index, std::string_view id_prefix) {
  id_prefix_ = id_prefix;
  formula_index_ = formula_index;
  if (std::exchange(is_used_, false)) clear();
}

[[gnu::noinline]] void References::clear() {
  streaming_ = false;
  rewind();
  empty_out(aliases_);
  empty_out(present_);
  empty_out(targets_);
  target_sketches_ = 0;
}

void References::rewind() {
  dangling_ = false;
  depth_ = 0;
  labels_.clear();
  edges_.clear();
  enclosing_.clear();
  empty_out(vertices_);
  empty_out(shared_ids_);
}

void References::forget_shared() { empty_out(shared_ids_); }

void References::add_alias(std::string_view alias, std::string_view id) {
  is_used_ = true;
  if (!streaming_ || aliases_.size() < most_tracked) aliases_.emplace(alias, id);
}

void References::resolve_whole(std::span<Event> events, bool keep_ids, Arena& arena) {
  note_targets(events);
  note_ids(events, keep_ids);
  resolve(events, arena);
}

void References::note_targets(Events events) {
  is_used_ = true;
  for (const Event& event : events) {
    if (event.kind() == Kind::reference && event.text().starts_with('#')) {
      const std::string_view target = target_of(event);
      targets_.emplace(target);
      // An id that is no name is looked for by its escape.
      target_sketches_ |= target.find("_x") == npos ? sketch_of(target) : UINT64_MAX;
    }
  }
}

bool References::may_be_target(std::string_view id) const {
  return (target_sketches_ & sketch_of(id)) != 0;
}

void References::note_ids(Events events, bool keep_ids) {
  keep_ids_ = keep_ids;
  for (const Event& event : events) {
    if (event.id().empty()) continue;
    if (!may_be_target(event.id()) && !event.id().starts_with(made_up_prefix)) continue;
    key_ = as_name(event.id(), scratch_);
    if (key_.starts_with(made_up_prefix) || targets_.contains(key_)) present_.insert(key_);
  }
}

void References::resolve_part(std::span<Event> events, Arena& arena) {
  streaming_ = keep_ids_ = true;
  resolve(events, arena);
}

bool References::is_involved(const Event& event) const {
  return event.kind() == Kind::reference || event.sharing() != 0 ||
         (!event.id().empty() && (keep_ids_ || may_be_target(event.id())));
}

void References::resolve(std::span<Event> events, Arena& arena) {
  is_used_ = true;
  for (Event& event : events) {
    if (event.kind() == Kind::end) {
      if (!enclosing_.empty() && enclosing_.back().depth == depth_) enclosing_.pop_back();
      --depth_;
      continue;
    }
    if (!is_involved(event)) {
      event.set_id({});
      depth_ += is_compound(event.kind()) ? 1 : 0;
      continue;
    }
    std::optional<Vertex> parent;
    if (!enclosing_.empty()) parent = enclosing_.back().vertex;
    const std::optional<Vertex> own = define(event, arena);
    connect(parent, own);
    if (event.kind() == Kind::reference) connect(own ? own : parent, refer(event, arena));
    if (!is_compound(event.kind())) continue;
    ++depth_;
    if (own) enclosing_.push_back({*own, depth_});
  }
}

std::optional<References::Vertex> References::define(Event& event, Arena& arena) {
  const bool stands_for_another = event.kind() == Kind::reference && event.text().empty();
  const std::uint32_t sharing = stands_for_another ? 0 : event.sharing();
  if (event.id().empty() && sharing == 0) return std::nullopt;
  if (!keep_ids_ && sharing == 0 && !may_be_target(event.id())) {
    event.set_id({});
    return std::nullopt;
  }

  std::string& id = key_;
  id.assign(event.id().empty() ? event.id() : as_name(event.id(), scratch_));
  const auto known = vertices_.find(id);
  const bool repeated = known != vertices_.end() && labels_[known->second].defined;
  if (repeated || !(keep_ids_ || targets_.contains(id))) id.clear();
  if (sharing != 0) {
    if (id.empty()) id = made_up_id(sharing);
    shared_ids_[sharing] = id;
  }
  event.set_id(arena.keep(as_written(id)));
  if (id.empty()) return std::nullopt;
  const std::optional<Vertex> vertex = vertex_for(id);
  if (vertex) labels_[*vertex].defined = true;
  return vertex;
}

std::optional<References::Vertex> References::refer(Event& reference, Arena& arena) {
  const bool made_up = reference.text().empty() && reference.sharing() != 0;
  if (!made_up && !reference.text().starts_with('#')) {
    dangling_ = true;
    return std::nullopt;
  }
  const std::string id(made_up ? shared_ids_[reference.sharing()] : target_of(reference));
  if (made_up || streaming_ || present_.contains(id)) {
    reference.replace_with(Event::leaf(Kind::reference, arena.keep('#' + as_written(id))));
  }
  return vertex_for(id);
}

std::string_view References::target_of(const Event& reference) {
  std::string_view id = reference.text().substr(1);
  const auto alias = aliases_.find(std::string(id));
  if (alias != aliases_.end()) id = alias->second;
  return as_name(id, scratch_);
}

std::optional<References::Vertex> References::vertex_for(std::string_view id) {
  std::string key(id);
  if (const auto known = vertices_.find(key); known != vertices_.end()) return known->second;
  if (streaming_ && labels_.size() >= most_tracked) return std::nullopt;
  const auto vertex = static_cast<Vertex>(labels_.size());
  labels_.push_back({&vertices_.emplace(std::move(key), vertex).first->first});
  return vertex;
}

std::string References::made_up_id(std::uint32_t sharing) const {
  std::string id =
      concat(made_up_prefix, std::to_string(formula_index_), ".", std::to_string(sharing));
  while (present_.contains(id) || targets_.contains(id) || vertices_.contains(id)) id += '_';
  return id;
}

std::string References::as_written(const std::string& id) const {
  return id.empty() || id.starts_with(id_prefix_) ? id : concat(id_prefix_, id);
}

void References::connect(std::optional<Vertex> from, std::optional<Vertex> to) {
  if (!from || !to || (streaming_ && edges_.size() >= 4 * most_tracked)) return;
  edges_.emplace_back(*from, *to);
}

std::size_t References::bytes() const {
  constexpr std::size_t entry = 80;
  return entry * (targets_.size() + present_.size() + aliases_.size() + shared_ids_.size() +
                  2 * labels_.size()) +
         edges_.size() * 2 * sizeof(edges_.front());
}

bool References::any_dangling() const {
  return dangling_ || std::any_of(labels_.begin(), labels_.end(),
                                  [](const Label& label) { return !label.defined; });
}

std::optional<std::string> References::find_cycle() const {
  if (edges_.empty()) return std::nullopt;
  std::vector<std::vector<Vertex>> successors(labels_.size());
  for (const auto& [from, to] : edges_) successors[from].push_back(to);

  enum class Visit : std::uint8_t { not_yet, under_way, done };
  std::vector<Visit> visits(labels_.size(), Visit::not_yet);
  std::vector<Vertex> path;
  for (Vertex root = 0; root < labels_.size(); ++root) {
    if (visits[root] == Visit::not_yet) path.push_back(root);
    while (!path.empty()) {
      std::vector<Vertex>& ahead = successors[path.back()];
      visits[path.back()] = ahead.empty() ? Visit::done : Visit::under_way;
      if (ahead.empty()) {
        path.pop_back();
        continue;
      }
      const Vertex next = ahead.back();
      ahead.pop_back();
      if (visits[next] == Visit::under_way) return *labels_[next].id;
      if (visits[next] == Visit::not_yet) path.push_back(next);
    }
  }
  return std::nullopt;
}

}  // namespace mathstream::object
