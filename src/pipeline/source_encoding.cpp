#include "pipeline/source_encoding.hpp"

#include <algorithm>

#include "locate/prolog.hpp"
#include "support/ascii.hpp"
#include "support/utf8.hpp"

namespace mathstream::pipeline {
namespace {

using Form = scan::Charset::Form;

/// How far a browser looks for a declaration before it starts to read.
constexpr std::size_t longest_prescan = 1024;

/// The part of `head` in which a document would declare its encoding; nothing if more is needed.
std::optional<std::string_view> prescanned(std::string_view head, bool last) {
  head = head.substr(0, longest_prescan);
  const bool is_whole = last || head.size() == longest_prescan;
  const std::string_view content = head.substr(skip_space(head));
  if (content.size() < 3) return is_whole ? std::optional(head) : std::nullopt;
  const auto starts_with = [content](std::string_view start) {
    return equals_ignoring_case(content.substr(0, 3), start);
  };
  if (!std::ranges::any_of(std::array{"<?x", "<!d", "<!-", "<ht", "<he", "<me"}, starts_with))
    return "";
  const std::size_t end =
      starts_with("<?x") ? head.find('>') : std::min(head.find("<body"), head.find("math>"));
  if (end != npos) return head.substr(0, end + 1);
  return is_whole ? std::optional(head) : std::nullopt;
}

SourceEncoding in_charset(const scan::Charset* charset, std::string_view head) {
  // The second byte of a character may look like a backslash or a bar, which only records mind.
  const bool needs_recoding =
      charset != nullptr && (charset->form == Form::not_ascii ||
                             (charset->form == Form::multi_byte && !head.starts_with('<')));
  return needs_recoding ? SourceEncoding{{.charset = charset}, nullptr, true}
                        : SourceEncoding{{}, charset, true};
}

}  // namespace

std::optional<SourceEncoding> encoding_of(std::string_view head, bool last, std::string_view named,
                                          std::string_view content_type) {
  if (head.size() < wide::telling_size && !last) return std::nullopt;
  const wide::Form form = wide::detect(head);
  if (form != wide::Form::none || head.starts_with(utf8::byte_order_mark))
    return SourceEncoding{{form}, nullptr, true};
  if (named.empty()) named = locate::charset_in(content_type);
  if (const wide::Form said = scan::wide_form_named(named); said != wide::Form::none) {
    // Markup in it has zeros.
    if (head.size() < longest_prescan && !last) return std::nullopt;
    return SourceEncoding{
        {head.substr(0, longest_prescan).find('\0') != npos ? said : wide::Form::none},
        nullptr,
        true};
  }
  if (scan::is_known_encoding(named)) return in_charset(scan::charset_named(named), head);
  // `<?xm` in EBCDIC.
  if (head.starts_with("\x4C\x6F\xA7\x94")) return in_charset(scan::charset_named("IBM037"), head);

  const std::optional<std::string_view> start = prescanned(head, last);
  if (!start) return std::nullopt;
  const scan::Charset* declared = scan::charset_named(locate::first_declared_encoding(*start));
  return declared != nullptr && declared->form == Form::not_ascii ? in_charset(declared, head)
                                                                  : SourceEncoding{};
}

}  // namespace mathstream::pipeline
