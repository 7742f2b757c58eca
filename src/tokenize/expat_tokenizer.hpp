#pragma once

#include <cstdint>
#include <exception>
#include <memory>
#include <string_view>
#include <vector>

#include "support/diagnostics.hpp"
#include "tokenize/handler.hpp"

struct XML_ParserStruct;

namespace mathstream::tokenize {

/// Turns formulas into XML events with Expat, one parser for them all. A syntax error becomes the
/// formula's fault, and a fault of the handler's stops the parse.
class ExpatTokenizer {
 public:
  explicit ExpatTokenizer(Diagnostics& diagnostics);

  void start(Handler& handler);
  void feed(std::string_view text, bool last);
  /// The text so far ends with a tag that the handler has had.
  [[nodiscard]] bool is_after_tag() const { return is_ready_ && fed_ > 0 && tag_end_ == fed_; }
  /// After a tag: so many bytes of whole elements have been read by other means.
  void pass(std::size_t size) { passed_ += size; }
  /// The formula's fault is one of syntax.
  [[nodiscard]] bool malformed() const { return malformed_; }

 private:
  struct Free {
    void operator()(XML_ParserStruct* parser) const;
  };

  void get_ready();
  void note_tag(std::uint64_t offset);
  template <typename Deliver>
  static void dispatch(void* self, Deliver deliver) noexcept;
  static void on_start(void* self, const char* name, const char** attributes);
  static void on_end(void* self, const char* name);
  static void on_text(void* self, const char* text, int size);

  std::unique_ptr<XML_ParserStruct, Free> parser_;
  Diagnostics* diagnostics_;
  Handler* handler_ = nullptr;
  std::vector<Attribute> attributes_;
  /// An exception must not unwind through Expat, which is C.
  std::exception_ptr thrown_;
  /// In what Expat has seen.
  std::uint64_t fed_ = 0;
  std::uint64_t tag_end_ = 0;
  std::uint64_t passed_ = 0;
  bool malformed_ = false;
  bool is_ready_ = false;
};

}  // namespace mathstream::tokenize
