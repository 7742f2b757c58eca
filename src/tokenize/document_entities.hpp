#pragma once

#include <cstddef>
#include <functional>
#include <map>
#include <string>
#include <string_view>

namespace mathstream::tokenize {

/// The entities that a DOCTYPE declares itself. No external entity or DTD is ever opened.
class DocumentEntities {
 public:
  DocumentEntities() = default;
  /// `doctype` is the whole declaration, in UTF-8.
  explicit DocumentEntities(std::string_view doctype);

  [[nodiscard]] bool declares(std::string_view name) const { return entities_.contains(name); }

  /// Appends the text of `name`, with the entities in it expanded, and takes its size from
  /// `budget`. If it cannot, says why.
  [[nodiscard]] std::string expand(std::string_view name, std::size_t& budget, std::string& out);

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
};

/// The name in the reference that starts `text`, without its `&` and `;`. Empty if there is none.
std::string_view reference_name(std::string_view text);
inline constexpr std::size_t longest_reference = 80;

/// Whether every XML parser knows the reference.
bool is_predefined(std::string_view name);

}  // namespace mathstream::tokenize
