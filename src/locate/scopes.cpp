#include "locate/scopes.hpp"

#include <algorithm>
#include <utility>

#include "scan/references.hpp"
#include "support/ascii.hpp"
#include "support/utf8.hpp"
#include "support/xml_text.hpp"

namespace mathstream::locate {
namespace {

// Declarations on elements that are never closed would otherwise pile up without end.
constexpr std::size_t most_scopes = 256;
constexpr std::size_t most_bindings = 256;
constexpr std::size_t longest_uri = 4096;

/// Nothing has checked the text around a formula, and the URI may be written in its result.
std::string as_xml_text(std::string_view uri) {
  if (utf8::is_xml_text(uri)) return std::string(uri);
  constexpr std::string_view digits = "0123456789ABCDEF";
  std::string escaped;
  for (const char c : uri) {
    const auto byte = static_cast<unsigned char>(c);
    escaped += is_ascii(c) && c >= ' ' ? std::string{c}
                                       : std::string{'%', digits[byte / 16], digits[byte % 16]};
  }
  return escaped;
}

[[gnu::noinline]] void bind(Context& context, std::string_view prefix, std::string_view uri) {
  std::erase_if(context.bindings, [prefix](const auto& old) { return old.prefix == prefix; });
  if (context.bindings.size() == most_bindings) context.bindings.pop_back();
  context.bindings.push_back({std::string(prefix), as_xml_text(uri)});
}

}  // namespace

std::optional<std::string_view> Context::uri_of(std::string_view prefix) const {
  for (const Binding& binding : bindings) {
    if (binding.prefix == prefix) return binding.uri;
  }
  return std::nullopt;
}

/// Those that the DOCTYPE gives the element come first, so that its own replace them.
template <typename Visit>
[[gnu::noinline]] void Scopes::for_each_declaration(const scan::Tag& tag,
                                                    const scan::TagReader& tags, Visit visit) {
  if (const auto* defaults = doctype_ ? doctype_->defaults_of(tag.name) : nullptr) {
    for (const auto& [name, value] : *defaults) {
      if (is_namespace_declaration(name)) visit(declared_prefix(name), value);
    }
  }
  tags.for_each_attribute(tag, [&](const scan::RawAttribute& attribute) {
    if (!is_namespace_declaration(attribute.name)) return;
    const std::string_view entity =
        attribute.value.starts_with('&') ? scan::reference_name(attribute.value) : "";
    if (!doctype_ || !doctype_->declares(entity))
      return visit(declared_prefix(attribute.name), attribute.value);
    std::size_t budget = longest_uri;
    expanded_.clear();
    std::ignore = doctype_->expand(entity, budget, expanded_);
    visit(declared_prefix(attribute.name),
          expanded_.append(attribute.value.substr(entity.size() + 2)));
  });
}

void Scopes::start(const scan::Tag& tag, const scan::TagReader& tags) {
  if (tag.type == scan::Tag::Type::empty) return;
  std::shared_ptr<Context> inner;
  if ((doctype_ || tags.may_declare_namespace(tag)) && !scan::is_void_element(tag.name)) {
    for_each_declaration(tag, tags, [&](std::string_view prefix, std::string_view uri) {
      if ((inner ? *inner : *context_).uri_of(prefix) == uri) return;
      if (!inner) inner = std::make_shared<Context>(*context_);
      bind(*inner, prefix, uri);
    });
  }
  if (inner) {
    if (scopes_.size() == most_scopes) scopes_.erase(scopes_.begin());
    scopes_.push_back({std::string(tag.name), 1, std::exchange(context_, std::move(inner))});
  } else if (!scopes_.empty() && scopes_.back().element == tag.name) {
    ++scopes_.back().open;
  }
}

void Scopes::end(std::string_view name) {
  if (scopes_.empty() || scopes_.back().element != name || --scopes_.back().open > 0) return;
  context_ = std::move(scopes_.back().outer);
  scopes_.pop_back();
}

void Scopes::set_doctype(std::string_view doctype) {
  if (doctype.empty() && !context_->doctype) return;
  auto context = std::make_shared<Context>(*context_);
  context->doctype = doctype.empty() ? nullptr : std::make_shared<std::string>(doctype);
  context->declares_attributes = doctype.find("<!ATTLIST") != npos;
  doctype_ = doctype.empty() ? nullptr : std::make_unique<scan::DocumentType>(doctype);
  context_ = std::move(context);
}

std::string_view Scopes::namespace_of(const scan::Tag& tag, const scan::TagReader& tags) {
  const std::string_view prefix = split_name(tag.name).prefix;
  std::string_view uri = context_->uri_of(prefix).value_or("");
  if (doctype_ || tags.may_declare_namespace(tag)) {
    for_each_declaration(tag, tags, [&](std::string_view declared, std::string_view its_uri) {
      if (declared == prefix) uri = own_namespace_ = its_uri;
    });
  }
  return uri;
}

}  // namespace mathstream::locate
