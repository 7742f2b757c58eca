#include "scan/document_type.hpp"

#include <expat.h>

#include <algorithm>
#include <memory>
#include <new>

#include "scan/references.hpp"
#include "support/ascii.hpp"
#include "support/diagnostics.hpp"

namespace mathstream::scan {
namespace {

// Bounds the recursion below.
constexpr std::size_t deepest = 64;
constexpr std::size_t beyond_any_budget = std::size_t{1} << 48U;

}  // namespace

DocumentType::DocumentType(std::string_view doctype) {
  const std::unique_ptr<XML_ParserStruct, decltype(&XML_ParserFree)> parser(
      XML_ParserCreate("UTF-8"), XML_ParserFree);
  if (!parser) throw std::bad_alloc();
  XML_SetUserData(parser.get(), this);
  // With no handler for external entities, this expands internal parameter entities only.
  XML_SetParamEntityParsing(parser.get(), XML_PARAM_ENTITY_PARSING_ALWAYS);
  XML_SetEntityDeclHandler(
      parser.get(), [](void* self, const char* name, int is_parameter, const char* value, int size,
                       const char*, const char*, const char*, const char*) noexcept {
        if (is_parameter != 0 || is_predefined(name)) return;
        Entity entity{value == nullptr ? "" : std::string(value, static_cast<std::size_t>(size)),
                      value == nullptr};
        static_cast<DocumentType*>(self)->entities_.emplace(name, std::move(entity));
      });
  XML_SetAttlistDeclHandler(parser.get(), [](void* data, const char* element, const char* name,
                                             const char*, const char* value, int) noexcept {
    auto& self = *static_cast<DocumentType*>(data);
    if (self.declared_attributes_.insert(concat(element, " ", name)).second && value != nullptr)
      self.defaults_[element].push_back({name, value});
  });
  // What comes after a syntax error stays undeclared, and is reported where it is used.
  const std::string upper_case =
      concat("<!DOCTYPE", doctype.substr(std::min<std::size_t>(9, doctype.size())));
  XML_Parse(parser.get(), upper_case.data(), static_cast<int>(upper_case.size()), XML_TRUE);
}

const std::vector<DocumentType::Default>* DocumentType::defaults_of(
    std::string_view element) const {
  const auto found = defaults_.find(element);
  return found == defaults_.end() ? nullptr : &found->second;
}

// NOLINTNEXTLINE(misc-no-recursion)
const DocumentType::Entity& DocumentType::measure(std::string_view name, Entity& entity,
                                                  std::size_t depth) {
  const auto refuse = [&](std::string_view why) -> const Entity& {
    entity.problem = concat("entity &", excerpt_of(name), "; ", why);
    return entity;
  };
  if (entity.size > 0 || !entity.problem.empty()) return entity;
  if (entity.external) return refuse("is external, and no external entity is ever opened");
  if (entity.being_measured) return refuse("contains itself");
  if (depth == deepest) return refuse("lies more than 64 entities deep");

  entity.being_measured = true;
  std::size_t size = 1 + entity.text.size();
  const std::string_view text = entity.text;
  for (std::size_t at = text.find('&'); at != npos && entity.problem.empty();
       at = text.find('&', at + 1)) {
    const auto inner = entities_.find(reference_name(text.substr(at)));
    if (inner == entities_.end()) continue;
    const Entity& part = measure(inner->first, inner->second, depth + 1);
    size = std::min(size + part.size, beyond_any_budget);
    entity.height = std::max(entity.height, part.height + 1);
    entity.problem = std::string(part.problem);
  }
  entity.size = size;
  return entity.height < deepest ? entity : refuse("lies more than 64 entities deep");
}

// NOLINTNEXTLINE(misc-no-recursion)
void DocumentType::append(const Entity& entity, std::string& out) const {
  const std::string_view text = entity.text;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const std::string_view name = text[at] == '&' ? reference_name(text.substr(at)) : "";
    if (name.empty() || is_predefined(name)) {
      out += text[at];
      continue;
    }
    if (const auto inner = entities_.find(name); inner != entities_.end()) {
      append(inner->second, out);
    } else {
      const std::string_view known = entity_value(name);
      out += known.empty() ? text.substr(at, name.size() + 2) : known;
    }
    at += name.size() + 1;
  }
}

std::string DocumentType::expand(std::string_view name, std::size_t& budget, std::string& out) {
  const Entity& entity = measure(name, entities_.find(name)->second, 0);
  if (!entity.problem.empty()) return entity.problem;
  if (entity.size > budget) {
    return concat("entity &", excerpt_of(name), "; expands beyond the limit (--max-expansion)");
  }
  budget -= entity.size;
  append(entity, out);
  return {};
}

}  // namespace mathstream::scan
