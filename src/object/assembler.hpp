#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "object/event.hpp"
#include "object/references.hpp"
#include "object/window.hpp"
#include "support/diagnostics.hpp"

namespace mathstream::object {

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
  /// Notes a term that a rule took apart, so that a reference to it can still be given its value.
  void retire(Node* term);

  /// Writes the events before `mark`, of a formula too long to be held back.
  void release(Window::Mark mark);
  /// Frees the memory of everything released. The window must be empty.
  void recycle();
  /// Writes the rest, unless the references fail the formula.
  void finish(bool is_one_term);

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

  [[nodiscard]] bool has_any_id() const { return window_->has_ids() || !object_id_.empty(); }
  void unfold(Events events);
  void unfold(Node* root);
  void enter(const Node* node);
  void step_in_chain(Visit& chain);
  Node* stand_in(const Event& event);
  void add(const Event& event);
  void hand_over_aliases();
  void resolve_part();

  Window* window_;
  Diagnostics* diagnostics_;
  EventSink* sink_ = nullptr;
  References references_;
  bool keep_ids_ = false;
  bool committed_ = false;
  bool has_references_ = false;
  bool has_ids_ = false;
  std::size_t depth_ = 0;
  std::string object_id_;
  std::vector<Event> ready_;
  std::vector<Alias> aliases_;
  Stack<Visit> path_;
  /// By sharing number: the term has been written, so further uses refer to it.
  std::vector<bool> written_;
  std::unordered_map<std::string_view, Node*> retired_;
};

}  // namespace mathstream::object
