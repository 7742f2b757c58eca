#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "support/buffer.hpp"
#include "support/diagnostics.hpp"
#include "tokenize/handler.hpp"

namespace mathstream::tokenize {

/// Tokenizes the plain XML that nearly every formula is: elements with ASCII names, attributes,
/// text, comments, and character references. It gives the events that Expat would, several times
/// as fast (docs/performance.md), and reports no errors: at anything else, well-formed or not, it
/// gives up, and the formula is Expat's.
class FastLane {
 public:
  FastLane(const Diagnostics& diagnostics, bool vectorised)
      : diagnostics_(&diagnostics), vectorised_(vectorised) {}

  /// False if the lane gave up or the handler found a fault. The events so far are then void.
  bool read(std::string_view formula, Handler& handler);

 private:
  /// A place in the formula. Each step gives the place after what it took, or null to give up.
  using At = const char*;

  template <typename Stops>
  At skip_to(Stops stops, At at) const;
  At take_start_tag(At at);
  At take_opening(std::string_view name, At at);
  At take_attribute(At at);
  At take_value(At at, char quote, std::string_view& value);
  At take_end_tag(At at);
  At take_comment(At at) const;
  At take_text(At at);
  At take_unusual_text(At at);
  At take_reference(At at);
  [[nodiscard]] At take_character(At at) const;
  [[nodiscard]] At skip_indentation(At at) const;
  [[nodiscard]] At end_of_word(At at) const;
  [[nodiscard]] bool has_name(At at, std::string_view name) const;
  [[nodiscard]] std::size_t offset_of(At at) const { return static_cast<std::size_t>(at - begin_); }

  const Diagnostics* diagnostics_;
  bool vectorised_;
  Handler* handler_ = nullptr;
  At begin_ = nullptr;
  /// The formula's last byte. It is `>`, which stops every scan, so they need no other bound.
  At last_ = nullptr;
  At blocks_end_ = nullptr;
  std::vector<std::string_view> open_;
  std::vector<Attribute> attributes_;
  /// The current tag's values that differ from their source.
  Buffer values_;
  /// What the last reference stands for.
  std::string referent_;
};

}  // namespace mathstream::tokenize
