#include "formats/mathml/read/pruner.hpp"

#include <string>

#include "scan/tags.hpp"
#include "support/ascii.hpp"
#include "support/xml_text.hpp"
#include "vocabulary/annotations.hpp"
#include "vocabulary/elements.hpp"

namespace mathstream::read::mathml {
namespace {

using scan::Tag;
using vocabulary::Syntax;

class Pruner {
 public:
  Pruner(std::string_view formula, const scan::Kernels& kernels, bool keep_tex, scan::Excerpt& out)
      : formula_(formula), tags_(formula, kernels), keep_tex_(keep_tex), out_(&out) {}

  bool run() {
    if (ends_in_content() || formula_.starts_with("<OM")) return false;
    const Tag root = tags_.read(0);
    const QualifiedName name = split_name(root.name);
    if (root.type != Tag::Type::start || name.local != "math") return false;
    prefix_ = root.name.substr(0, root.name.size() - name.local.size());
    const Tag first = tag_after(root);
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
  /// Spares most formulas of pure content markup the reading of their first tags.
  [[nodiscard, gnu::flatten]] bool ends_in_content() const {
    constexpr std::string_view root_end = "</math>";
    if (!formula_.ends_with(root_end)) return false;
    const std::string_view body = trim(formula_.substr(0, formula_.size() - root_end.size()));
    return body.ends_with("</apply>") || body.ends_with("</ci>") || body.ends_with("</cn>");
  }

  /// The tag that follows `tag`, if only white space does.
  [[nodiscard]] Tag tag_after(const Tag& tag) const {
    const std::size_t at = skip_space(formula_, tag.end);
    return formula_.substr(at).starts_with('<') ? tags_.read(at) : Tag();
  }

  static const vocabulary::Element* element_of(const Tag& tag) {
    return tag.opens() ? vocabulary::find_element(split_name(tag.name).local) : nullptr;
  }

  /// The next tag whose name begins with `name`. A comment or the like stops the search, since it
  /// could hide anything, and gives a tag with no name.
  static Tag find(const scan::TagReader& tags, std::string_view name, std::size_t from) {
    while (true) {
      const Tag tag = tags.read(tags.kernels().find_tag(tags.text(), from, name));
      if (tag.name.empty() || tag.name.starts_with(name)) return tag;
      from = tag.end;
    }
  }

  void cut(std::size_t begin, std::size_t end, std::string_view stand_in = {}) {
    out_->add(formula_.substr(copied_, begin - copied_), copied_);
    out_->add(stand_in, begin);
    copied_ = end;
  }

  [[gnu::noinline]] void prune_presentation_only(const Tag& first) {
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
    const std::string prefixed = prefix_.empty() ? "" : concat(prefix_, "annotation");
    const std::string_view annotation = prefix_.empty() ? "annotation" : std::string_view(prefixed);
    // Nearly every element of presentation markup has a name that starts with an m.
    const std::size_t from = prefix_.empty()
                                 ? tags_.kernels().find_other_tag(formula_, semantics.end, 'm')
                                 : semantics.end;
    Tag tag = find(tags_, annotation, from);
    if (!tag.opens()) return;
    // With no other `semantics` tag before it, the annotation is a child of this one.
    if (from < tag.begin && find(tags_.up_to(tag.end), semantics.name, from).begin < tag.begin)
      return;

    const Tag first = tag_after(semantics);
    const vocabulary::Element* element = element_of(first);
    if (element != nullptr && is_presentation(element->syntax))
      cut(first.begin, tag.begin, "<mi/>");
    while (tag.opens() && tag.name.starts_with(annotation)) {
      const Tag end = tag.type == Tag::Type::empty ? tag : find(tags_, annotation, tag.end);
      const bool closed = tag.type == Tag::Type::empty || end.type == Tag::Type::end;
      if (!closed || end.name != tag.name) return;
      if (is_unread(tag)) cut(tag.begin, end.end);
      tag = tag_after(end);
    }
  }

  [[nodiscard, gnu::flatten]] bool is_unread(const Tag& annotation) const {
    constexpr std::string_view content = R"( encoding="MathML-Content")";
    if (formula_.substr(annotation.begin + 1 + annotation.name.size()).starts_with(content))
      return false;
    bool unread = true;
    tags_.for_each_attribute(annotation, [&](const scan::RawAttribute& attribute) {
      if (attribute.name == "encoding") {
        using enum vocabulary::AnnotationKind;
        const vocabulary::AnnotationKind encoding = vocabulary::kind_of_annotation(attribute.value);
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

[[gnu::flatten]] bool drop_unread_branches(std::string_view formula, const scan::Kernels& kernels,
                                           bool keep_tex, scan::Excerpt& out) {
  return Pruner(formula, kernels, keep_tex, out).run();
}

}  // namespace mathstream::read::mathml
