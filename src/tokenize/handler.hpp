#pragma once

#include <cstdint>
#include <span>
#include <string_view>

namespace mathstream::tokenize {

struct Attribute {
  std::string_view name;
  std::string_view value;
};
using Attributes = std::span<const Attribute>;

/// An element with nothing in it, or one word with perhaps white space around it.
struct Leaf {
  std::string_view name;
  Attributes attributes;
  std::string_view word;
  std::uint64_t offset = 0;
};

/// Takes the XML events of one formula. Names keep their prefixes; text is decoded UTF-8, may come
/// in pieces, and lasts only for the call. An offset is that of the event in the formula.
class Handler {
 public:
  virtual ~Handler() = default;
  virtual void start(std::string_view name, Attributes attributes, std::uint64_t offset) = 0;
  virtual void end(std::uint64_t offset) = 0;
  virtual void text(std::string_view text, std::uint64_t offset) = 0;
  /// Text that is known to be only white space, which a handler can mostly drop unseen.
  virtual void space(std::string_view blanks, std::uint64_t offset) { text(blanks, offset); }
  /// Offers all the events of a leaf at once. If they are not taken, they follow one by one.
  virtual bool take(const Leaf& /*leaf*/) { return false; }
};

}  // namespace mathstream::tokenize
