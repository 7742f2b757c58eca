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

/// Takes the XML events of one formula. Names keep their prefixes; text is decoded UTF-8, may come
/// in pieces, and lasts only for the call. An offset is that of the event in the formula.
class Handler {
 public:
  virtual ~Handler() = default;
  virtual void start(std::string_view name, Attributes attributes, std::uint64_t offset) = 0;
  virtual void end(std::uint64_t offset) = 0;
  virtual void text(std::string_view text, std::uint64_t offset) = 0;
};

}  // namespace mathstream::tokenize
