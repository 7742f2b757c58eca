#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <string_view>
#include <vector>

#include "support/buffer.hpp"

namespace mathstream::write::fmathl {

using Number = std::uint64_t;

/// A node of the record that is an expression, and so has free variables.
struct Vertex {
  struct Part {
    Vertex* vertex;
    /// The node's own variables are bound in it.
    bool in_scope;
  };
  enum class Visit : std::uint8_t { not_yet, under_way, done };

  Number number = 0;
  std::vector<Part> parts{};
  std::vector<Number> binds{};
  /// Of the parts that have been absorbed; once it is done, `free` has all.
  std::vector<Number> free{};
  std::vector<Number> free_in_scope{};
  /// The size of those two when they last had no repeats.
  std::size_t distinct = 0;
  Visit visit = Visit::not_yet;
  /// It needs no `free`: it has that already, or is a list of variables.
  bool is_written = false;
};

/// Writes the statements of one record, and works out the free variables of its nodes.
class Record {
 public:
  /// `separator` stands between statements. `most_held` bounds the bytes of the lists of free
  /// variables.
  Record(std::string_view separator, std::size_t most_held);

  void start();
  Number fresh_number() { return ++last_number_; }
  /// A vertex lasts until it has been settled.
  Vertex& add_vertex(Number number);

  /// Each node repeats the free variables of its parts, which is quadratic in a deep term. They
  /// follow from the rest, so once there is no room for `count` more the record goes without.
  bool can_list(std::size_t count);
  [[nodiscard]] bool omits_free() const { return omits_free_; }

  void set(Number subject, std::string_view field, std::string_view atom);
  void set(Number subject, std::string_view field, Number object);
  /// Writes `$1.field.$2=$2`.
  void set_member(Number subject, std::string_view field, Number variable);
  /// Makes `number` a constant.
  void set_value(Number number, std::string_view type, std::string_view value);
  /// Gives `subject` a field with a new `String`.
  void set_string(Number subject, std::string_view field, std::string_view value);

  /// Writes the values, and the free variables of the vertices from `first` on, which are whole.
  void settle(std::size_t first);
  /// Lets go of the settled vertices. The `open` last ones before them take in their variables.
  void drop_settled(std::size_t first, std::size_t open);
  /// Moves what has been written to `out`.
  void flush(Buffer& out);

 private:
  Buffer& statement(Buffer& to);
  void absorb(Vertex& vertex);
  void finish(Vertex& vertex);
  void find_free(Vertex& root);
  void write_free(const Vertex& vertex);

  std::string_view separator_;
  std::size_t most_listed_;
  std::size_t room_ = 0;
  bool omits_free_ = false;
  Number last_number_ = 0;
  /// The list of no variables, once there is one.
  Number empty_list_ = 0;
  std::deque<Vertex> vertices_;
  std::vector<std::pair<Vertex*, std::size_t>> path_;
  Buffer text_;
  Buffer values_;
  bool has_begun_ = false;
};

}  // namespace mathstream::write::fmathl
