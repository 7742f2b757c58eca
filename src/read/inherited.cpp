#include "read/inherited.hpp"

#include "support/ascii.hpp"
#include "support/xml_text.hpp"

namespace mathstream::read {

[[gnu::noinline]] void Inherited::Stack::push(std::size_t depth, std::string_view key,
                                              std::string_view value) {
  if (size_ == entries_.size()) entries_.emplace_back();
  Entry& entry = entries_[size_++];
  entry.depth = depth;
  if (entry.key != key) entry.key = key;
  if (entry.value != value) entry.value = value;
}

const Inherited::Stack::Entry* Inherited::Stack::find(std::string_view key) const {
  for (std::size_t i = size_; i-- > 0;) {
    if (entries_[i].key == key) return &entries_[i];
  }
  return nullptr;
}

void Inherited::start(const locate::Context& context) {
  context_ = &context;
  depth_ = 0;
  namespaces_.pop_from(0);
  cdbases_.pop_from(0);
}

void Inherited::enter(tokenize::Attributes attributes) {
  ++depth_;
  for (const auto& [name, value] : attributes) {
    if (is_namespace_declaration(name) && declarations() <= most_declarations) {
      const Stack::Entry* outer = depth_ > 1 ? namespaces_.find(declared_prefix(name)) : nullptr;
      if (outer == nullptr || outer->value != value)
        namespaces_.push(depth_, declared_prefix(name), value);
    } else if (name == "cdbase") {
      cdbases_.push(depth_, {}, trim(value));
    }
  }
}

void Inherited::leave() {
  namespaces_.pop_from(depth_);
  cdbases_.pop_from(depth_);
  --depth_;
}

void Inherited::assume(std::string_view prefix, std::string_view uri) {
  if (namespaces_.find(prefix) == nullptr) namespaces_.push(depth_, prefix, uri);
}

std::optional<std::string_view> Inherited::uri_of(std::string_view prefix) const {
  if (prefix == "xml") return xml_namespace;
  if (const Stack::Entry* entry = namespaces_.find(prefix)) return entry->value;
  return context_->uri_of(prefix);
}

}  // namespace mathstream::read
