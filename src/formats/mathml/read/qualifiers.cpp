#include "formats/mathml/read/qualifiers.hpp"

#include <algorithm>
#include <vector>

#include "support/ascii.hpp"

namespace mathstream::read::mathml {

[[gnu::noinline]] void start_qualifier(Reading& reading, Frame& frame) {
  frame.role = Role::qualifier;
  Event event = Event::begin(Kind::apply);
  event.set_origin(number_of(*frame.element));
  reading.window.push(event);
  frame.body = reading.window.mark();
}

[[gnu::noinline]] void end_qualifier(Reading& reading, const Frame& frame) {
  if (frame.terms != 1) {
    return reading.fail_at(frame.offset,
                           concat(in_brackets(frame.element->name), " needs one expression, not ",
                                  std::to_string(frame.terms)));
  }
  if (!frame.id.empty()) reading.assembler.label(frame.body, frame.id);
  reading.window.end(Kind::apply);
}

[[gnu::noinline]] void take_bvar_text(Tokens& tokens, Frame& frame, std::string& text) {
  collapse_space(text);
  if (text.empty()) return;
  tokens.push_variable(text, false);
  ++frame.terms;
  text.clear();
}

[[gnu::noinline]] void end_bvar(Reading& reading, const Frame& frame) {
  object::Window& window = reading.window;
  if (frame.terms == 0) return reading.fail_at(frame.offset, "<bvar> holds no variable");
  if (!frame.parts.qualified) return;
  // The rules expect a degree after its variable. SymPy puts several of each in one `bvar`.
  const object::Nodes taken = window.take(frame.body);
  std::vector<object::Node*> parts(taken.begin(), taken.end());
  const auto is_variable = [](object::Node* part) { return !variable_name(part).empty(); };
  const bool degrees_lead = !is_variable(parts.front());
  for (auto degrees = parts.begin(); degrees_lead;) {
    const auto variable = std::find_if(degrees, parts.end(), is_variable);
    if (variable == parts.end()) break;
    std::rotate(degrees, variable, variable + 1);
    degrees = variable + 1;
  }
  for (object::Node* part : parts) window.push(part);
}

}  // namespace mathstream::read::mathml
