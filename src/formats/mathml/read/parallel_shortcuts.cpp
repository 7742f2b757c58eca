// Parallel markup as LaTeXML and its like write it: a `semantics` that is all of the formula, with
// presentation markup and then annotations. Nothing is passed over that the pruner would leave.
#include "formats/mathml/read/pruner.hpp"
#include "formats/mathml/read/reader.hpp"
#include "formats/mathml/read/shortcuts.hpp"
#include "formats/mathml/read/usual_tag.hpp"
#include "formats/mathml/read/usual_terms.hpp"
#include "vocabulary/annotations.hpp"

namespace mathstream::read::mathml {
namespace {

/// The frames of the document, `math` and `semantics`.
constexpr std::size_t frames_around_branches = 3;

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
  if (frames_->size() > frames_around_branches) return take_in_branch(at, stretch);
  if (frames_->size() == 1) return at;
  if (!follows_tag(at, stretch.begin)) return nullptr;
  if (frames_->size() < frames_around_branches) {
    at = std::exchange(has_jumped_, true) ? nullptr : take_presentation(at, stretch);
    if (at == nullptr) return nullptr;
  }
  while (const char* const end = pass_annotation(at, stretch)) {
    if (end > stretch.last) return nullptr;
    at = tokenize::end_of_indentation(end);
  }
  if (stands_at(at, "</")) return at;
  if (!stands_at(at, "<annotation")) return nullptr;
  const char* const content = take_content_branch(at, stretch);
  if (content == nullptr) return at;
  return *content == '<' ? take_in_branch(content, stretch) : content;
}

/// It gives up at what would make the pruner leave the later annotations to be checked.
const char* Shortcuts::take_in_branch(const char* at, const tokenize::Stretch& stretch) {
  using tokenize::stands_at;
  if (takes_usual_term(*frames_, frames_->back()))
    at = take_usual_terms(at, stretch, *reading_, *frames_, *tokens_);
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

  frames_->back().branches.has_children = true;
  Frame& frame =
      open_wrapper(vocabulary::semantics_element, Role::semantics, stretch.offset_of(at));
  frame.id = start.id;
  reading_->description.has_presentation = frame.branches.has_children = true;
  stretch.open->push({at + 1, name.size()});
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
  Frame& frame =
      open_wrapper(vocabulary::annotation_xml_element, Role::wrapper, stretch.offset_of(at));
  frame.id = start.id;
  frame.source = Source::content;
  stretch.open->push({at + 1, name.size()});
  return tokenize::end_of_indentation(end);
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
