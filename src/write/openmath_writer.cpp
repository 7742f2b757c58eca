#include "write/openmath_writer.hpp"

#include "support/xml_text.hpp"
#include "vocabulary/openmath_elements.hpp"

namespace mathstream::write {
namespace {

using object::Event;
using object::Kind;

/// With the kind known at compile time, each piece of markup is a few constant stores.
template <Kind Which>
Buffer& start(const Event& event, Buffer& out) {
  constexpr std::string_view element = vocabulary::openmath_element(Which);
  out << '<' << element;
  if (!event.id().empty()) [[unlikely]]
    write_xml_attribute(out, "id", event.id());
  return out;
}

void write_symbol(const Event& event, Buffer& out) {
  const object::Symbol& symbol = *event.symbol();
  start<Kind::symbol>(event, out);
  if (!symbol.cdbase.empty()) write_xml_attribute(out, "cdbase", symbol.cdbase);
  out << " cd=\"" << symbol.cd << "\" name=\"" << symbol.name << "\"/>";
}

void write_foreign(const Event& event, Buffer& out) {
  const object::Foreign& foreign = event.foreign();
  start<Kind::foreign>(event, out);
  if (!foreign.encoding.empty()) write_xml_attribute(out, "encoding", foreign.encoding);
  out << '>' << foreign.markup << "</OMFOREIGN>";
}

/// Nine events in ten, as ready-made fragments.
bool write_usual_event(const Event& event, Buffer& out) {
  if (!event.id().empty()) return false;
  if (event.kind() == Kind::variable) {
    out.append("<OMV name=\"", event.text(), "\"/>");
  } else if (event.kind() == Kind::apply) {
    out << "<OMA>";
  } else if (event.closes() == Kind::apply) {
    out << "</OMA>";
  } else if (const object::Symbol* symbol = event.symbol();
             symbol != nullptr && symbol->cdbase.empty()) {
    out.append("<OMS cd=\"", symbol->cd, "\" name=\"", symbol->name, "\"/>");
  } else {
    return false;
  }
  return true;
}

// Names and numbers have no characters that XML escapes.
void write_event(const Event& event, Buffer& out) {
  using enum Kind;
  switch (event.kind()) {
    case variable: start<variable>(event, out) << " name=\"" << event.text() << "\"/>"; break;
    case symbol: write_symbol(event, out); break;
    case integer: start<integer>(event, out) << '>' << event.text() << "</OMI>"; break;
    case real: start<real>(event, out) << " dec=\"" << event.text() << "\"/>"; break;
    case real_bits: start<real>(event, out) << " hex=\"" << event.text() << "\"/>"; break;
    case bytes: start<bytes>(event, out) << '>' << event.text() << "</OMB>"; break;
    case string:
      write_xml_text(start<string>(event, out) << '>', event.text());
      out << "</OMSTR>";
      break;
    case reference:
      write_xml_attribute(start<reference>(event, out), "href", event.text());
      out << "/>";
      break;
    case foreign: write_foreign(event, out); break;
    case object:
      start<object>(event, out) << " xmlns=\"" << openmath_namespace << R"(" version="2.0">)";
      break;
    case apply: start<apply>(event, out) << '>'; break;
    case bind: start<bind>(event, out) << '>'; break;
    case variables: start<variables>(event, out) << '>'; break;
    case attribution: start<attribution>(event, out) << '>'; break;
    case pairs: start<pairs>(event, out) << '>'; break;
    case error: start<error>(event, out) << '>'; break;
    case end: out.append("</", vocabulary::openmath_element(event.closes()), ">"); break;
    case subtree: break;
  }
}

}  // namespace

[[gnu::flatten]] void OpenMathWriter::write(object::Events events, Buffer& out) {
  for (const Event& event : events) {
    if (!write_usual_event(event, out)) write_event(event, out);
  }
}

}  // namespace mathstream::write
