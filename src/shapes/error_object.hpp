#pragma once

#include <cstddef>
#include <string_view>

#include "object/event.hpp"
#include "object/open_terms.hpp"
#include "shapes/source_text.hpp"

namespace mathstream::shapes {

/// Writes a failure as `moreerrors.encodingError(message, source text...)`: an object of its own,
/// or, where part of the formula has been written, a term inside that, which it then closes.
class ErrorObject {
 public:
  ErrorObject(object::EventSink& sink, std::size_t piece_size)
      : sink_(&sink), source_(piece_size) {}

  /// Must see every event of a streamed formula that `sink` is given, this object's own included.
  void follow(object::Events events) { open_.follow(events); }

  void begin(std::string_view message, scan::Spelling spelling);
  void add_source(std::string_view text);
  void end();

 private:
  void write_text(std::string_view text);

  object::EventSink* sink_;
  object::OpenTerms open_;
  object::OpenTerms around_;
  SourceText source_;
};

}  // namespace mathstream::shapes
