#include "shapes/error_object.hpp"

#include <array>
#include <string>
#include <vector>

#include "support/base64.hpp"
#include "support/utf8.hpp"

namespace mathstream::shapes {

using object::Event;
using object::Kind;

void ErrorObject::begin(std::string_view message, scan::Spelling spelling) {
  source_.start(spelling);
  around_ = open_;
  std::vector<Event> events = around_.way_to_term();
  const std::array opening{Event::begin(Kind::error), Event::of("moreerrors.encodingError"_symbol)};
  around_.follow(opening);
  events.insert(events.end(), opening.begin(), opening.end());
  write_each_object(*sink_, events);
  write_text(message);
}

void ErrorObject::add_source(std::string_view text) {
  source_.add(text, [this](std::string_view piece) { write_text(piece); });
}

void ErrorObject::end() {
  if (!source_.last_piece().empty()) write_text(source_.last_piece());
  write_each_object(*sink_, around_.way_out());
}

/// What XML cannot hold as text is kept as bytes.
void ErrorObject::write_text(std::string_view text) {
  const bool is_text = utf8::is_xml_text(text);
  const std::string bytes = is_text ? std::string() : base64::encode(text);
  const Event event = is_text ? Event::leaf(Kind::string, text) : Event::leaf(Kind::bytes, bytes);
  sink_->write({&event, 1});
}

}  // namespace mathstream::shapes
