#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>

#include "scan/kernels.hpp"
#include "scan/spelling.hpp"

namespace mathstream::scan {

/// Whose rules a document follows. Where that is unknown, each doubt is settled so that more
/// formulas are found.
enum class Markup : std::uint8_t { unknown, html, xml };

/// What a `<` starts.
struct Tag {
  enum class Type : std::uint8_t {
    start,
    empty,  ///< `<name/>`
    end,
    opaque,       ///< A comment or CDATA section, up to `terminator`.
    instruction,  ///< `<?...?>`
    doctype,      ///< `<!` and a letter.
    text,         ///< Nothing: the `<` is a character.
    unfinished,   ///< The text ends before one can tell.
  };

  Type type = Type::unfinished;
  /// An attribute is written as only HTML allows, or has a `<` in its value. Only
  /// `TagReader::read_closely` is sure to notice.
  bool irregular = false;
  /// No value has a `<` or an `&`. It may be false even so.
  bool is_plain = false;
  std::string_view name;
  std::string_view terminator;
  std::size_t begin = 0;
  /// Past the `>` of a tag or instruction; past the opening of anything else.
  std::size_t end = 0;

  [[nodiscard]] bool opens() const { return type == Type::start || type == Type::empty; }
};

struct RawAttribute {
  std::string_view name;
  std::string_view value;
};

/// Reads tags as leniently as HTML does, without checking or decoding them.
class TagReader {
 public:
  TagReader(std::string_view text, const Kernels& kernels, Quotes quotes = Quotes::plain)
      : text_(text), kernels_(&kernels), quotes_(quotes) {}

  [[nodiscard]] std::string_view text() const { return text_; }
  [[nodiscard]] const Kernels& kernels() const { return *kernels_; }
  /// The same reader, blind from `end` on.
  [[nodiscard]] TagReader up_to(std::size_t end) const {
    return {text_.substr(0, end), *kernels_, quotes_};
  }

  /// The offset of the next `<`, or the size of the text.
  [[nodiscard]] std::size_t find_markup(std::size_t from) const {
    if (from < text_.size() && text_[from] == '<') return from;
    return kernels_->find_either(text_, from, '<', '<');
  }
  /// `at` is the offset of a `<`, or the size of the text.
  [[nodiscard]] Tag read(std::size_t at) const;
  [[nodiscard]] Tag read_closely(std::size_t at) const;
  /// False for most tags that declare none.
  [[nodiscard]] bool may_declare_namespace(const Tag& tag) const;

  template <typename Visit>
  void for_each_attribute(const Tag& tag, Visit visit) const {
    Tag ignored;
    std::size_t at = tag.begin + 1 + tag.name.size();
    while (const std::optional<RawAttribute> attribute = next_attribute(at, ignored)) {
      visit(*attribute);
    }
  }

 private:
  bool read_usual(std::size_t at, Tag& tag) const;
  [[nodiscard]] Tag read_instruction(std::size_t at) const;
  [[nodiscard]] Tag read_declaration(std::size_t at) const;
  std::optional<RawAttribute> next_attribute(std::size_t& at, Tag& tag) const;
  std::optional<RawAttribute> usual_attribute(std::size_t& at) const;
  std::optional<RawAttribute> any_attribute(std::size_t& at, Tag& tag) const;
  [[nodiscard]] std::size_t end_of_name(std::size_t at) const;
  template <typename Stops>
  [[nodiscard]] std::size_t find(std::size_t from, Stops stops) const;
  std::string_view read_value(std::size_t& at, Tag& tag) const;

  std::string_view text_;
  const Kernels* kernels_;
  Quotes quotes_;
};

/// Elements that HTML writes with no end tag.
bool is_void_element(std::string_view name);

}  // namespace mathstream::scan
