#include <algorithm>
#include <optional>
#include <vector>

#include "formats/fmathl/symbols.hpp"
#include "formats/fmathl/types.hpp"
#include "formats/fmathl/write/forms.hpp"

namespace mathstream::write::fmathl {
namespace {

using formats::fmathl::own_name;
using formats::fmathl::Sense;
using formats::fmathl::Type;

/// An application of a type's symbol: its required fields or its list, then optional fields.
struct Layout {
  const Type* type;
  Terms parts;
  Terms options;
};

/// The position among the optional fields of the one that `term` gives, or one past them all.
std::size_t option_in(const Type& type, Term term) {
  const std::string_view name = term.has_id() ? "" : own_name(term.head());
  if (name.empty() || term.operands().size != 1) return type.optional.size();
  return static_cast<std::size_t>(std::ranges::find(type.optional, name) - type.optional.begin());
}

std::optional<Layout> layout_of(Term term) {
  const Type* type = formats::fmathl::type_named(own_name(term.head()));
  if (type == nullptr || (type->sense != Sense::layout && type->sense != Sense::list))
    return std::nullopt;
  Layout layout{type, {term.operands().front, 0}, term.operands()};
  for (; layout.options.size > 0 && option_in(*type, layout.options.front) == type->optional.size();
       ++layout.parts.size) {
    layout.options = layout.options.from(1);
  }
  std::size_t least = 0;
  const bool in_order = layout.options.all([&](Term option) {
    const std::size_t position = option_in(*type, option);
    return position >= std::exchange(least, position + 1) && position < type->optional.size();
  });
  const auto required =
      std::ranges::count_if(type->required, [](std::string_view name) { return !name.empty(); });
  if (!in_order || (type->link.empty() ? layout.parts.size != required : layout.parts.size == 0))
    return std::nullopt;
  // These would be read as something else: a plain list, and a string.
  if (type->sense == Sense::list && layout.options.size == 0) return std::nullopt;
  if (type->name == "Text" && layout.parts.front.kind() != Kind::string) return std::nullopt;
  return layout;
}

}  // namespace

bool write_layout(Builder& builder, Vertex& vertex, Term term) {
  const bool binds = term.kind() == Kind::bind;
  const Term application = binds ? term.children()[2] : term;
  if (binds &&
      (own_name(term.first().symbol()) != "binds" || term.first().has_id() || application.has_id()))
    return false;
  const std::optional<Layout> layout = layout_of(application);
  if (!layout || (binds && !layout->type->may_bind)) return false;

  const Type& type = *layout->type;
  builder.set_type(vertex, type.name);
  if (binds) builder.bind(vertex, term.children()[1].children());
  if (type.link.empty()) {
    for (std::uint32_t i = 0; i < layout->parts.size; ++i)
      builder.put(vertex, type.required[i], layout->parts[i]);
  } else {
    builder.put_list(vertex, layout->parts, type.link);
  }
  for (const Term option : layout->options)
    builder.put(vertex, option.head()->name, option.operands().front);
  return true;
}

}  // namespace mathstream::write::fmathl
