#include "formats/fmathl/types.hpp"

#include <algorithm>

namespace mathstream::formats::fmathl {

const Type* type_named(std::string_view name) {
  if (name == "ForAll") name = "Forall";
  if (name == "Float") name = "Double";
  const auto* type = std::ranges::find(types, name, &Type::name);
  return type == types.end() ? nullptr : type;
}

std::string_view field_named(std::string_view name) {
  if (name == "num") return "nom";
  return name == "denom" ? "den" : name;
}

}  // namespace mathstream::formats::fmathl
