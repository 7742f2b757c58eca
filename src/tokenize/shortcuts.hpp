#pragma once

#include <array>
#include <concepts>
#include <cstdint>
#include <string_view>

#include "support/stack.hpp"
#include "tokenize/handler.hpp"

namespace mathstream::tokenize {

/// Its texts are padded (`scan::Padded`) and last as long as the formula, so they need no copies.
struct StartTag {
  std::string_view name;
  Attributes attributes;
  std::uint64_t offset = 0;
};

/// A formula, or a part of one, in which a reader takes the usual markup by itself.
struct Stretch {
  /// It is padded.
  const char* begin = nullptr;
  /// Its last byte. That is `>`, which stops every scan, so they need no other bound.
  const char* last = nullptr;
  /// Of `begin`, in the formula.
  std::uint64_t offset = 0;
  /// The names of the open elements, to which the reader adds those that it leaves open. Null if
  /// the formula streams: only whole terms are taken then, and their texts are copied.
  Stack<std::string_view>* open = nullptr;
  /// If the formula streams, this is set to where the usual markup ends, which may be in a term.
  const char** reached = nullptr;

  [[nodiscard]] std::uint64_t offset_of(const char* at) const {
    return offset + static_cast<std::size_t>(at - begin);
  }
};

/// A name that the lane looks for before it scans one.
class UsualName {
 public:
  consteval UsualName(const char* name)
      : size_(std::string_view(name).copy(padded_.data(), padded_.size())) {}
  [[nodiscard]] constexpr std::string_view view() const { return {padded_.data(), size_}; }

 private:
  std::array<char, 16> padded_{};
  std::size_t size_;
};

/// A reader's short ways for the usual events, which the fast lane tries before its `Handler`.
/// Each either does just what the handler would have, with no fault, or nothing.
template <typename Taker>
concept Shortcuts =
    requires(Taker taker, const StartTag& tag, std::string_view word, const Stretch& stretch) {
      // The commonest first.
      { Taker::usual_elements.size() + Taker::usual_attributes.size() };
      // Any number of tags from a `<` that starts no end tag. Gives the place after them, or null
      // to make the lane give up.
      { taker.take_run(stretch.begin, stretch) } -> std::same_as<const char*>;
      // A whole element that holds nothing, or one word, with perhaps white space around it.
      { taker.take_leaf(tag, word) } -> std::same_as<bool>;
      { taker.take_start(tag) } -> std::same_as<bool>;
      { taker.take_end() } -> std::same_as<bool>;
      // If not, white space between tags is dropped unseen.
      { taker.keeps_space() } -> std::same_as<bool>;
    };

/// Leaves every event to the handler.
struct NoShortcuts {
  static constexpr std::array<UsualName, 0> usual_elements{};
  static constexpr std::array<UsualName, 0> usual_attributes{};

  static const char* take_run(const char* at, const Stretch& /*stretch*/) { return at; }
  static bool take_leaf(const StartTag& /*tag*/, std::string_view /*word*/) { return false; }
  static bool take_start(const StartTag& /*tag*/) { return false; }
  static bool take_end() { return false; }
  static bool keeps_space() { return true; }
};

}  // namespace mathstream::tokenize
