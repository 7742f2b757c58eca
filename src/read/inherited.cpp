#include "read/inherited.hpp"

#include "object/symbol.hpp"
#include "support/ascii.hpp"
#include "support/xml_text.hpp"

namespace mathstream::read {

[[gnu::noinline]] void Inherited::Scoped::push(std::size_t depth, std::string_view key,
                                               std::string_view value) {
  if (size_ == entries_.size()) entries_.emplace_back();
  Entry& entry = entries_[size_++];
  entry.depth = depth;
  if (entry.key != key) entry.key = key;
  if (entry.value != value) entry.value = value;
}

const Inherited::Scoped::Entry* Inherited::Scoped::find(std::string_view key) const {
  for (std::size_t i = size_; i-- > 0;) {
    if (entries_[i].key == key) return &entries_[i];
  }
  return nullptr;
}

void Inherited::start(const locate::Context& context) {
  context_ = &context;
  depth_ = declared_down_to_ = 0;
  assumed_default_ = {};
  namespaces_.pop_from(0);
  cdbases_.pop_from(0);
}

void Inherited::enter(tokenize::Attributes attributes) {
  ++depth_;
  for (const auto& [name, value] : attributes) {
    if (is_namespace_declaration(name) && declarations() <= most_declarations) {
      const Scoped::Entry* outer = depth_ > 1 ? namespaces_.find(declared_prefix(name)) : nullptr;
      if (outer == nullptr || outer->value != value)
        declare(namespaces_, declared_prefix(name), value);
    } else if (name == "cdbase") {
      const std::string_view base = object::is_default_cdbase(trim(value)) ? "" : trim(value);
      if (base != cdbase()) declare(cdbases_, {}, base);
    }
  }
}

void Inherited::assume(std::string_view prefix, std::string_view uri) {
  if (namespaces_.find(prefix) == nullptr) declare(namespaces_, prefix, uri);
}

std::optional<std::string_view> Inherited::uri_of(std::string_view prefix) const {
  if (prefix == "xml") return xml_namespace;
  if (const Scoped::Entry* entry = namespaces_.find(prefix)) return entry->value;
  if (!assumed_default_.empty() && prefix.empty()) return assumed_default_;
  return context_->uri_of(prefix);
}

}  // namespace mathstream::read
