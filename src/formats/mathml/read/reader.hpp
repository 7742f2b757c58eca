#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "formats/mathml/read/attributes.hpp"
#include "formats/mathml/read/frame.hpp"
#include "formats/mathml/read/shortcuts.hpp"
#include "formats/mathml/read/tokens.hpp"
#include "formats/openmath/read/reader.hpp"
#include "read/markup_recorder.hpp"
#include "read/reading.hpp"

namespace mathstream::read::mathml {

/// Turns the XML events of Content MathML into object events in the window. It keeps a frame for
/// each open element and nothing of those that have closed.
class Reader {
 public:
  explicit Reader(Reading& reading)
      : reading_(&reading),
        tokens_(reading),
        recorder_(reading.inherited, reading.diagnostics, reading.options.limits.held),
        openmath_(reading) {}

  void clear();
  void start(std::string_view name, tokenize::Attributes attributes);
  void end();
  void text(std::string_view text);
  Shortcuts shortcuts() { return {*this, *reading_, frames_, tokens_}; }
  /// How many objects the formula has had so far.
  [[nodiscard]] std::uint64_t objects() const { return frames_[0].terms; }

  /// The formula has failed for having presentation and content markup side by side.
  [[nodiscard]] bool is_mixed() const { return is_mixed_; }

  /// Presentation markup has stood beside content, or around it.
  [[nodiscard]] bool has_loose_markup() const { return loose_presentation_ || embedded_content_; }

  /// It has presentation markup at its top, so it may yet turn out so.
  [[nodiscard]] bool may_be_mixed() const {
    return loose_presentation_ || (frames_.size() > 2 && frames_[2].element->syntax == Syntax::row);
  }

  /// Whether an element that started now would be an operand, or the value of a qualifier.
  [[nodiscard]] bool expects_operand() const;
  /// Between these, another reader reads such an element. `term` is null if it gives none. With
  /// `has_universe_name`, it may have the variable that a rule would make up for a domain.
  void suspend(const Element& element);
  void resume(object::Node* term, bool has_universe_name);
  /// Between these, it reads one element for another reader. Null if that gives no term.
  void begin_operand();
  object::Node* end_operand();

  /// Gives up the lookahead of the open elements that began at `offset` or before, as far as it
  /// can. Returns where the first that still needs it starts.
  std::optional<Hold> settle(std::uint64_t offset);

 private:
  bool start_unframed(std::string_view name, const Element* element,
                      tokenize::Attributes attributes);
  const Element* unknown_element(std::string_view name);
  void start_nested_number(Frame& number);
  bool start_outermost(Frame& frame, const Attributes& attributes);
  void announce(Frame& parent, const Element& child);
  void open(Frame& frame, Frame& parent, std::string_view name, Attributes& attributes);
  void open_qualifier(Frame& frame, Frame& parent, const Attributes& attributes);
  void open_declaration(Frame& frame, const Attributes& attributes);

  bool end_unframed(Frame& frame);
  Child close(Frame& frame, Frame& parent);
  void close_declaration(const Frame& frame);
  void report(Frame& parent, const Frame& frame, const Child& child);
  void end_formula();
  bool settle(Frame& frame);

  Reading* reading_;
  Tokens tokens_;
  MarkupRecorder recorder_;
  openmath::Reader openmath_;
  const Frame document_{
      .element = vocabulary::find_element("math"), .role = Role::wrapper, .outermost = true};
  /// The first is `document_`.
  Frames frames_;
  std::size_t first_unreleased_ = 0;
  /// Of the open `bvar` or annotation.
  std::string text_;
  std::string declared_type_;
  /// Where presentation markup stands beside, or content markup inside, the other kind.
  std::optional<std::uint64_t> loose_presentation_;
  std::optional<std::uint64_t> embedded_content_;
  /// Query variables that stand at the top, where they may be part of presentation markup.
  std::uint64_t loose_queries_ = 0;
  bool is_mixed_ = false;
};

}  // namespace mathstream::read::mathml
