#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "formats/presentation/markup/tables.hpp"
#include "formats/presentation/markup/tags.hpp"
#include "formats/presentation/markup/token_stack.hpp"
#include "tokenize/handler.hpp"

namespace mathstream::presentation {

/// Turns the XML events of presentation markup into rows of tokens. It forgets how the producer
/// grouped them, since that is as often wrong as right.
class ElementReader {
 public:
  /// With `prefers_content`, the content branch of a `semantics` element is the one that is read.
  ElementReader(const Lexicon& lexicon, TokenStack& stack, bool prefers_content)
      : lexicon_(&lexicon), stack_(&stack), prefers_content_(prefers_content) {}

  void clear();
  /// Starts a row of its own, though elements may be open.
  void begin_row();
  Row* end_row();

  /// `name` has no prefix.
  void start(std::string_view name, Tag tag, tokenize::Attributes attributes);
  void end();
  void text(std::string_view text);
  /// To be called at each tag, since text comes in pieces of any size.
  void end_text() {
    if (!loose_text_.empty()) push_loose_text();
  }
  /// A whole `mi`, `mn`, `mo` or `mtext`, whose text lasts. False if it needs the calls above.
  bool take_leaf(Tag tag, tokenize::Attributes attributes, std::string_view text);
  /// Content markup in the place of an element.
  void add_term(Node* term);

  /// Whether an element that started now would be read as one.
  [[nodiscard]] bool reads_elements() const;
  [[nodiscard]] bool keeps_space() const { return holds_text(frames_.back().tag); }

 private:
  struct Frame {
    Tag tag;
    Style style;
    /// Its tokens, and those of the row that they stand in, start here.
    std::uint32_t first;
    std::uint32_t row_start;
    /// What it has on the stacks of rows, cells and arguments starts here.
    std::uint32_t first_row;
    std::uint32_t first_cell;
    std::uint32_t first_argument;
    std::uint32_t children = 0;
    /// Open descendants that have no frames.
    std::uint32_t nested = 0;
    /// Of `maction`, the child that shows. Of others, the space after them.
    std::uint32_t number = 0;
    const Link* link = nullptr;
    std::string_view intent{};
    std::string_view argument{};
    /// Its name, its notation, or its closing bracket.
    std::string_view detail{};
    std::string_view separators{};
  };

  Frame& push_frame(Tag tag);
  [[nodiscard]] bool shows_next_child() const;
  void start_child(Frame& parent, Tag child);
  void end_child(Frame& parent, const Frame& child);
  void read_attribute(Frame& frame, const tokenize::Attribute& attribute, tokenize::Attributes all);
  void open(Frame& frame, std::string_view name, tokenize::Attributes attributes);
  void open_fence(Frame& frame, tokenize::Attributes attributes);
  void open_annotation(Frame& frame, tokenize::Attributes attributes);
  void start_cell(bool starts_line);
  void end_cell();
  void close(Frame& frame);
  void close_table(const Frame& frame);
  void follow_intent(const Frame& frame);
  void push_text(Frame& frame);
  void push_loose_text();
  void push_sign(std::string_view text);
  std::string_view keep(std::string_view text) { return stack_->arena().keep(text); }

  const Lexicon* lexicon_;
  TokenStack* stack_;
  bool prefers_content_;
  Stack<Frame> frames_;
  Stack<Row*> rows_;
  Stack<Cell> cells_;
  /// The elements with `arg` that no `intent` has claimed yet.
  Stack<NamedRow> arguments_;
  std::size_t open_intents_ = 0;
  /// Of the open token element.
  std::string text_;
  /// Text that is in no token is shown all the same.
  std::string loose_text_;
};

}  // namespace mathstream::presentation
