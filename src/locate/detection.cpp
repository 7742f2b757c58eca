#include "locate/detection.hpp"

#include <algorithm>
#include <vector>

#include "locate/field_locator.hpp"
#include "locate/json_lines_locator.hpp"
#include "locate/records.hpp"
#include "locate/split_locator.hpp"
#include "support/ascii.hpp"
#include "support/utf8.hpp"

namespace mathstream::locate {
namespace {

using identify::Id;
using Layout = FieldLocator::Layout;

constexpr std::size_t longest_head = std::size_t{256} << 10U;

bool is_named_as_table(const Hints& hints) {
  return hints.label == Id::tsv || hints.label == Id::csv || hints.label == Id::psv;
}

std::string_view content_of(std::string_view text) {
  if (text.starts_with(utf8::byte_order_mark)) text.remove_prefix(utf8::byte_order_mark.size());
  return text.substr(skip_space(text));
}

bool is_document(std::string_view head, const Hints& hints) {
  const std::string_view content = content_of(head);
  // A server calls anything HTML, but no page starts as JSON does.
  const bool is_named_so = (hints.label == Id::html || hints.label == Id::xml) &&
                           !content.empty() && content[0] != '{' && content[0] != '[' &&
                           content[0] != utf8::byte_order_mark[0];
  return (is_named_so || content.starts_with('<')) && !is_named_as_table(hints) &&
         (hints.field.empty() || hints.is_member);
}

bool is_json(std::string_view head, const Hints& hints) {
  const std::string_view content = content_of(head);
  const std::string_view line = content.substr(0, content.find('\n'));
  return hints.label == Id::json || starts_json(content) ||
         (line.starts_with('"') && line.find("\\u003") != npos && !is_named_as_table(hints));
}

/// How well a delimiter explains the first record with a formula.
struct Evidence {
  Separators separators;
  std::vector<Row> rows;
  /// Each formula there is complete, and one starts a field or lies in a quoted one.
  bool convincing = false;
};

/// Prose and wiki text have bars before formulas too, but not the same number in each line.
bool is_regular(const Evidence& evidence) {
  const std::vector<Row>& rows = evidence.rows;
  return evidence.separators.delimiter != '|' ||
         (rows.size() > 1 && rows[0].size() == rows[1].size() && !rows[0].front().empty());
}

Evidence weigh(std::string_view head, Separators separators, const Settings& settings) {
  SourceWarnings ignored;
  FieldLocator fields({separators}, settings, ignored);
  Evidence evidence{separators, first_rows(head, separators)};
  std::optional<std::uint64_t> row;
  while (const std::optional<Formula> formula =
             fields.next({{head, scan::fastest_kernels()}, 0, true})) {
    if (row.value_or(fields.row()) != fields.row()) break;
    row = fields.row();
    const std::string_view text = head.substr(formula->begin, formula->end - formula->begin);
    const std::string_view root = text.substr(1, text.find_first_of(" \t\r\n/>") - 1);
    const bool cut_by_head = formula->end == head.size() && head.size() == longest_head;
    const bool is_whole = formula->spelling.escaped
                              ? text.find("/math") != npos || text.find("/OMOBJ") != npos
                              : text.ends_with("/>") || text.find(concat("</", root)) != npos;
    if (!cut_by_head && !is_whole) {
      evidence.convincing = false;
      break;
    }
    const std::string_view before = head.substr(0, formula->begin);
    const bool starts_field = before.ends_with(separators.delimiter) || before.ends_with("?>");
    // After a comma and a blank, a quote may as well open a saying.
    const bool is_quoted = formula->spelling.escapes_quotes() &&
                           (!fields.is_spaced() || before.ends_with('"') || text.find('"') != npos);
    evidence.convincing |=
        is_quoted || (starts_field && fields.column() > 0 && is_regular(evidence));
  }
  return evidence;
}

/// The likeliest first.
std::vector<Evidence> weigh_all(std::string_view head, const Hints& hints,
                                const Settings& settings) {
  const char line_end = head.find('\n') == npos && head.find('\r') != npos ? '\r' : '\n';
  std::string_view delimiters = "\t,;|\x01";
  if (hints.label == Id::csv) delimiters = ",;\t|\x01";
  if (hints.label == Id::psv) delimiters = "|";
  std::vector<Evidence> all;
  for (const char delimiter : delimiters)
    all.push_back(weigh(head, {delimiter, line_end}, settings));
  std::ranges::stable_sort(all, std::greater(), [](const Evidence& evidence) {
    const auto split =
        std::ranges::count_if(evidence.rows, [](const Row& row) { return row.size() > 1; });
    return std::pair(evidence.convincing, is_regular(evidence) ? split : 0);
  });
  return all;
}

/// Every column that has the heading, in its exact letter case if any has.
std::vector<std::size_t> columns_headed(const Row& row, std::string_view heading) {
  const bool has_exact = std::ranges::count(row, heading) > 0;
  std::vector<std::size_t> columns;
  for (std::size_t column = 0; column < row.size(); ++column) {
    if (has_exact ? row[column] == heading : equals_ignoring_case(row[column], heading))
      columns.push_back(column);
  }
  return columns;
}

std::optional<Layout> layout_with_heading(const std::vector<Evidence>& all, std::string_view field,
                                          const scan::Charset* charset) {
  Buffer heading;
  scan::Spelling{.charset = charset}.encode(field, heading);
  for (const Evidence& evidence : all) {
    for (const Row& row : evidence.rows) {
      std::vector<std::size_t> columns = columns_headed(row, heading.view());
      if (!columns.empty()) return Layout{evidence.separators, std::move(columns), row.size()};
    }
  }
  return std::nullopt;
}

std::string listed(const Row& names) {
  constexpr std::size_t most = 20;
  std::string list;
  for (std::size_t i = 0; i < std::min(names.size(), most); ++i) {
    list.append(i == 0 ? "" : ", ").append(in_quotes(names[i]));
  }
  return list;
}

Detection detect_table(const std::vector<Evidence>& all, const Hints& hints,
                       const Settings& settings, SourceWarnings& warnings) {
  std::optional<Layout> layout = Layout{all.front().separators};
  if (const std::optional<std::size_t> column = column_numbered(hints.field)) {
    layout->columns = {*column};
  } else if (!hints.field.empty()) {
    layout = layout_with_heading(all, hints.field, settings.charset);
  }
  if (layout) return {std::make_unique<FieldLocator>(std::move(*layout), settings, warnings)};
  return {nullptr, concat("no column is named ", in_quotes(hints.field), "; the first row has ",
                          listed(all.front().rows.front()))};
}

/// CSV, and JSON that is spread over lines, are read as in a file: their fields stand alone anyway.
bool has_own_records(std::string_view head, const Hints& hints, const Settings& settings) {
  const std::string_view content = content_of(head);
  const std::string_view line = content.substr(0, content.find('\n'));
  if (hints.has_xml_records || key_of(content) || content.starts_with('<')) return false;
  if (is_json(head, hints)) return !starts_json(line);
  const Evidence best = weigh_all(head, hints, settings).front();
  return best.separators.delimiter != '\t' && (best.convincing || !hints.field.empty());
}

}  // namespace

std::optional<std::size_t> deciding_size(std::string_view text, const Hints& hints, bool last) {
  text = text.substr(0, longest_head);
  if (is_document(text, hints)) return text.size();
  std::size_t formula_end = npos;
  for (const std::string_view closing :
       {"/math>", ":math>", "/OMOBJ>", "/math\\u003", "/OMOBJ\\u003"}) {
    formula_end = std::min(formula_end, text.substr(0, formula_end).find(closing));
  }
  // A field may hold line breaks, so the record is taken to end at one that follows a tag or quote.
  for (std::size_t at = text.find('\n', formula_end); at != npos; at = text.find('\n', at + 1)) {
    const std::string_view record = text.substr(0, at);
    const bool in_quoted_field = std::ranges::count(record, '"') % 2 == 1;
    if (!in_quoted_field || is_json(record, hints)) return at + 1;
    if (at - formula_end > 4096) break;
  }
  if (last || text.size() == longest_head) return text.size();
  return std::nullopt;
}

Detection detect(std::string_view head, const Hints& hints, Settings settings,
                 SourceWarnings& warnings) {
  Settings in_fields = settings;
  in_fields.in_fields = true;
  if (settings.declarations == Declarations::followed)
    in_fields.declarations = Declarations::doubted;
  if (hints.is_split && !has_own_records(head, hints, in_fields)) {
    if (!hints.field.empty() && !column_numbered(hints.field) && !head.empty() &&
        head.find("{\"") == npos && head.find("\":") == npos)
      return {nullptr, "a split has no header, so --field takes a number, counting the key as 1"};
    return {std::make_unique<SplitLocator>(hints, settings, warnings)};
  }
  if (!content_of(head).empty() && !is_document(head, hints)) {
    if (is_json(head, hints))
      return {std::make_unique<JsonLinesLocator>(std::string(hints.field), in_fields, warnings)};
    const std::vector<Evidence> all = weigh_all(head, hints, in_fields);
    if (all.front().convincing || is_named_as_table(hints) ||
        (!hints.field.empty() && !hints.is_member))
      return detect_table(all, hints, in_fields, warnings);
  }
  if (hints.label == Id::html) settings.markup = scan::Markup::html;
  if (hints.label == Id::xml) settings.markup = scan::Markup::xml;
  return {std::make_unique<Locator>(settings, warnings)};
}

}  // namespace mathstream::locate
