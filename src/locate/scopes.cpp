#include "locate/scopes.hpp"

#include <algorithm>
#include <utility>

#include "support/xml_text.hpp"

namespace mathstream::locate {
namespace {

// Declarations on elements that are never closed would otherwise pile up without end.
constexpr std::size_t most_scopes = 256;
constexpr std::size_t most_bindings = 256;

[[gnu::noinline]] void bind(Context& context, std::string_view prefix, std::string_view uri) {
  std::erase_if(context.bindings, [prefix](const auto& old) { return old.prefix == prefix; });
  if (context.bindings.size() == most_bindings) context.bindings.pop_back();
  context.bindings.push_back({std::string(prefix), std::string(uri)});
}

}  // namespace

std::optional<std::string_view> Context::uri_of(std::string_view prefix) const {
  for (const Binding& binding : bindings) {
    if (binding.prefix == prefix) return binding.uri;
  }
  return std::nullopt;
}

void Scopes::start(const scan::Tag& tag, const scan::TagReader& tags) {
  if (tag.type == scan::Tag::Type::empty) return;
  std::shared_ptr<Context> inner;
  if (tags.may_declare_namespace(tag) && !scan::is_void_element(tag.name)) {
    tags.for_each_attribute(tag, [&](const scan::RawAttribute& attribute) {
      if (!is_namespace_declaration(attribute.name)) return;
      const std::string_view prefix = declared_prefix(attribute.name);
      if (context_->uri_of(prefix) == attribute.value) return;
      if (!inner) inner = std::make_shared<Context>(*context_);
      bind(*inner, prefix, attribute.value);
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
  context_ = std::move(context);
}

std::string_view Scopes::namespace_of(const scan::Tag& tag, const scan::TagReader& tags) const {
  const std::string_view prefix = split_name(tag.name).prefix;
  std::string_view uri = context_->uri_of(prefix).value_or("");
  if (tags.may_declare_namespace(tag)) {
    tags.for_each_attribute(tag, [&](const scan::RawAttribute& attribute) {
      if (is_namespace_declaration(attribute.name) && declared_prefix(attribute.name) == prefix) {
        uri = attribute.value;
      }
    });
  }
  return uri;
}

}  // namespace mathstream::locate
