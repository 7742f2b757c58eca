#include "formats/mathml/write/annotations.hpp"

#include <string>

#include "formats/mathml/directives.hpp"
#include "formats/mathml/write/tokens.hpp"
#include "object/names.hpp"
#include "support/ascii.hpp"
#include "support/xml_text.hpp"
#include "vocabulary/annotations.hpp"

namespace mathstream::write::mathml {
namespace {

namespace directive = formats::mathml::directive;

constexpr std::string_view as_content = R"(" encoding="MathML-Content">)";

Buffer& start_annotation(Buffer& out, std::string_view element, const Symbol& key) {
  return out << '<' << element << " cd=\"" << key.cd << "\" name=\"" << key.name << '"';
}

/// The schemas allow no `math` in an annotation, and the strict one no presentation markup.
bool needs_escaping(const object::Foreign& foreign, bool allows_presentation) {
  if (foreign.markup.find(concat("xmlns=\"", mathml_namespace)) == npos) return false;
  return !allows_presentation || foreign.markup.find("<math ") != npos;
}

void write_foreign(Buffer& out, const Symbol& key, const object::Foreign& foreign) {
  const bool escapes = directive::named_by(key) == directive::escaped;
  const bool is_text = escapes || foreign.markup.find('<') == npos;
  const std::string_view element = is_text ? "annotation" : "annotation-xml";
  start_annotation(out, element, key);
  if (!foreign.encoding.empty()) write_xml_attribute(out, "encoding", foreign.encoding);
  if (escapes) {
    write_xml_text(out << '>', foreign.markup);
  } else {
    out << '>' << foreign.markup;
  }
  out << "</" << element << '>';
}

/// Whether an ordinary annotation with this content would be read as a string or an object.
bool would_be_misread(const object::Foreign& foreign) {
  if (foreign.markup.find('<') == npos) return is_one_of(foreign.encoding, {"", "text/plain"});
  return vocabulary::kind_of_annotation(foreign.encoding) == vocabulary::AnnotationKind::content;
}

bool fits_attributes(Term key) {
  const Symbol& symbol = *key.symbol();
  std::string scratch;
  return !key.has_id() && symbol.cdbase.empty() && symbol.cd != directive::cd &&
         object::symbol_name(symbol.name, scratch) == symbol.name;
}

void plan_content(Plan& plan, const Symbol& key, Term value) {
  plan << "<annotation-xml cd=\"" << key.cd << "\" name=\"" << key.name << as_content << value
       << "</annotation-xml>";
}

}  // namespace

void plan_annotation(Plan& plan, Term key) {
  const Term value = key.next();
  const bool is_foreign = value.kind() == Kind::foreign;
  Buffer& out = plan.out();
  Symbol name = *key.symbol();
  // The W3C's own transformation keeps presentation markup as it is.
  const bool is_rendering = key.symbol() == "mathmlkeys.alternate-representation"_symbol;
  const bool escapes =
      is_foreign && needs_escaping(value.event().foreign(), plan.idiomatic() || is_rendering);
  if (escapes || !fits_attributes(key) ||
      (is_foreign && would_be_misread(value.event().foreign()))) {
    start_annotation(out, "annotation-xml", {directive::cd, directive::key})
        << as_content.substr(1);
    write_token(plan, key, {.id = key.event().id()});
    out << "</annotation-xml>";
    name = {directive::cd, is_foreign ? directive::foreign : directive::value};
    if (escapes) name.name = directive::escaped;
  }
  if (is_foreign) {
    write_foreign(out, name, value.event().foreign());
  } else if (value.kind() == Kind::string && !value.has_id()) {
    write_xml_text(start_annotation(out, "annotation", name) << '>', value.text());
    out << "</annotation>";
  } else {
    plan_content(plan, name, value);
  }
}

void write_foreign_argument(Plan& plan, Term foreign) {
  const object::Foreign& content = foreign.event().foreign();
  const std::string_view name =
      needs_escaping(content, plan.idiomatic()) ? directive::escaped : directive::foreign;
  write_foreign(plan.out() << "<semantics><cs/>", {directive::cd, name}, content);
  plan.out() << "</semantics>";
}

}  // namespace mathstream::write::mathml
