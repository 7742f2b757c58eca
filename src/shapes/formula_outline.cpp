#include "shapes/formula_outline.hpp"

#include <optional>

#include "locate/cursor.hpp"
#include "support/ascii.hpp"
#include "support/xml_text.hpp"
#include "vocabulary/annotations.hpp"

namespace mathstream::shapes {
namespace {

using scan::Tag;
using vocabulary::AnnotationKind;

bool is_named(const Tag& tag, std::string_view local) {
  return equals_ignoring_case(split_name(tag.name).local, local);
}

/// Steps through the children of an element. Only tags of a child's own name are matched, so HTML
/// with omitted end tags inside it does no harm.
class Children {
 public:
  struct Child {
    Tag tag;
    /// Of its end tag.
    std::size_t closing;
    std::size_t end;
  };

  Children(const scan::TagReader& tags, std::size_t begin, std::size_t end)
      : text_{tags.up_to(end), 0, true}, cursor_(begin) {}

  std::optional<Child> next() {
    std::optional<Tag> opening;
    std::size_t depth = 0;
    while (const std::optional<Tag> tag = cursor_.next(text_)) {
      cursor_.pass(text_, *tag);
      if (!opening && tag->opens()) opening = tag;
      if (!opening || !equals_ignoring_case(tag->name, opening->name)) continue;
      if (tag->type == Tag::Type::start) ++depth;
      if (tag->type == Tag::Type::end) --depth;
      if (depth == 0) return Child{*opening, tag->begin, tag->end};
    }
    return std::nullopt;
  }

 private:
  locate::Text text_;
  locate::Cursor cursor_;
};

void find_earlier_annotation(const scan::TagReader& tags, const Children::Child& semantics,
                             std::string_view encoding, FormulaOutline& outline) {
  outline.is_semantics = true;
  outline.insert_begin = outline.insert_end = semantics.closing;
  const bool to_openmath = vocabulary::kind_of_annotation(encoding) == AnnotationKind::openmath;
  Children children(tags, semantics.tag.end, semantics.closing);
  while (const std::optional<Children::Child> child = children.next()) {
    if (!is_named(child->tag, "annotation-xml")) continue;
    std::string_view its_class;
    std::string_view its_encoding;
    bool keyed = false;
    tags.for_each_attribute(child->tag, [&](const scan::RawAttribute& attribute) {
      if (attribute.name == "class") its_class = attribute.value;
      if (attribute.name == "encoding") its_encoding = attribute.value;
      keyed |= attribute.name == "name";
    });
    if (its_class == result_class && its_encoding == encoding) {
      outline.insert_begin = child->tag.begin;
      outline.insert_end = child->end;
    } else if (its_class == original_class ||
               (to_openmath && !keyed &&
                vocabulary::kind_of_annotation(its_encoding) == AnnotationKind::openmath)) {
      outline.needs_nothing = true;
    }
  }
}

}  // namespace

FormulaOutline outline_of(const scan::TagReader& formula, std::string_view encoding) {
  const Tag root = formula.read(0);
  FormulaOutline outline;
  outline.is_fragment = !is_named(root, "math");
  outline.prefix = root.name.substr(0, root.name.size() - split_name(root.name).local.size());
  outline.begin = outline.is_fragment ? 0 : root.end;
  outline.end = outline.is_fragment ? formula.text().size() : formula.text().rfind('<');

  Children children(formula, outline.begin, outline.end);
  const std::optional<Children::Child> first = children.next();
  outline.is_one_element = first && !children.next();
  if (outline.is_one_element &&
      (is_named(first->tag, "semantics") || is_named(first->tag, "semantic"))) {
    find_earlier_annotation(formula, *first, encoding, outline);
  }
  return outline;
}

}  // namespace mathstream::shapes
