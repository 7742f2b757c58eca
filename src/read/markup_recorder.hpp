#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "read/inherited.hpp"
#include "support/buffer.hpp"
#include "support/diagnostics.hpp"
#include "tokenize/handler.hpp"

namespace mathstream::read {

/// Writes XML events back as the markup of a foreign object, which must mean the same in whatever
/// document it ends up in: elements lose their prefixes and declare their namespaces themselves.
class MarkupRecorder {
 public:
  enum class Ids : bool { drop, keep };

  MarkupRecorder(const Inherited& inherited, Diagnostics& diagnostics, std::size_t limit)
      : inherited_(&inherited), diagnostics_(&diagnostics), limit_(limit) {}

  void clear(Ids ids);
  void start(std::string_view name, tokenize::Attributes attributes, std::uint64_t offset);
  void end();
  void text(std::string_view text);

  [[nodiscard]] std::size_t depth() const { return open_.size(); }
  [[nodiscard]] std::string_view markup() const { return out_.view(); }

 private:
  struct Open {
    std::string name;
    std::string uri;
  };

  void write_attributes(tokenize::Attributes attributes, std::uint64_t offset);
  void close_start_tag();

  const Inherited* inherited_;
  Diagnostics* diagnostics_;
  std::size_t limit_;
  Ids ids_ = Ids::keep;
  Buffer out_;
  std::vector<Open> open_;
  bool in_start_tag_ = false;
};

/// The namespace of a prefix. One that is not declared gets a made-up namespace and a warning.
std::string namespace_of(std::string_view prefix, const Inherited& inherited,
                         Diagnostics& diagnostics);

}  // namespace mathstream::read
