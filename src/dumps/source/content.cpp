#include "dumps/source/content.hpp"

#include <algorithm>

#include "dumps/io/errors.hpp"
#include "formats/registry.hpp"
#include "identify/signatures.hpp"
#include "support/ascii.hpp"
#include "support/diagnostics.hpp"
#include "support/wide_text.hpp"

namespace mathstream::source {
namespace {

using identify::Family;
using identify::Id;
using identify::Kind;

constexpr Kind other_binary{Id::other, Family::opaque, "binary"};

bool is_opaque(std::string_view head) {
  if (const formats::Fit fit = formats::best_fit(head); fit != formats::Fit::none)
    return fit == formats::Fit::first_byte_only;
  const bool looks_like_markup = trim(head).starts_with('<') || head.find("<math") != npos;
  return head.find('\0') != npos && !looks_like_markup && wide::detect(head) == wide::Form::none;
}

bool is_plainly_no_container(std::string_view head) {
  constexpr std::size_t longest_magic = 16;
  const bool is_whole_object = formats::best_fit(head) == formats::Fit::whole_object;
  return head.starts_with('<') || is_whole_object ||
         (head.size() >= longest_magic && head.find('\n') != npos && head.find('\0') == npos);
}

std::string disagreement(const Kind& named_as, std::string_view head) {
  std::string found = "does not start as that does";
  if (identify::looks_like_text(head)) found = concat("starts with ", in_quotes(trim(head)));
  return concat("it is named as ", named_as.title, ", but ", head.empty() ? "is empty" : found);
}

std::string refusal(const Kind& kind) {
  return concat("it is ", kind.title, ", which is not read; ", kind.advice);
}

/// For a file that is named as a container and lacks the signature of one.
Content by_name_alone(const Kind& named_as, std::string_view head, std::size_t level) {
  const bool is_text = identify::looks_like_text(head);
  if (named_as.family == Family::refused && !is_text)
    throw io::InputError(level, refusal(named_as));
  std::string doubt = disagreement(named_as, head);
  // A zip is told by its end, and something may stand before it.
  if (named_as.id == Id::zip || named_as.id == Id::package) return {&named_as, std::move(doubt)};
  const bool is_empty_tar = named_as.id == Id::tar && head.find_first_not_of('\0') == npos;
  if (!is_text && (named_as.has_signature == nullptr || named_as.id == Id::lzma || is_empty_tar))
    return {&named_as};
  // A browser may unpack a download and keep its name.
  if (named_as.family == Family::compression && is_text && !head.empty())
    return {&identify::plain_text(), std::move(doubt)};
  throw io::InputError(level, doubt);
}

}  // namespace

Content recognise(io::Peekable& input, std::string_view name, std::size_t level) {
  while (input.peeked().size() < identify::head_size && !is_plainly_no_container(input.peeked()) &&
         input.peek_more(identify::head_size)) {
  }
  const std::string_view head = input.peeked().substr(0, identify::head_size);
  const Kind& signed_as =
      head.starts_with('<') ? identify::plain_text() : identify::by_signature(head);
  if (signed_as.family == Family::refused) throw io::InputError(level, refusal(signed_as));
  // macOS stores a resource fork under the name of its file.
  if (signed_as.family >= Family::compression || signed_as.id == Id::resource_fork)
    return {&signed_as};
  const Kind& named_as = identify::by_name(name);
  if (named_as.family >= Family::compression) return by_name_alone(named_as, head, level);
  if (signed_as.family == Family::opaque) return {&signed_as};
  return {is_opaque(head) ? &other_binary : &named_as};
}

}  // namespace mathstream::source
