#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <unordered_set>
#include <utility>
#include <vector>

#include "object/event.hpp"
#include "support/arena.hpp"

namespace mathstream::object {

/// Settles the ids and references of one formula: each id that is written is valid and written
/// once, each reference follows its target's new name, and cycles come to light.
class References {
 public:
  /// `formula_index` keeps made-up ids apart between the formulas of a document, and `id_prefix`
  /// keeps a result's ids apart from those of its source where both stay.
  void start(std::uint64_t formula_index, std::string_view id_prefix);

  /// Notes that `alias` is a second id of the term whose id is `id`.
  void add_alias(std::string_view alias, std::string_view id);

  /// Resolves a whole formula. Without `keep_ids`, only the targets of references keep theirs.
  void resolve_whole(std::span<Event> events, bool keep_ids, Arena& arena);
  /// The same in three passes, each over all of the formula in any runs.
  void note_targets(Events events);
  void note_ids(Events events, bool keep_ids);
  void resolve(std::span<Event> events, Arena& arena);
  /// Lets the last pass start again.
  void rewind();
  /// Resolves the next part of a formula. Every id stays, since any may be a target later.
  void resolve_part(std::span<Event> events, Arena& arena);
  /// No term that a rule has repeated so far will be used again.
  void forget_shared();

  /// Roughly the memory that its tables, and the search for a cycle, take.
  [[nodiscard]] std::size_t bytes() const;
  [[nodiscard]] bool any_dangling() const;
  /// The id of a term that contains itself, if there is one.
  [[nodiscard]] std::optional<std::string> find_cycle() const;

 private:
  using Vertex = std::uint32_t;
  struct Label {
    /// A key of `vertices_`.
    const std::string* id;
    bool defined = false;
  };
  struct Enclosing {
    Vertex vertex;
    std::size_t depth;
  };

  void clear();
  /// False for most ids that nothing refers to, at little cost.
  [[nodiscard]] bool may_be_target(std::string_view id) const;
  /// False for most events, which only lose any id.
  [[nodiscard]] bool is_involved(const Event& event) const;
  std::optional<Vertex> define(Event& event, Arena& arena);
  std::optional<Vertex> refer(Event& reference, Arena& arena);
  std::string_view target_of(const Event& reference);
  std::optional<Vertex> vertex_for(std::string_view id);
  std::string made_up_id(std::uint32_t sharing) const;
  [[nodiscard]] std::string as_written(const std::string& id) const;
  void connect(std::optional<Vertex> from, std::optional<Vertex> to);

  std::uint64_t formula_index_ = 0;
  std::string_view id_prefix_;
  bool is_used_ = false;
  bool streaming_ = false;
  bool keep_ids_ = false;
  std::size_t depth_ = 0;
  std::vector<Label> labels_;
  std::unordered_map<std::string, Vertex> vertices_;
  std::unordered_map<std::string, std::string> aliases_;
  std::unordered_map<std::uint32_t, std::string> shared_ids_;
  /// Of a whole formula: the ids that it refers to, and of its own those that could clash or
  /// are referred to.
  std::unordered_set<std::string> targets_;
  std::unordered_set<std::string> present_;
  std::uint64_t target_sketches_ = 0;
  /// The first term contains the second, or refers to it.
  std::vector<std::pair<Vertex, Vertex>> edges_;
  std::vector<Enclosing> enclosing_;
  bool dangling_ = false;
  std::string scratch_;
  std::string key_;
};

}  // namespace mathstream::object
