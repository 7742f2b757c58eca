#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "formats/fmathl/statements.hpp"
#include "formats/fmathl/types.hpp"
#include "object/terms.hpp"
#include "support/diagnostics.hpp"

namespace mathstream::read::fmathl {

using formats::fmathl::Sense;
using formats::fmathl::Type;

struct Cell;

/// What a field holds: a node, or else an atom.
struct Field {
  std::string_view name;
  Cell* cell = nullptr;
  std::string_view atom{};
  std::size_t offset = 0;
};

/// A node of the semantic memory.
struct Cell {
  enum class Visit : std::uint8_t { not_yet, under_way, done };

  std::uint64_t number = 0;
  /// Of its type, or of its first mention.
  std::size_t offset = 0;
  const Type* type = nullptr;
  std::optional<std::string> value{};
  std::vector<Field> fields{};
  /// The variables given as `binds.$3=$3`, or for a `VarList` as `$3=$3`.
  std::vector<Field> members{};
  bool is_referred_to = false;
  /// It lists free variables, which follow from the rest and are not read.
  bool lists_free = false;

  // What the reader makes of it.
  /// The fields of its links, in order.
  std::vector<Field> items{};
  std::uint64_t uses = 0;
  Visit visit = Visit::not_yet;
  object::Node* term = nullptr;

  [[nodiscard]] const Field* find(std::string_view name) const;
  /// The node in a field, if it has that field and the node has that sense.
  [[nodiscard]] const Cell* find(std::string_view name, Sense sense) const;
  /// Of a constant or a `MathString`, or the name of a variable.
  [[nodiscard]] std::optional<std::string_view> text() const;
  [[nodiscard]] std::string name() const { return '$' + std::to_string(number); }
  /// Throws a `Fault` that names the node.
  [[noreturn]] void refuse(std::string_view why) const;
};

/// The nodes of one record, checked against the typesheet. Throws a `Fault`.
class Memory {
 public:
  Memory(std::string_view text, std::size_t most_bytes);

  /// In the order of their first mention.
  [[nodiscard]] std::deque<Cell>& cells() { return cells_; }

 private:
  Cell& cell(std::uint64_t number, std::size_t offset);
  void take_field(Cell& subject, const formats::fmathl::Statement& statement);
  void mark_referred();
  void spend(std::size_t bytes, std::size_t offset);

  std::size_t room_;
  std::deque<Cell> cells_;
  std::unordered_map<std::uint64_t, Cell*> by_number_;
};

}  // namespace mathstream::read::fmathl
