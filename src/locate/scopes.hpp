#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "scan/document_type.hpp"
#include "scan/tags.hpp"

namespace mathstream::locate {

/// What a formula inherits from its document. It never changes once it is made, so
/// threads can share it. It has cache lines of its own, apart from the count of those who do.
struct alignas(64) Context {
  struct Binding {
    std::string prefix;
    std::string uri;
  };
  std::vector<Binding> bindings;
  /// The DOCTYPE, if it declares entities or attributes.
  std::shared_ptr<const std::string> doctype;
  bool declares_attributes = false;

  [[nodiscard]] std::optional<std::string_view> uri_of(std::string_view prefix) const;
};

/// Follows namespace declarations through a document that need not be well-formed. Only elements
/// that declare something are tracked, so omitted end tags elsewhere do no harm.
class Scopes {
 public:
  void start(const scan::Tag& tag, const scan::TagReader& tags);
  void end(std::string_view name);
  /// Empty for one that declares nothing.
  void set_doctype(std::string_view doctype);

  [[nodiscard]] const std::shared_ptr<const Context>& context() const { return context_; }
  /// The element whose end would change the context; empty if there is none.
  [[nodiscard]] std::string_view innermost() const {
    return scopes_.empty() ? std::string_view() : scopes_.back().element;
  }
  /// The namespace of the element that `tag` opens; empty if it has none. It lasts until the next
  /// call.
  [[nodiscard]] std::string_view namespace_of(const scan::Tag& tag, const scan::TagReader& tags);

 private:
  struct Scope {
    std::string element;
    /// Open elements of that name, itself included.
    std::size_t open;
    std::shared_ptr<const Context> outer;
  };

  template <typename Visit>
  void for_each_declaration(const scan::Tag& tag, const scan::TagReader& tags, Visit visit);

  /// Null unless the context has a DOCTYPE.
  std::unique_ptr<scan::DocumentType> doctype_;
  std::string expanded_;
  std::string own_namespace_;
  std::shared_ptr<const Context> context_ = std::make_shared<Context>();
  std::vector<Scope> scopes_;
};

}  // namespace mathstream::locate
