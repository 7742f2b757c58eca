#include "write/openmath_writer.hpp"

#include "support/xml_text.hpp"
#include "vocabulary/openmath_elements.hpp"

namespace mathstream::write {
namespace {

using object::Event;
using object::Kind;
using vocabulary::openmath_element;

// Names, ids and numbers have no characters that XML escapes.
void write_after_name(const Event& event, Buffer& out) {
  switch (event.kind()) {
    case Kind::variable: out << " name=\"" << event.text() << "\"/>"; break;
    case Kind::symbol: {
      const object::Symbol& symbol = *event.symbol();
      if (!symbol.cdbase.empty()) write_xml_attribute(out, "cdbase", symbol.cdbase);
      out << " cd=\"" << symbol.cd << "\" name=\"" << symbol.name << "\"/>";
      break;
    }
    case Kind::integer: out << '>' << event.text() << "</OMI>"; break;
    case Kind::real: out << " dec=\"" << event.text() << "\"/>"; break;
    case Kind::real_bits: out << " hex=\"" << event.text() << "\"/>"; break;
    case Kind::bytes: out << '>' << event.text() << "</OMB>"; break;
    case Kind::string:
      write_xml_text(out << '>', event.text());
      out << "</OMSTR>";
      break;
    case Kind::reference:
      write_xml_attribute(out, "href", event.text());
      out << "/>";
      break;
    case Kind::foreign: {
      const object::Foreign& foreign = event.foreign();
      if (!foreign.encoding.empty()) write_xml_attribute(out, "encoding", foreign.encoding);
      out << '>' << foreign.markup << "</OMFOREIGN>";
      break;
    }
    case Kind::object: out << " xmlns=\"" << openmath_namespace << R"(" version="2.0">)"; break;
    default: out << '>';
  }
}

}  // namespace

void OpenMathWriter::write(object::Events events, Buffer& out) {
  for (const Event& event : events) {
    if (event.kind() == Kind::end) {
      out << "</" << openmath_element(event.closes()) << '>';
      continue;
    }
    out << '<' << openmath_element(event.kind());
    if (!event.id().empty()) out << " id=\"" << event.id() << '"';
    write_after_name(event, out);
  }
}

}  // namespace mathstream::write
