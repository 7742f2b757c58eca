#include "formats/mathml/read/attributes.hpp"

#include <string>

#include "object/names.hpp"
#include "read/markup_recorder.hpp"
#include "support/ascii.hpp"
#include "support/xml_text.hpp"
#include "vocabulary/types.hpp"

namespace mathstream::read::mathml {
namespace {

const Symbol* key_for(std::string_view name) {
  if (name == "class") return "mathmlattr.class"_symbol;
  if (name == "style") return "mathmlattr.style"_symbol;
  return name == "other" ? "mathmlattr.other"_symbol : nullptr;
}

bool is_foreign(std::string_view name) {
  return name.find(':') != npos && name != "xml:id" && !is_namespace_declaration(name);
}

void push_foreign_attribute(Reading& reading, const tokenize::Attribute& attribute) {
  object::Window& window = reading.window;
  const QualifiedName name = split_name(attribute.name);
  window.push("mathmlattr.foreign"_symbol);
  window.begin(Kind::apply);
  window.push("mathmlattr.foreign_attribute"_symbol);
  window.push(Kind::string, namespace_of(name.prefix, reading.inherited, reading.diagnostics));
  for (const std::string_view part : {name.prefix, name.local, attribute.value}) {
    window.push(Kind::string, part);
  }
  window.end(Kind::apply);
}

[[gnu::noinline]] void begin_attribution(Reading& reading, Frame& frame,
                                         const Attributes& attributes) {
  object::Window& window = reading.window;
  window.begin(Kind::attribution);
  window.begin(Kind::pairs);
  if (!attributes.type.empty()) push_type(reading, attributes.type);
  if (!attributes.definition_url.empty()) {
    window.push("mathmlattr.definitionURL"_symbol);
    window.push(Kind::string, attributes.definition_url);
  }
  for (const tokenize::Attribute& other : attributes.all) {
    if (const Symbol* key = key_for(other.name)) {
      window.push(key);
      window.push(Kind::string, other.value);
    } else if (is_foreign(other.name)) {
      push_foreign_attribute(reading, other);
    }
  }
  window.end(Kind::pairs);
  frame.attributed = true;
  frame.body = window.mark();
}

}  // namespace

Attributes::Attributes(tokenize::Attributes all) : all(all) {
  for (const auto& [key, value] : all) {
    if (key == "id" || key == "xml:id") {
      id = trim(value);
    } else if (key == "xref" || key == "xmlns" || key == "display") {
      continue;
    } else if (key == "cd") {
      cd = trim(value);
    } else if (key == "type") {
      type = trim(value);
    } else if (key == "encoding") {
      encoding = value;
    } else if (key == "alttext") {
      alttext = value;
    } else if (key == "closure") {
      closure = trim(value);
    } else if (key == "name") {
      name = trim(value);
    } else if (key == "base") {
      base = trim(value);
    } else if (key == "src" || (key == "href" && !href)) {
      href = trim(value);
    } else if (equals_ignoring_case(key, "definitionURL")) {
      definition_url = trim(value);
    } else {
      has_order |= key == "order";
      has_others |= key_for(key) != nullptr || is_foreign(key);
    }
  }
}

const Symbol* symbol_at(std::string_view url, Arena& arena) {
  if (url.empty()) return nullptr;
  const std::optional<Symbol> symbol = object::symbol_in_url(url);
  return symbol ? intern(*symbol, arena) : nullptr;
}

const Symbol* symbol_named(Reading& reading, std::string_view cd, std::string_view name) {
  Arena& arena = reading.window.arena();
  if (object::is_plain_name(cd) && object::is_plain_name(name)) {
    return object::intern({cd, name, reading.inherited.cdbase()}, arena);
  }
  std::string cd_scratch;
  return intern(Symbol{object::as_name(cd, cd_scratch), object::symbol_name(name, reading.scratch),
                       reading.inherited.cdbase()},
                arena);
}

void push_type(Reading& reading, std::string_view type) {
  reading.window.push("mathmltypes.type"_symbol);
  const vocabulary::Type* known = find_type(&vocabulary::Type::name, type);
  if (known != nullptr && known->symbol != nullptr && reading.options.mapping == Mapping::classic) {
    reading.window.push(known->symbol);
  } else {
    reading.window.push(Kind::variable, object::escape_name(type, reading.scratch));
  }
}

void attribute(Reading& reading, Frame& frame, const Attributes& attributes) {
  if (attributes.has_order || !attributes.closure.empty()) reading.warn(Warning::dropped_attribute);
  if (attributes.any_to_attribute()) begin_attribution(reading, frame, attributes);
}

}  // namespace mathstream::read::mathml
