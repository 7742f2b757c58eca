#pragma once

#include <cstddef>
#include <functional>
#include <map>
#include <set>
#include <string>
#include <string_view>
#include <vector>

namespace mathstream::scan {

/// The entities and the defaults of attributes that a DOCTYPE declares itself. No external entity
/// or DTD is ever opened.
class DocumentType {
 public:
  DocumentType() = default;
  /// `doctype` is the whole declaration, in UTF-8.
  explicit DocumentType(std::string_view doctype);

  [[nodiscard]] bool declares(std::string_view name) const { return entities_.contains(name); }

  /// Appends the text of `name`, with the entities in it expanded, and takes its size from
  /// `budget`. If it cannot, says why.
  [[nodiscard]] std::string expand(std::string_view name, std::size_t& budget, std::string& out);

  struct Default {
    std::string name;
    std::string value;
  };
  /// Null if the element has none.
  [[nodiscard]] const std::vector<Default>* defaults_of(std::string_view element) const;

 private:
  struct Entity {
    std::string text;
    bool external = false;
    /// Of the full expansion, once known. It lets a bomb be refused without being set off.
    std::size_t size = 0;
    std::size_t height = 0;
    std::string problem{};
    bool being_measured = false;
  };

  const Entity& measure(std::string_view name, Entity& entity, std::size_t depth);
  void append(const Entity& entity, std::string& out) const;

  std::map<std::string, Entity, std::less<>> entities_;
  std::map<std::string, std::vector<Default>, std::less<>> defaults_;
  /// Of `element attribute`, with or without a default. Only the first declaration counts.
  std::set<std::string> declared_attributes_;
};

}  // namespace mathstream::scan
