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
  Pruner(std::string_view formula, const scan::Kernels& kernels, const Options& options,
         scan::Excerpt& out, bool reads_presentation = false)
      : formula_(formula),
        tags_(formula, kernels),
        options_(&options),
        out_(&out),
        reads_presentation_(reads_presentation) {}

  bool run() {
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
    } else if (is_presentation(element->syntax) && !reads_presentation_) {
      prune_presentation_only(first);
    }
    if (copied_ == 0) return false;
    out_->add(formula_.substr(copied_), copied_);
    return true;
  }

 private:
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

  /// The tag that ends the element that `start` opens, or a tag with no name.
  [[nodiscard, gnu::noinline]] Tag end_of(const Tag& start) const {
    Tag tag = start;
    for (std::size_t depth = start.type == Tag::Type::start ? 1 : 0; depth > 0;) {
      tag = find(tags_, start.name, tag.end);
      if (tag.name.empty()) break;
      if (tag.name != start.name) continue;
      if (tag.type == Tag::Type::start) ++depth;
      if (tag.type == Tag::Type::end) --depth;
    }
    return tag;
  }

  /// Content may stand beside the element that `first` opens, so only that goes. Gives the next
  /// tag.
  Tag cut_presentation(const Tag& first) {
    const Tag last = end_of(first);
    if (last.name.empty()) return last;
    cut(first.begin, last.end, "<mi/>");
    return tag_after(last);
  }

  /// The first annotation of `semantics`, unless another `semantics` tag comes before it.
  [[nodiscard]] Tag first_annotation(const Tag& semantics, std::string_view annotation) const {
    const Tag tag = find(tags_, annotation, semantics.end);
    return tag.opens() &&
                   find(tags_.up_to(tag.end), semantics.name, semantics.end).begin >= tag.begin
               ? tag
               : Tag();
  }

  /// Cuts any presentation markup that starts `semantics`, and gives the tag to go on from.
  Tag reach_annotations(const Tag& semantics, std::string_view annotation) {
    const std::size_t begin = skip_space(formula_, semantics.end);
    const std::size_t size =
        prefix_.empty() ? size_of_presentation(formula_.substr(begin), tags_.kernels()) : 0;
    if (size > 0) {
      if (!reads_presentation_) cut(begin, begin + size, "<mi/>");
      return tags_.read(begin + size);
    }
    if (reads_presentation_) return {};
    const Tag first = tag_after(semantics);
    const vocabulary::Element* element = element_of(first);
    return element != nullptr && is_presentation(element->syntax)
               ? cut_presentation(first)
               : first_annotation(semantics, annotation);
  }

  void prune_parallel_markup(const Tag& semantics) {
    const std::string prefixed = prefix_.empty() ? "" : concat(prefix_, "annotation");
    const std::string_view annotation = prefix_.empty() ? "annotation" : std::string_view(prefixed);
    Tag tag = reach_annotations(semantics, annotation);
    while (tag.opens() && tag.name.starts_with(annotation)) {
      const Tag end = tag.type == Tag::Type::empty ? tag : find(tags_, annotation, tag.end);
      const bool closed = tag.type == Tag::Type::empty || end.type == Tag::Type::end;
      if (!closed || end.name != tag.name) return;
      if (reads_presentation_ && is_content(tag) && tag.type == Tag::Type::start)
        cut(tag.end, end.begin);
      if (!reads_presentation_ && !may_be_read(tag)) cut(tag.begin, end.end);
      tag = tag_after(end);
    }
    // The annotations were not the last children, and may not have been children at all.
    if (tag.opens() || (tag.type == Tag::Type::end && tag.name != semantics.name)) copied_ = 0;
  }

  /// Only if it says so in the usual way.
  [[nodiscard]] bool is_content(const Tag& annotation) const {
    constexpr std::string_view content = R"( encoding="MathML-Content")";
    return formula_.substr(annotation.begin + 1 + annotation.name.size()).starts_with(content);
  }

  [[nodiscard]] bool may_be_read(const Tag& annotation) const {
    if (is_content(annotation)) return true;
    std::string_view encoding;
    bool may_have_key = false;
    tags_.for_each_attribute(annotation, [&](const scan::RawAttribute& attribute) {
      if (equals_ignoring_case(attribute.name, "encoding")) encoding = attribute.value;
      may_have_key |=
          attribute.name == "name" || equals_ignoring_case(attribute.name, "definitionURL");
    });
    return encoding.find('&') != npos ||
           is_read(vocabulary::kind_of_annotation(encoding), may_have_key, *options_);
  }

  std::string_view formula_;
  scan::TagReader tags_;
  const Options* options_;
  scan::Excerpt* out_;
  bool reads_presentation_;
  std::string_view prefix_;
  std::size_t copied_ = 0;
};

}  // namespace

[[gnu::flatten]] bool drop_content_branch(std::string_view formula, const scan::Kernels& kernels,
                                          const Options& options, scan::Excerpt& out) {
  constexpr std::string_view name = "annotation-xml";
  return kernels.find_tag(formula, 0, name) + name.size() + 1 < formula.size() &&
         Pruner(formula, kernels, options, out, true).run();
}

[[gnu::hot, gnu::flatten]] Ending ending_of(std::string_view formula) {
  constexpr std::string_view root_end = "</math>";
  if (!formula.ends_with(root_end)) return Ending::other;
  formula.remove_suffix(root_end.size());
  while (!formula.empty() && is_space(formula.back())) formula.remove_suffix(1);
  if (formula.ends_with("</apply>") || formula.ends_with("</ci>") || formula.ends_with("</cn>"))
    return Ending::content;
  return formula.ends_with("</semantics>") ? Ending::semantics : Ending::other;
}

std::size_t size_of_presentation(std::string_view text, const scan::Kernels& kernels) {
  if (!text.starts_with("<m")) return 0;
  std::size_t name_end = 2;
  while (name_end < text.size() && is_letter(text[name_end])) ++name_end;
  const vocabulary::Element* element = vocabulary::find_element(text.substr(1, name_end - 1));
  const bool is_whole_name =
      name_end < text.size() &&
      (is_space(text[name_end]) || text[name_end] == '>' || text[name_end] == '/');
  if (element == nullptr || !is_whole_name || !is_presentation(element->syntax)) return 0;
  const std::size_t size = kernels.find_non_presentation_tag(text, 0);
  return text.substr(size).starts_with("<annotation") ? size : 0;
}

[[gnu::hot, gnu::flatten]] bool drop_unread_branches(std::string_view formula,
                                                     const scan::Kernels& kernels,
                                                     const Options& options, scan::Excerpt& out) {
  return Pruner(formula, kernels, options, out).run();
}

}  // namespace mathstream::read::mathml
