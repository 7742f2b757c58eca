#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/mathml/read/attributes.hpp"
#include "formats/mathml/read/frame.hpp"
#include "formats/mathml/read/layout_digest.hpp"
#include "read/markup_recorder.hpp"
#include "rules/reserved_names.hpp"
#include "support/buffer.hpp"

namespace mathstream::read::mathml {

/// Reads the elements that hold text: `ci`, `cn`, `csymbol`, `cs`, `cbytes`, and presentation
/// markup where an operand is expected. One is open at a time.
class Tokens {
 public:
  explicit Tokens(Reading& reading)
      : reading_(&reading),
        recorder_(reading.inherited, reading.diagnostics, reading.options.limits.held) {}

  void clear();
  void start(Frame& frame, std::string_view name, Attributes& attributes);
  void start_descendant(Frame& frame, std::string_view name, tokenize::Attributes attributes);
  void end_descendant(Frame& frame);
  void text(std::string_view text);
  /// `is_head` says that it is the first child of an application.
  Child end(const Frame& frame, bool is_head);

  /// Whether the open token is a `cn` whose parts are elements, starting with `child`.
  [[nodiscard]] bool has_nested_parts(const Frame& frame, const Element* child) const;
  [[nodiscard]] std::string_view type() const { return type_.view(); }

  /// Pushes the variable that `text` names, with the type that was declared for it.
  Child push_variable(std::string_view text, bool has_own_type);
  void declare(std::string_view name, std::string_view type);
  /// Pushes each declared variable.
  void push_declarations();

  [[nodiscard]] bool has_declarations() const { return !declared_types_.empty(); }
  rules::ReservedNames& reserved_names() { return reserved_names_; }

 private:
  /// The content of a token, or of a `cn` between its `sep` elements.
  struct Part {
    std::string text;
    /// Empty if it is plain text.
    std::string markup;
    /// Of the markup.
    std::uint64_t layout = 0;
    bool is_lone_number = false;
  };

  static constexpr std::size_t longest_usual_token = 4096;

  void start_symbol(Attributes& attributes);
  void start_number(Attributes& attributes);
  void start_markup();
  void record_loose_text();
  void end_text_run();
  void end_part();
  void require_room_for_name(Syntax syntax) const;
  Child push_part(Syntax syntax, const Part& part, std::string_view number_type);
  Child push_leaf(Syntax syntax, const Part& part, std::string_view number_type);
  Child push_name(std::string_view name, bool has_own_type);
  Child push_marked_up(Syntax syntax, const Part& part, std::string_view number_type);
  [[nodiscard]] bool is_number(Syntax syntax, const Part& part) const;
  Child push_named_by_layout(Syntax syntax, const Part& part);
  Child push_symbol(const Symbol* symbol);
  Child push_compound_number();
  void push_parts(const Symbol* constructor);
  void begin_typed(std::string_view type);

  // dialect_tokens.cpp
  void start_dialect(const Frame& frame, std::string_view name);
  /// Nothing if the token is presentation markup after all.
  std::optional<Child> end_dialect(const Frame& frame, bool is_head);
  Child push_query_variable();

  Reading* reading_;
  MarkupRecorder recorder_;
  LayoutDigest layout_;
  rules::ReservedNames reserved_names_;
  std::map<std::string, std::string, std::less<>> declared_types_;

  Part part_;
  std::vector<Part> earlier_parts_;
  bool recording_ = false;
  bool in_separator_ = false;
  /// Inside markup, white space around an element is layout and no part of the name.
  std::size_t run_start_ = 0;
  /// Beside the markup of a token, since its last element.
  std::string loose_text_;
  Buffer type_;
  Buffer base_;
  Buffer cd_;
  Buffer name_;
  Buffer mtext_name_;
  Buffer element_name_;
  std::string_view query_namespace_;
  unsigned unnamed_queries_ = 0;
  const Symbol* defined_as_ = nullptr;
};

}  // namespace mathstream::read::mathml
