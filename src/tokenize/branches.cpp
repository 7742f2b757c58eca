#include "tokenize/branches.hpp"

#include <string>

#include "scan/tags.hpp"
#include "support/ascii.hpp"
#include "support/xml_text.hpp"
#include "vocabulary/annotations.hpp"
#include "vocabulary/elements.hpp"

namespace mathstream::tokenize {
namespace {

using scan::Tag;
using vocabulary::Syntax;

class Pruner {
 public:
  Pruner(std::string_view formula, const scan::Kernels& kernels, bool keep_tex, scan::Excerpt& out)
      : formula_(formula), tags_(formula, kernels), keep_tex_(keep_tex), out_(&out) {}

  bool run() {
    const Tag root = tags_.read(0);
    const QualifiedName name = split_name(root.name);
    if (root.type != Tag::Type::start || name.local != "math") return false;
    prefix_ = root.name.substr(0, root.name.size() - name.local.size());
    const Tag first = child_of(root);
    const vocabulary::Element* element = element_of(first);
    if (element == nullptr) return false;

    out_->clear();
    if (element->syntax == Syntax::semantics && first.type == Tag::Type::start) {
      prune_parallel_markup(first);
    } else if (is_presentation(element->syntax)) {
      prune_presentation_only(first);
    }
    if (copied_ == 0) return false;
    out_->add(formula_.substr(copied_), copied_);
    return true;
  }

 private:
  /// The tag that follows `parent`, if only white space does.
  [[nodiscard]] Tag child_of(const Tag& parent) const {
    const std::size_t at = skip_space(formula_, parent.end);
    return formula_.substr(at).starts_with('<') ? tags_.read(at) : Tag();
  }

  static const vocabulary::Element* element_of(const Tag& tag) {
    return tag.opens() ? vocabulary::find_element(split_name(tag.name).local) : nullptr;
  }

  /// The next tag whose name begins with `name`. A comment or the like stops the search, since it
  /// could hide anything, and gives a tag with no name.
  [[nodiscard]] Tag find(std::string_view name, std::size_t from) const {
    while (true) {
      const Tag tag = tags_.read(tags_.kernels().find_tag(formula_, from, name));
      if (tag.name.empty() || tag.name.starts_with(name)) return tag;
      from = tag.end;
    }
  }

  void cut(std::size_t begin, std::size_t end, std::string_view stand_in = {}) {
    out_->add(formula_.substr(copied_, begin - copied_), copied_);
    out_->add(stand_in, begin);
    copied_ = end;
  }

  void prune_presentation_only(const Tag& first) {
    const std::size_t root_end = formula_.rfind('<');
    if (tags_.read(root_end).name != concat(prefix_, "math")) return;
    for (Tag tag = first; tag.begin < root_end; tag = tags_.read(tags_.find_markup(tag.end))) {
      if (tag.type == Tag::Type::end) continue;
      if (!tag.opens()) return;
      const vocabulary::Element* element = element_of(tag);
      if (element == nullptr || !is_presentation(element->syntax)) return;
    }
    cut(first.begin, root_end, "<mi/>");
  }

  void prune_parallel_markup(const Tag& semantics) {
    // With no other `semantics`, every annotation is a child of this one.
    const Tag closing = find(semantics.name, semantics.end);
    if (closing.type != Tag::Type::end) return;
    const std::string annotation = concat(prefix_, "annotation");
    Tag tag = find(annotation, semantics.end);

    const Tag first = child_of(semantics);
    const vocabulary::Element* element = element_of(first);
    if (element != nullptr && is_presentation(element->syntax) && tag.opens()) {
      cut(first.begin, std::min(tag.begin, closing.begin), "<mi/>");
    }
    while (tag.opens() && tag.begin < closing.begin) {
      const Tag end = tag.type == Tag::Type::empty ? tag : find(annotation, tag.end);
      const bool closed = tag.type == Tag::Type::empty || end.type == Tag::Type::end;
      if (!closed || end.name != tag.name || end.begin > closing.begin) return;
      if (is_unread(tag)) cut(tag.begin, end.end);
      tag = find(annotation, end.end);
    }
  }

  [[nodiscard]] bool is_unread(const Tag& annotation) const {
    bool unread = true;
    tags_.for_each_attribute(annotation, [&](const scan::RawAttribute& attribute) {
      if (attribute.name == "encoding") {
        using enum vocabulary::Encoding;
        const vocabulary::Encoding encoding = vocabulary::classify_encoding(attribute.value);
        unread &= encoding == other || (encoding == tex && !keep_tex_);
        unread &= attribute.value.find('&') == npos;
      }
      unread &= attribute.name != "name" && !equals_ignoring_case(attribute.name, "definitionURL");
    });
    return unread;
  }

  std::string_view formula_;
  scan::TagReader tags_;
  bool keep_tex_;
  scan::Excerpt* out_;
  std::string_view prefix_;
  std::size_t copied_ = 0;
};

}  // namespace

bool drop_unread_branches(std::string_view formula, const scan::Kernels& kernels, bool keep_tex,
                          scan::Excerpt& out) {
  return Pruner(formula, kernels, keep_tex, out).run();
}

}  // namespace mathstream::tokenize
