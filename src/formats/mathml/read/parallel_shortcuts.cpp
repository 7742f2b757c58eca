// Parallel markup as LaTeXML and its like write it: a `semantics` that is all of the formula, with
// presentation markup and then annotations. Nothing is passed over that the pruner would leave.
#include "formats/mathml/read/pruner.hpp"
#include "formats/mathml/read/reader.hpp"
#include "formats/mathml/read/shortcuts.hpp"
#include "formats/mathml/read/usual_tag.hpp"
#include "vocabulary/annotations.hpp"

namespace mathstream::read::mathml {
namespace {

/// That of `semantics`, in `math`.
constexpr std::size_t depth_of_semantics = 2;

/// False if a reference stands before it, which is as far as the pruner goes.
bool follows_tag(const char* at, const char* begin) {
  constexpr std::string_view blanks = "        ";
  while (at[-1] == ' ' && at - begin > std::ssize(blanks) &&
         tokenize::stands_at(at - blanks.size(), blanks))
    at -= blanks.size();
  while (is_space(*--at)) {
  }
  return *at == '>';
}

}  // namespace

const char* Shortcuts::take_branches(const char* at, const tokenize::Stretch& stretch) {
  using tokenize::stands_at;
  if (depth() > depth_of_semantics) return take_in_branch(at, stretch);
  if (depth() == 0) return at;
  if (!follows_tag(at, stretch.begin)) return nullptr;
  if (depth() < depth_of_semantics) {
    at = std::exchange(has_jumped_, true) ? nullptr : take_presentation(at, stretch);
    if (at == nullptr) return nullptr;
  }
  at = pass_annotations(at, stretch);
  if (at == nullptr) return nullptr;
  if (stands_at(at, "</")) return at;
  if (!stands_at(at, "<annotation")) return nullptr;
  const char* const content = take_content_branch(at, stretch);
  if (content == nullptr) return at;
  return *content == '<' ? take_in_branch(content, stretch) : content;
}

/// It gives up at what would make the pruner leave the later annotations to be checked.
const char* Shortcuts::take_in_branch(const char* at, const tokenize::Stretch& stretch) {
  using tokenize::stands_at;
  at = take_terms(at, stretch);
  const bool stops_pruner =
      at <= stretch.last && (stands_at(at, "<!") || stands_at(at, "<annotation"));
  return stops_pruner ? nullptr : at;
}

/// From the start of `semantics` to its first annotation.
const char* Shortcuts::take_presentation(const char* at, const tokenize::Stretch& stretch) {
  constexpr std::string_view name = "semantics";
  if (!tokenize::stands_at(at + 1, name) || reader_->has_loose_markup()) return nullptr;
  UsualTag start;
  const char* const end = start.read(at + 1 + name.size());
  if (end == nullptr || start.is_empty || end > stretch.last) return nullptr;
  const std::string_view rest(tokenize::end_of_indentation(end), stretch.last + 1);
  const std::size_t size = size_of_presentation(rest, *kernels_);
  if (size == 0) return nullptr;

  add_wrapper(vocabulary::semantics_element, at, start.id);
  reading_->description.has_presentation = true;
  return rest.data() + size;
}

/// Opens it, unless `semantics` has a body already. Null if it does not.
const char* Shortcuts::take_content_branch(const char* at, const tokenize::Stretch& stretch) {
  constexpr std::string_view name = "annotation-xml";
  if (!tokenize::stands_at(at + 1, name) || frames_->back().source != Source::none) return nullptr;
  UsualTag start;
  const char* const end = start.read(at + 1 + name.size(), " encoding=\"");
  if (end == nullptr || start.is_empty || end > stretch.last || start.value != "MathML-Content")
    return nullptr;
  add_wrapper(vocabulary::annotation_xml_element, at, start.id);
  return tokenize::end_of_indentation(end);
}

/// From the end of the content to past `semantics`. Null unless there is nothing to read on the
/// way.
const char* Shortcuts::end_of_branches(const char* at, const tokenize::Stretch& stretch) const {
  if (!tokenize::reach_tag(at, stretch.last)) return nullptr;
  at = tokenize::after(at, "</annotation-xml>");
  if (at == nullptr || !tokenize::reach_tag(at, stretch.last)) return nullptr;
  at = pass_annotations(at, stretch);
  return at != nullptr ? tokenize::after(at, "</semantics>") : nullptr;
}

/// Null if the formula ends with one.
const char* Shortcuts::pass_annotations(const char* at, const tokenize::Stretch& stretch) const {
  while (const char* const end = pass_annotation(at, stretch)) {
    if (end > stretch.last) return nullptr;
    at = tokenize::end_of_indentation(end);
  }
  return at;
}

/// Null unless it is one of text that nothing reads.
const char* Shortcuts::pass_annotation(const char* at, const tokenize::Stretch& stretch) const {
  at = tokenize::after(at, "<annotation");
  UsualTag start;
  if (at != nullptr) at = start.read(at, " encoding=\"");
  if (at == nullptr || start.is_empty || at > stretch.last ||
      is_read(vocabulary::kind_of_annotation(start.value), false, reading_->options)) {
    return nullptr;
  }
  const std::string_view rest(at, stretch.last + 1);
  const std::size_t end = kernels_->find_either(rest, 0, '<', '<');
  return end < rest.size() ? tokenize::after(at + end, "</annotation>") : nullptr;
}

}  // namespace mathstream::read::mathml
