#include "formats/presentation/markup/tags.hpp"

#include <array>

#include "support/bytes.hpp"
#include "support/name_index.hpp"

namespace mathstream::presentation {
namespace {

struct TagRow {
  std::string_view name;
  Tag tag;
};

// clang-format off
constexpr auto tag_rows = std::to_array<TagRow>({
    {"mi", Tag::mi}, {"mn", Tag::mn}, {"mo", Tag::mo}, {"mtext", Tag::mtext}, {"ms", Tag::ms},
    {"qvar", Tag::qvar},
    {"math", Tag::row}, {"mrow", Tag::row}, {"mstyle", Tag::row}, {"a", Tag::row},
    {"mpadded", Tag::mpadded}, {"mfenced", Tag::mfenced}, {"maction", Tag::maction},
    {"semantics", Tag::semantics}, {"annotation-xml", Tag::annotation_xml},
    {"mtable", Tag::mtable}, {"mtr", Tag::mtr}, {"mlabeledtr", Tag::mlabeledtr}, {"mtd", Tag::mtd},
    {"msqrt", Tag::msqrt}, {"menclose", Tag::menclose}, {"merror", Tag::merror},
    {"msub", Tag::msub}, {"msup", Tag::msup}, {"msubsup", Tag::msubsup},
    {"munder", Tag::munder}, {"mover", Tag::mover}, {"munderover", Tag::munderover},
    {"mmultiscripts", Tag::mmultiscripts}, {"mprescripts", Tag::mprescripts},
    {"mfrac", Tag::mfrac}, {"mroot", Tag::mroot},
    {"mstack", Tag::elementary}, {"mlongdiv", Tag::elementary}, {"msgroup", Tag::elementary},
    {"msrow", Tag::elementary}, {"mscarries", Tag::elementary}, {"mscarry", Tag::elementary},
    {"msline", Tag::elementary},
    {"mspace", Tag::mspace}, {"mglyph", Tag::mglyph},
    {"mphantom", Tag::skipped}, {"none", Tag::skipped}, {"annotation", Tag::skipped},
    {"maligngroup", Tag::skipped}, {"malignmark", Tag::skipped},
});
// clang-format on

constinit const NameIndex<TagRow> tag_index = [] {
  NameIndex<TagRow> index;
  for (const TagRow& row : tag_rows) index.add(sketch_name(row.name), row);
  return index;
}();

}  // namespace

[[gnu::flatten]] Tag tag_named(std::string_view name) {
  const TagRow* found = tag_index.find(
      sketch_name(name), [name](const TagRow& row) { return same_bytes(row.name, name); });
  return found != nullptr ? found->tag : Tag::unknown;
}

}  // namespace mathstream::presentation
