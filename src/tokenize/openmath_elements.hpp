#pragma once

#include <cstdint>
#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

#include "object/event.hpp"
#include "support/diagnostics.hpp"
#include "tokenize/handler.hpp"

namespace mathstream::tokenize {

/// The binary and JSON formats spell the same elements as the XML one, so their tokenizers give a
/// handler those, through this, and one reader checks all three. After a fault it does nothing.
class OpenMathElements {
 public:
  /// `xml_strings` says that a string has to be fit for XML.
  OpenMathElements(Handler& handler, Diagnostics& diagnostics, bool xml_strings)
      : handler_(&handler), diagnostics_(&diagnostics), xml_strings_(xml_strings) {}

  /// Gives the next element an attribute. The value has to last until then.
  void set(std::string_view name, std::string_view value) { attributes_.push_back({name, value}); }
  void set_unless_empty(std::string_view name, std::string_view value) {
    if (!value.empty()) set(name, value);
  }
  void start(object::Kind kind, std::uint64_t offset);
  /// The content of the leaf that has just started. For a foreign object it is the payload.
  void content(std::string_view text);
  void end(std::uint64_t offset);

  void fail(std::uint64_t offset, std::string message) {
    diagnostics_->fail(offset, std::move(message));
  }
  [[nodiscard]] bool failed() const { return diagnostics_->failed(); }

 private:
  Handler* handler_;
  Diagnostics* diagnostics_;
  bool xml_strings_;
  std::vector<Attribute> attributes_;
  object::Kind kind_ = object::Kind::object;
  std::uint64_t offset_ = 0;
};

/// Why `text` cannot be a string, or nothing if it can.
std::string flaw_of_string(std::string_view text, bool for_xml);

}  // namespace mathstream::tokenize
