#pragma once

#include <cstddef>

#include "formats/presentation/grouping/brackets.hpp"
#include "formats/presentation/markup/elements.hpp"
#include "formats/presentation/markup/token_stack.hpp"
#include "formats/presentation/parse/builder.hpp"
#include "formats/presentation/parse/parser.hpp"
#include "read/edges.hpp"

namespace mathstream::presentation {

/// Reads the meaning of presentation markup. It holds a whole expression in the window's arena and
/// sweeps over its rows three times: to group tokens into names and brackets, to gather evidence,
/// and to parse. No step recurses, and each takes time linear in the expression.
class Reader {
 public:
  Reader(const Options& options, object::Window& window, object::Assembler& assembler,
         Diagnostics& diagnostics);

  /// Starts on another formula.
  void clear();
  /// Between these, an expression's XML events go to `elements()`. An expression may hold content
  /// markup that holds another.
  void begin_expression();
  /// Null if the expression shows nothing.
  Node* end_expression();
  /// Before each piece of an equation that is read as one expression. The last has its `edges`.
  void start_piece(const read::Edges* edges);
  /// Of the last expression.
  [[nodiscard]] const read::Edges& edges() const { return edges_; }
  /// Says that the formula has a query variable, which is declared in this namespace.
  void note_query(std::string_view uri);
  ElementReader& elements() { return elements_; }

  [[nodiscard]] const Inference& inference() const { return builder_.inference; }
  /// Whether a name of the last expression starts with this Latin letter.
  [[nodiscard]] bool has_letter(char32_t letter) const {
    return (builder_.evidence.letters & letter_bit(letter)) != 0;
  }

 private:
  Builder builder_;
  TokenStack stack_;
  ElementReader elements_;
  BracketMatcher brackets_;
  RowParser parser_;
  /// For each open expression, how many rows there were before it.
  Stack<std::size_t> first_rows_;
  /// Of the expressions that have ended.
  std::uint64_t earlier_unresolved_ = 0;
  Stack<Row*> grouped_rows_;
  /// Where each piece starts among the tokens.
  Stack<std::size_t> pieces_;
  read::Edges edges_;
  /// Empty unless the formula has a query variable.
  std::string_view query_namespace_;
};

}  // namespace mathstream::presentation
