// Attributions that were attributes of a token.
#include <algorithm>
#include <optional>
#include <string>
#include <vector>

#include "formats/mathml/write/idioms.hpp"
#include "formats/mathml/write/tokens.hpp"
#include "object/names.hpp"
#include "support/ascii.hpp"
#include "support/xml_text.hpp"
#include "vocabulary/query_variables.hpp"
#include "vocabulary/types.hpp"

namespace mathstream::write::mathml {
namespace {

using vocabulary::Type;

bool is_plain_string(Term term) { return term.kind() == Kind::string && !term.has_id(); }

std::optional<std::string> type_name(const Plan& plan, Term type) {
  if (type.has_id()) return std::nullopt;
  if (const Type* known = find_type(&Type::symbol, type.symbol())) {
    return plan.classic() ? std::optional<std::string>(known->name) : std::nullopt;
  }
  if (type.kind() != Kind::variable) return std::nullopt;
  std::optional<std::string> name = text_for_variable(type.text());
  if (!name || name->empty()) return std::nullopt;
  const Type* known = find_type(&Type::name, *name);
  return plan.classic() && known != nullptr && known->symbol != nullptr ? std::nullopt : name;
}

/// Spells keys and values as attributes, in an order that the reader gives back.
class AttributeList {
 public:
  AttributeList(const Plan& plan, Term token) : plan_(&plan), token_(token) {}

  bool add_all(Terms pairs) {
    for (; pairs.size > 0; pairs = pairs.from(2)) {
      if (!add(pairs[0], pairs[1])) return false;
    }
    return true;
  }

  bool add(Term key, Term value) {
    const bool is_name = token_.kind() == Kind::variable || token_.kind() == Kind::symbol;
    if (key.is("mathmltypes.type"_symbol)) {
      const std::optional<std::string> type = type_name(*plan_, value);
      return is_name && names_.empty() && type && write("type", *type);
    }
    if (key.is("mathmlattr.foreign"_symbol)) return add_foreign(value);
    if (!is_plain_string(value)) return false;
    if (key.is("mathmlattr.definitionURL"_symbol)) {
      const bool in_order = names_.empty() || names_.back() == "type";
      has_url_ = in_order && !is_compound(token_.kind()) && is_plain_uri(value.text()) &&
                 !object::symbol_in_url(value.text());
      return has_url_ && write("definitionURL", value.text());
    }
    if (key.is("mathmlattr.class"_symbol)) {
      return (plan_->for_sbml() || object::is_name(value.text())) && write("class", value.text());
    }
    return key.is("mathmlattr.style"_symbol) && write("style", value.text());
  }

  [[nodiscard]] std::string_view text() const { return text_.view(); }
  [[nodiscard]] bool has_url() const { return has_url_; }

 private:
  bool add_foreign(Term value) {
    if (!value.applies("mathmlattr.foreign_attribute"_symbol, 4) ||
        !value.operands().all(is_plain_string)) {
      return false;
    }
    const std::string_view uri = value.operands()[0].text();
    const std::string_view prefix = value.operands()[1].text();
    const std::string_view local = value.operands()[2].text();
    // Expat's rule for names is narrower than OpenMath's.
    const auto is_xml_name = [](std::string_view name) {
      return object::is_name(name) && consists_of(name, is_ascii);
    };
    if (!is_xml_name(prefix) || !is_xml_name(local)) return false;
    if (prefix == "xml") {
      if (uri != xml_namespace || local == "id") return false;
    } else if (prefix == "xmlns" || !is_plain_uri(uri) || is_reserved_namespace(uri) ||
               uri == mathml_namespace || !claim(std::string(uri) + ' ') ||
               !write(concat("xmlns:", prefix), uri)) {
      return false;
    }
    return write(concat(prefix, ":", local), value.operands()[3].text());
  }

  bool claim(std::string name) {
    constexpr std::size_t most_attributes = 32;
    if (names_.size() == most_attributes || std::ranges::count(names_, name) > 0) return false;
    names_.push_back(std::move(name));
    return true;
  }

  bool write(std::string_view name, std::string_view value) {
    write_xml_attribute(text_, name, value);
    return claim(std::string(name));
  }

  const Plan* plan_;
  Term token_;
  Buffer text_;
  std::vector<std::string> names_;
  bool has_url_ = false;
};

bool plan_tendsto(Plan& plan, Term attribution, Terms pairs) {
  if (pairs.size != 2 || !pairs.front.is("mathmlkeys.alternate-representation"_symbol) ||
      pairs[1].kind() != Kind::foreign || pairs[1].event().foreign().encoding != "MathML") {
    return false;
  }
  for (const Element& row : vocabulary::elements()) {
    if (row.rule != Rule::tendsto || pairs[1].event().foreign().markup != markup_of(row)) continue;
    plan.start(row.name, attribution);
    if (!row.variant.empty()) plan << " type=\"" << row.variant << "\"";
    plan << "/>";
    return true;
  }
  return false;
}

/// A number in parts is one token too.
bool plan_attributed_number(Plan& plan, Term attribution) {
  const Term number = attribution.first().next();
  if (number.kind() != Kind::apply || number.head() == nullptr || number.has_id() ||
      attribution.has_id())
    return false;
  const std::optional<std::string> attributes = attributes_of(plan, attribution);
  const std::size_t start = plan.out().size();
  if (!attributes || !plan_number(plan, number)) return false;
  add_attributes(plan.out(), start, *attributes);
  return true;
}

}  // namespace

std::optional<std::string> attributes_of(const Plan& plan, Term attribution) {
  AttributeList attributes(plan, attribution.first().next());
  if (!attributes.add_all(attribution.first().children())) return std::nullopt;
  return std::string(attributes.text());
}

void add_attributes(Buffer& out, std::size_t at, std::string_view attributes) {
  const std::size_t after_name = out.view().find_first_of(" />", at);
  const std::string rest(out.view().substr(std::min(after_name, out.size())));
  out.truncate(out.size() - rest.size());
  out << attributes << rest;
}

bool plan_query_variable(Plan& plan, Term attribution) {
  namespace query_variable = vocabulary::query_variable;
  if (attribution.kind() != Kind::attribution || attribution.has_id()) return false;
  const Terms pairs = attribution.first().children();
  const Term variable = attribution.first().next();
  if (pairs.size != 2 || !pairs.front.is("mathmlkeys.alternate-representation"_symbol) ||
      pairs[1].kind() != Kind::foreign || variable.kind() != Kind::variable || variable.has_id()) {
    return false;
  }
  const auto [encoding, markup] = pairs[1].event().foreign();
  if (encoding != query_variable::encoding) return false;
  const std::string name = text_for_variable(variable.text()).value_or("");
  const std::string_view value = markup.substr(markup.find('"') + 1);
  const std::string_view uri = query_variable::namespace_for(value.substr(0, value.find('"')));
  if (name.empty() || markup != query_variable::markup(uri, name)) return false;
  query_variable::write(plan.out(), "mws", uri, name);
  return true;
}

bool plan_attributes(Plan& plan, Term attribution) {
  if (plan_query_variable(plan, attribution) || plan_attributed_number(plan, attribution))
    return true;
  const Terms pairs = attribution.first().children();
  const Term token = attribution.first().next();
  if (token.is(Kind::variable, "tendsto") && plan_tendsto(plan, attribution, pairs)) return true;

  // A token that needs directives would have its attributes on the inside of them.
  const Symbol* symbol = token.symbol();
  if (is_compound(token.kind()) || token.has_id() || token.kind() == Kind::reference ||
      (symbol != nullptr && (!symbol->cdbase.empty() || !is_spelt_in_full(plan, *symbol))) ||
      (token.kind() == Kind::variable && !text_for_variable(token.text()))) {
    return false;
  }
  AttributeList attributes(plan, token);
  if (!attributes.add_all(pairs)) return false;
  write_token(plan, token,
              {.id = attribution.event().id(),
               .attributes = attributes.text(),
               .without_cd = attributes.has_url() && symbol != nullptr && symbol->cd == "unknown"});
  return true;
}

}  // namespace mathstream::write::mathml
