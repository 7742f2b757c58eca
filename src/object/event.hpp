#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <span>
#include <string_view>

#include "object/symbol.hpp"
#include "scan/padded.hpp"

namespace mathstream::object {

/// The vocabulary between readers and writers: OpenMath objects, in the order of their XML.
enum class Kind : std::uint8_t {
  // Leaves with a text.
  variable,   ///< A valid OpenMath name.
  integer,    ///< `-?[0-9]+` or `-?x[0-9A-F]+`
  real,       ///< An XML Schema double, as it was spelt.
  real_bits,  ///< Sixteen upper-case hexadecimal digits.
  string,
  bytes,      ///< Base64 with no white space.
  reference,  ///< A URI.
  // Other leaves.
  symbol,
  foreign,
  subtree,  ///< Stands for a whole term inside the window; a writer never sees one.
  // Each of these is closed by an `end`.
  object,       ///< One term.
  apply,        ///< A head and its operands.
  bind,         ///< A binder, `variables` and a body.
  variables,    ///< One or more variables, perhaps attributed.
  attribution,  ///< `pairs` and a term.
  pairs,        ///< A symbol and a value, once or more.
  error,        ///< A symbol and its arguments.
  end,
};

constexpr std::size_t index_of(Kind kind) { return static_cast<std::size_t>(kind); }
inline constexpr std::size_t kinds = index_of(Kind::end) + 1;

constexpr bool is_compound(Kind kind) { return kind >= Kind::object && kind < Kind::end; }

/// Content that is not OpenMath.
struct Foreign {
  std::string_view encoding;
  /// Well-formed XML content on one line, which declares every namespace that it uses.
  std::string_view markup;
};

struct Node;
struct Branches;

/// A step in an object. It points to its text and owns nothing.
class Event {
 public:
  static constexpr std::size_t short_size = Buffer::padding;

  static Event leaf(Kind kind, std::string_view text) {
    Event event(kind, text.data());
    event.size_ = static_cast<std::uint32_t>(text.size());
    return event;
  }
  static Event padded_leaf(Kind kind, scan::Padded text) {
    Event event = leaf(kind, text.text);
    event.is_short_ = text.text.size() <= short_size ? 1 : 0;
    return event;
  }
  static Event of(const Symbol* symbol) { return {Kind::symbol, symbol}; }
  static Event of(const Foreign* foreign) { return {Kind::foreign, foreign}; }
  static Event of(Node* subtree) { return {Kind::subtree, subtree}; }
  static Event begin(Kind kind) { return padded_leaf(kind, {{no_text.data(), 0}}); }
  static Event end(Kind kind) {
    Event event = begin(Kind::end);
    event.closes_ = kind;
    return event;
  }

  [[nodiscard]] Kind kind() const { return kind_; }
  /// What an `end` closes.
  [[nodiscard]] Kind closes() const { return closes_; }
  [[nodiscard]] std::string_view text() const { return {static_cast<const char*>(data_), size_}; }
  /// It is known that `short_size` bytes may be read where its text starts, and that they hold all
  /// of that.
  [[nodiscard]] bool is_short() const { return is_short_ != 0; }
  [[nodiscard]] const Symbol* symbol() const {
    return kind_ == Kind::symbol ? static_cast<const Symbol*>(data_) : nullptr;
  }
  [[nodiscard]] const Foreign& foreign() const { return *static_cast<const Foreign*>(data_); }
  [[nodiscard]] Node* subtree() const { return static_cast<Node*>(const_cast<void*>(data_)); }

  /// Of the event that begins a compound `Node`.
  [[nodiscard]] const Branches& branches() const { return *static_cast<const Branches*>(data_); }
  void set_branches(const Branches* branches) {
    data_ = branches;
    is_short_ = 0;
  }

  /// The bytes of text that it takes to write.
  [[nodiscard]] std::size_t text_size() const {
    if (kind_ == Kind::foreign) return foreign().markup.size();
    return kind_ == Kind::symbol ? symbol()->name.size() + symbol()->cdbase.size() : size_;
  }

  [[nodiscard]] std::string_view id() const { return {id_, id_size_}; }
  void set_id(std::string_view id) {
    id_ = id.data();
    id_size_ = static_cast<std::uint32_t>(id.size());
  }

  /// Becomes `other`, under its own id.
  void replace_with(Event other) {
    other.set_id(id());
    *this = other;
  }

  /// A reader's note of the markup that the event came from, for its own rules.
  [[nodiscard]] std::uint16_t origin() const { return origin_; }
  void set_origin(std::uint16_t origin) { origin_ = origin; }

  /// Ties a term that a rule repeats to the references that stand for it, until both get a name.
  [[nodiscard]] std::uint32_t sharing() const { return sharing_; }
  void set_sharing(std::uint32_t number) { sharing_ = number & INT32_MAX; }

 private:
  static constexpr std::array<char, short_size> no_text{};

  Event(Kind kind, const void* data) : data_(data), kind_(kind) {}

  const void* data_;
  const char* id_ = nullptr;
  std::uint32_t size_ = 0;
  std::uint32_t id_size_ = 0;
  std::uint32_t is_short_ : 1 = 0;
  std::uint32_t sharing_ : 31 = 0;
  std::uint16_t origin_ = 0;
  Kind kind_;
  Kind closes_ = Kind::end;
};

using Events = std::span<const Event>;

class EventSink {
 public:
  virtual ~EventSink() = default;
  /// The events are one object or a part of one. They, and what they point to, last only for the
  /// call.
  virtual void write(Events events) = 0;
};

inline void write_each_object(EventSink& sink, Events events) {
  while (!events.empty()) {
    const auto end = std::ranges::find_if(events.first(events.size() - 1), [](const Event& event) {
      return event.closes() == Kind::object;
    });
    const Events part(events.begin(), end + 1);
    sink.write(part);
    events = events.subspan(part.size());
  }
}

}  // namespace mathstream::object
