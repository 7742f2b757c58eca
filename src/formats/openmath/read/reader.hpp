#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/openmath/read/symbol_cache.hpp"
#include "read/markup_recorder.hpp"
#include "read/reading.hpp"
#include "support/buffer.hpp"
#include "support/stack.hpp"
#include "tokenize/shortcuts.hpp"

namespace mathstream::read::openmath {

/// Checks the XML format of OpenMath against its grammar and puts its events in the window. The
/// outermost element is an `OMOBJ` or any term.
class Reader {
 public:
  explicit Reader(Reading& reading)
      : reading_(&reading),
        recorder_(reading.inherited, reading.diagnostics, reading.options.limits.held) {}

  void clear() {
    open_.clear();
    typed_leaves_.clear();
    bases_.clear();
  }
  void start(std::string_view name, tokenize::Attributes attributes);
  void end();
  void text(std::string_view text);

  // The `tokenize::Shortcuts`: an object, and its terms that are spelt as usual and have no id.
  static constexpr std::array<tokenize::UsualName, 0> usual_elements{};
  static constexpr std::array<tokenize::UsualName, 0> usual_attributes{};
  const char* take_run(const char* at, const tokenize::Stretch& stretch);
  static bool take_leaf(const tokenize::StartTag& /*tag*/, std::string_view /*word*/) {
    return false;
  }
  static bool take_start(const tokenize::StartTag& /*tag*/) { return false; }
  bool take_end();
  [[nodiscard]] bool keeps_space() const { return !is_compound(open_.back().kind); }

  [[nodiscard]] bool idle() const { return open_.empty(); }
  [[nodiscard]] std::optional<Hold> hold() const;

 private:
  /// What an element is in MMT's dialect.
  enum class Extension : std::uint8_t { none, metadata, literal, typed };

  struct Open {
    object::Kind kind;
    /// It has to be a variable, under any attributions.
    bool is_bound;
    Extension extension;
    std::uint64_t offset;
    std::uint64_t children = 0;
  };
  /// MMT's `base`, on the element that was opened at this depth and offset.
  struct Base {
    std::size_t depth;
    std::uint64_t offset;
    std::string uri;
  };

  static std::optional<std::string_view> find(tokenize::Attributes attributes,
                                              std::string_view name) {
    for (const tokenize::Attribute& attribute : attributes) {
      if (attribute.name == name) return attribute.value;
    }
    return std::nullopt;
  }

  [[nodiscard]] bool in_foreign() const {
    return !open_.empty() && open_.back().kind == object::Kind::foreign;
  }
  const char* take_root(const char* tag, const tokenize::Stretch& stretch);
  bool admit(object::Kind kind, std::string_view name);
  void start_leaf(object::Kind kind, tokenize::Attributes attributes);
  void end_leaf(const Open& leaf);
  std::optional<object::Event> symbol(tokenize::Attributes attributes);
  std::optional<object::Event> real(tokenize::Attributes attributes);
  std::optional<std::string_view> required(tokenize::Attributes attributes, std::string_view name);
  std::string_view name_from(std::string_view text);

  // mmt.cpp
  void start_mmt_element(std::string_view name, tokenize::Attributes attributes);
  void end_mmt_element(const Open& element);
  void hold_leaf();
  void start_type();
  void start_literal(std::string_view name, tokenize::Attributes attributes);
  void note_base(tokenize::Attributes attributes);
  void drop_closed_bases();
  std::optional<object::Event> mmt_symbol(std::string_view module, tokenize::Attributes attributes);
  const object::Symbol* symbol_in_module(std::string_view base, std::string_view module,
                                         std::string_view name);

  Reading* reading_;
  MarkupRecorder recorder_;
  Stack<Open> open_;
  /// The outermost open element that a writer needs whole, by its depth; 0 if there is none.
  std::size_t held_depth_ = 0;
  Hold hold_{};
  /// Of the open leaf.
  Buffer id_;
  std::string encoding_;
  std::string text_;
  /// Those whose types are being read.
  Stack<object::Event> typed_leaves_;
  std::vector<Base> bases_;
  /// Made when it is first needed.
  std::unique_ptr<SymbolCache> symbols_;
};

}  // namespace mathstream::read::openmath
