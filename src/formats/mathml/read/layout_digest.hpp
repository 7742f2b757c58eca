#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "support/stack.hpp"
#include "tokenize/handler.hpp"

namespace mathstream::read::mathml {

/// Sums up the markup in a token, apart from what does not show: prefixes, ids, white space, the
/// order of attributes, and an `mrow` around one element.
class LayoutDigest {
 public:
  void clear();
  /// `name` has no prefix.
  void start(std::string_view name, tokenize::Attributes attributes);
  void end();
  void text(std::string_view text);

  /// 0 for one `mi` with no attributes, which is how plain text looks.
  [[nodiscard]] std::uint64_t value() const;
  [[nodiscard]] bool is_lone_number() const { return elements_ == 1 && has_number_; }

 private:
  struct Open {
    std::uint64_t digest;
    bool only_groups;
    /// Elements and characters.
    std::size_t parts = 0;
    /// 0 unless the last part is an element.
    std::uint64_t last_child = 0;

    [[nodiscard]] std::uint64_t value() const {
      return only_groups && parts == 1 && last_child != 0 ? last_child : digest;
    }
  };

  Stack<Open> open_;
  /// Those that do more than group.
  std::size_t elements_ = 0;
  bool has_number_ = false;
  bool has_plain_name_ = false;
};

}  // namespace mathstream::read::mathml
