#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "object/event.hpp"
#include "object/layout_names.hpp"
#include "object/references.hpp"
#include "object/window.hpp"
#include "support/diagnostics.hpp"

namespace mathstream::object {

/// What it takes to write a format, which decides how a large term is handed over.
struct WritingCost {
  /// The memory for each event that is held: itself, its part of the writer's plan, and its markup.
  std::size_t bytes_per_event = 0;
  /// A term that comes in runs is spelt in a more general form.
  bool prefers_whole = false;
};

/// Lets events out of the window: makes each outermost term an object, unfolds subtrees, and
/// settles ids and references.
class Assembler {
 public:
  Assembler(Window& window, Diagnostics& diagnostics)
      : window_(&window), diagnostics_(&diagnostics) {}

  void start(EventSink& sink, std::uint64_t formula_index, bool keep_ids,
             std::string_view id_prefix);

  /// Gives the term at `mark` an id, or a second one.
  void label(Window::Mark mark, std::string_view id);
  void label_object(std::string_view id) { object_id_ = id; }
  void set_object_origin(std::uint16_t origin) { object_origin_ = origin; }
  /// Notes a term that a rule took apart, so that a reference to it can still be given its value.
  void retire(Node* term);

  /// The name to read `name` by, if it has this layout. It is settled as it is written.
  std::string name_with_layout(std::string_view name, std::uint64_t layout) {
    window_->note_unsettled();
    return layout_names_.provisional(name, layout);
  }
  /// To be called before a release, by a reader that may give such names.
  void expect_layouts() { expects_layouts_ = true; }

  /// Writes the events before `mark`, of a formula too long to be held back.
  void release(Window::Mark mark, WritingCost cost);
  /// Frees the memory of everything released. The window must be empty.
  void recycle();
  /// Writes the rest, unless the references fail the formula.
  void finish(bool is_one_term);
  /// The same for a window that is large, in bounded memory. It may fail the formula for that.
  void finish_large(bool is_one_term, WritingCost cost);

  /// Whether any of the formula has been written.
  [[nodiscard]] bool committed() const { return committed_; }

 private:
  struct Alias {
    std::string_view alias;
    std::string_view id;
  };
  struct Visit {
    Nodes children;
    std::size_t step;
    Kind kind;
    bool is_chain;
  };

  /// What is done with each run of events as it is unfolded.
  enum class Pass : std::uint8_t { measure, note_ids, try_references, write };
  /// The memory that a writer would take for all the events, and for the most that it needs at
  /// once.
  struct Demand {
    std::size_t whole = 0;
    std::size_t largest_group = 0;
    std::size_t group = 0;
    std::size_t depth_in_group = 0;
  };

  // A streamed formula is written in runs of this many events, which bounds the output in memory.
  static constexpr std::size_t run_length = 4096;

  [[nodiscard]] bool has_any_id() const { return window_->has_ids() || !object_id_.empty(); }
  void unfold(Events events);
  void unfold(Node* root);
  void enter(const Node* node);
  void step_in_chain(Visit& chain);
  Node* stand_in(const Event& event);
  std::size_t add_plain(Events events);
  void add(const Event& event);
  void hand_over_aliases();
  [[nodiscard]] bool is_as_read(bool is_one_term) const;
  [[nodiscard]] bool needs_resolving() const { return has_references_ || (keep_ids_ && has_ids_); }
  bool check_references();
  void settle_names();
  void write_ready();

  // large_terms.cpp
  bool plan_runs(Events events, WritingCost cost);
  void rehearse(Events events, Pass pass);
  void take_run();
  void end_run();
  void measure_run();
  void give_back_memory();

  Window* window_;
  Diagnostics* diagnostics_;
  EventSink* sink_ = nullptr;
  References references_;
  LayoutNames layout_names_;
  bool expects_layouts_ = false;
  bool keep_ids_ = false;
  bool committed_ = false;
  bool has_references_ = false;
  bool has_ids_ = false;
  std::size_t depth_ = 0;
  std::string object_id_;
  std::uint16_t object_origin_ = 0;
  Stack<Event> ready_;
  /// So many events in `ready_` are handed to the pass at once.
  std::size_t longest_run_ = SIZE_MAX;
  Pass pass_ = Pass::write;
  WritingCost cost_;
  Demand demand_;
  /// For what is made for the events in `ready_`.
  Arena scratch_;
  std::vector<Alias> aliases_;
  Stack<Visit> path_;
  /// By sharing number: the term has been written, so further uses refer to it.
  std::vector<bool> written_;
  std::unordered_map<std::string_view, Node*> retired_;
};

}  // namespace mathstream::object
