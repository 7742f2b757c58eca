#pragma once

#include <cstddef>
#include <deque>
#include <map>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "formats/fmathl/write/record.hpp"
#include "mathstream/options.hpp"
#include "write/term.hpp"

namespace mathstream::write::fmathl {

/// A linked list that grows at its end.
struct Links {
  Vertex* owner;
  std::string_view type = "ExpLink";
  /// The last link so far; 0 if there is none.
  Number last = 0;
};

/// Gives terms their nodes. A term's own statements come before those of its parts, which wait in
/// a queue, so depth needs no recursion.
class Builder {
 public:
  Builder(const Options& options, std::string_view separator)
      : mapping_(options.mapping), record_(separator, options.limits.held) {}

  [[nodiscard]] bool is_classic() const { return mapping_ == Mapping::classic; }
  Record& record() { return record_; }

  void start_record();
  /// Readies for `term` and its parts, which have to last until finish().
  void start(Term term);
  /// Writes all that waits, and lets go of the vertices from `first` on; see
  /// `Record::drop_settled`.
  void finish(std::size_t first, std::size_t open);

  /// The node of `term`: a new one, or that of its variable or of the target of its reference.
  Vertex& node_for(Term term);
  /// A new node that stands for no term of its own.
  Vertex& add_node(Vertex& owner, Number holder, std::string_view field, std::string_view type);
  void set_type(const Vertex& vertex, std::string_view type) {
    record_.set(vertex.number, "type", type);
  }

  /// Makes `term` a part of `owner`, in a field of `holder`, which is that node or one of its
  /// links.
  void put(Vertex& owner, Number holder, std::string_view field, Term term, bool in_scope = true);
  void put(Vertex& owner, std::string_view field, Term term) {
    put(owner, owner.number, field, term);
  }
  /// The same for a node that there is already.
  void put(Vertex& owner, std::string_view field, Vertex& part);
  Number add_link(Links& links);
  void append(Links& links, Term term) { put(*links.owner, add_link(links), "entry", term); }
  void put_list(Vertex& owner, Terms terms, std::string_view link = "ExpLink");
  /// Writes `binds`.
  void bind(Vertex& binder, Terms variables);
  /// Makes `application` an `Of` whose operator is one of `formats::fmathl::carrier`.
  void put_carrier(Vertex& application, const Symbol& carrier);
  /// Gives an `Of` its arguments, which are yet to be appended.
  Links start_arguments(Vertex& application);

 private:
  struct Task {
    Vertex* vertex;
    Term term;
  };
  /// A term with an id.
  struct Shared {
    Number number = 0;
    /// Until it is settled; then its free variables.
    Vertex* vertex = nullptr;
    std::vector<Number> free{};
  };

  Term target_of(Term term);
  Vertex& add_task(Term term);
  Vertex& variable_node(Term variable);
  Vertex& written_node(Number number, const std::vector<Number>& free);
  void write(Vertex& vertex, Term term);
  void write_leaf(Vertex& vertex, const Event& leaf);
  void write_carried(Vertex& vertex, const Symbol& carrier,
                     std::initializer_list<std::string_view> texts);

  Mapping mapping_;
  Record record_;
  std::deque<Task> tasks_;
  std::map<std::string, Number, std::less<>> variables_;
  /// The terms with an id in the one that is being written.
  std::unordered_map<std::string_view, Term> targets_;
  std::unordered_map<std::string, Shared> shared_;
  std::vector<std::string> unsettled_;
};

}  // namespace mathstream::write::fmathl
