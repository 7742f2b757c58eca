#include "tokenize/syntax_errors.hpp"

#include "support/ascii.hpp"
#include "support/diagnostics.hpp"
#include "support/utf8.hpp"

namespace mathstream::tokenize {
namespace {

std::string_view valid_start(std::string_view text) {
  std::size_t valid = 0;
  for (std::size_t at = 0; at < text.size() && utf8::is_xml_character(utf8::next(text, at));) {
    valid = at;
  }
  return text.substr(0, valid);
}

std::string up_to(char last, std::string_view text) {
  return excerpt_of(valid_start(text.substr(0, std::min(text.find(last), text.size()) + 1)));
}

std::string invalid_token(std::string_view before, std::string_view after,
                          const scan::Charset* charset) {
  if (charset != nullptr && !after.empty() && !is_ascii(after.front())) {
    return charset->is_supported() ? concat("the text is not valid ", charset->name)
                                   : concat("the encoding ", charset->name,
                                            " is not supported; recode the input as UTF-8");
  }
  std::size_t at = 0;
  const char32_t character = after.empty() ? U' ' : utf8::next(after, at);
  if (character == utf8::invalid)
    return "the text is not valid UTF-8; name its encoding with --encoding";
  if (!utf8::is_xml_character(character)) {
    return concat("character ", std::to_string(character), " is not allowed in XML");
  }
  const std::size_t last_special = before.find_last_of("&;<> \t\r\n");
  if (last_special != npos && before[last_special] == '&') {
    return "not well-formed: an & must be written &amp;";
  }
  if (before.ends_with('<')) return "not well-formed: a < in text must be written &lt;";
  return concat("not well-formed at \"", up_to('>', after), "\"");
}

}  // namespace

std::string explain_syntax_error(std::string_view message, std::string_view before,
                                 std::string_view after, const scan::Spelling& spelling) {
  constexpr std::size_t context = 256;
  after = utf8::prefix(after, context);
  before.remove_prefix(before.size() - std::min(before.size(), context));
  const std::string around = concat(before, after);
  if (spelling.quotes == scan::Quotes::plain && around.find("=\"\"http") != npos) {
    return "not well-formed: quotes are doubled, as in a TSV field; name the column with --field";
  }
  if (message == "undefined entity") return concat(message, " ", up_to(';', after));
  if (message == "mismatched tag") return concat("mismatched end tag </", up_to('>', after));
  if (message.starts_with("not well-formed")) return invalid_token(before, after, spelling.charset);
  return std::string(message);
}

}  // namespace mathstream::tokenize
