#include "locate/detection.hpp"

#include <algorithm>
#include <charconv>
#include <vector>

#include "locate/field_locator.hpp"
#include "locate/json_lines_locator.hpp"
#include "support/ascii.hpp"
#include "support/file_names.hpp"
#include "support/utf8.hpp"

namespace mathstream::locate {
namespace {

using Layout = FieldLocator::Layout;
using Row = std::vector<std::string_view>;

constexpr std::size_t longest_head = std::size_t{256} << 10U;
// A title or notes may stand above the header.
constexpr std::size_t header_rows = 20;

bool has_extension(const Hints& hints, std::initializer_list<std::string_view> extensions) {
  return is_one_of(extension_of(without_compression(hints.name)), extensions);
}
bool is_named_as_table(const Hints& hints) {
  return has_extension(hints, {".tsv", ".csv", ".tab"});
}

std::string_view content_of(std::string_view text) {
  if (text.starts_with(utf8::byte_order_mark)) text.remove_prefix(utf8::byte_order_mark.size());
  return text.substr(skip_space(text));
}

bool is_document(std::string_view head, const Hints& hints) {
  return content_of(head).starts_with('<') && !is_named_as_table(hints) &&
         (hints.field.empty() || hints.is_member);
}

bool is_json(std::string_view head, const Hints& hints) {
  if (has_extension(hints, {".jsonl", ".ndjson"})) return true;
  const std::string_view content = content_of(head);
  const std::size_t first = content.find_first_not_of("{[ \t\r\n");
  return first > 0 && first != npos && content[first] == '"';
}

/// Whether the first line has text, and no markup, before a tab.
bool has_keys(std::string_view head) {
  const std::string_view content = content_of(head);
  return content.substr(std::min(content.find_first_of("\t\n<>"), content.size()))
      .starts_with('\t');
}

std::optional<std::size_t> column_numbered(std::string_view digits) {
  if (digits.empty()) return std::nullopt;
  std::size_t number = SIZE_MAX;
  std::from_chars(digits.begin(), digits.end(), number);
  return number - 1;
}

/// The first rows, split simply: a header has no line breaks or delimiters in its fields.
std::vector<Row> rows_of(std::string_view head, const Layout& layout) {
  std::vector<Row> rows(1);
  const std::string ends{layout.delimiter, layout.line_end};
  if (head.starts_with(utf8::byte_order_mark)) head.remove_prefix(utf8::byte_order_mark.size());
  while (rows.size() <= header_rows) {
    const std::size_t end = head.find_first_of(ends);
    std::string_view cell = trim(head.substr(0, end));
    if (cell.size() > 1 && cell.starts_with('"') && cell.ends_with('"')) {
      cell = trim(cell.substr(1, cell.size() - 2));
    }
    rows.back().push_back(cell);
    if (end == npos) break;
    if (head[end] == layout.line_end) rows.emplace_back();
    head.remove_prefix(end + 1);
  }
  return rows;
}

/// How well a delimiter explains the first record with a formula.
struct Evidence {
  Layout layout;
  std::vector<std::size_t> columns;
  /// Each formula there is complete, and one starts a field or lies in a quoted one.
  bool convincing = false;
};

Evidence weigh(std::string_view head, Layout layout, const Settings& settings) {
  WarningCounts ignored{};
  FieldLocator fields(layout, settings, ignored);
  Evidence evidence{layout, {}};
  std::uint64_t row = 0;
  while (const std::optional<Formula> formula =
             fields.next({{head, scan::fastest_kernels()}, 0, true})) {
    if (!evidence.columns.empty() && fields.row() != row) break;
    row = fields.row();
    if (evidence.columns.empty() || evidence.columns.back() != fields.column()) {
      evidence.columns.push_back(fields.column());
    }
    const std::string_view text = head.substr(formula->begin, formula->end - formula->begin);
    const std::string_view root = text.substr(1, text.find_first_of(" \t\r\n/>") - 1);
    const bool cut_by_head = formula->end == head.size() && head.size() == longest_head;
    if (!cut_by_head && !text.ends_with("/>") && text.find(concat("</", root)) == npos) {
      evidence.convincing = false;
      break;
    }
    const std::string_view before = head.substr(0, formula->begin);
    const bool starts_field = before.ends_with(layout.delimiter) || before.ends_with("?>");
    evidence.convincing |=
        formula->spelling.quotes == scan::Quotes::doubled || (starts_field && fields.column() > 0);
  }
  return evidence;
}

std::vector<Layout> layouts_for(std::string_view head, const Hints& hints) {
  const char line_end = head.find('\n') == npos && head.find('\r') != npos ? '\r' : '\n';
  if (has_extension(hints, {".csv"})) return {{',', line_end}, {';', line_end}, {'\t', line_end}};
  return {{'\t', line_end}, {',', line_end}, {';', line_end}};
}

std::optional<Layout> layout_with_heading(std::string_view head, const Hints& hints) {
  for (Layout layout : layouts_for(head, hints)) {
    for (const Row& row : rows_of(head, layout)) {
      const auto heading = std::ranges::find_if(
          row, [&hints](std::string_view cell) { return equals_ignoring_case(cell, hints.field); });
      if (heading == row.end()) continue;
      layout.column = static_cast<std::size_t>(heading - row.begin());
      return layout;
    }
  }
  return std::nullopt;
}

Evidence best_evidence(std::string_view head, const Hints& hints, const Settings& settings) {
  std::vector<Evidence> all;
  for (const Layout& layout : layouts_for(head, hints))
    all.push_back(weigh(head, layout, settings));
  const auto rank = [head](const Evidence& evidence) {
    const std::vector<Row> rows = rows_of(head, evidence.layout);
    const auto split = std::ranges::count_if(rows, [](const Row& row) { return row.size() > 1; });
    return std::pair(evidence.convincing, split);
  };
  return *std::ranges::max_element(all, {}, rank);
}

template <typename Names>
std::string listed(const Names& names) {
  constexpr std::size_t most = 20;
  std::string list;
  for (std::size_t i = 0; i < std::min(names.size(), most); ++i) {
    list.append(i == 0 ? "" : ", ").append(in_quotes(names[i]));
  }
  return list;
}

Detection ambiguous(const std::vector<std::string>& fields) {
  return {nullptr, concat("formulas stand in several fields (", listed(fields),
                          "); choose one with --field")};
}

Detection detect_json(std::string_view head, const Hints& hints, const Settings& settings,
                      WarningCounts& warnings) {
  WarningCounts ignored{};
  JsonLinesLocator trial({}, settings, ignored);
  std::vector<std::string> keys;
  std::uint64_t row = 0;
  while (hints.field.empty() && trial.next({{head, scan::fastest_kernels()}, 0, true})) {
    if (!keys.empty() && trial.row() != row) break;
    row = trial.row();
    if (std::ranges::count(keys, trial.path()) == 0) keys.push_back(trial.path());
  }
  if (keys.size() > 1) return ambiguous(keys);
  return {std::make_unique<JsonLinesLocator>(std::string(hints.field), settings, warnings)};
}

std::vector<std::string> headings_of(std::string_view head, const Evidence& evidence) {
  std::vector<std::string> names;
  const Row header = rows_of(head, evidence.layout).front();
  for (const std::size_t column : evidence.columns) {
    const bool has_name = column < header.size() && header[column].find('<') == npos;
    names.push_back(has_name ? std::string(header[column]) : std::to_string(column + 1));
  }
  return names;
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
    if (!in_quoted_field || is_json(text, hints)) return at + 1;
    if (at - formula_end > 4096) break;
  }
  if (last || text.size() == longest_head) return text.size();
  return std::nullopt;
}

Detection detect(std::string_view head, const Hints& hints, const Settings& settings,
                 WarningCounts& warnings) {
  const auto document = [&] { return Detection{std::make_unique<Locator>(settings, warnings)}; };
  Settings in_fields = settings;
  in_fields.may_start_inside = false;
  const auto table = [&](const Layout& layout) {
    return Detection{std::make_unique<FieldLocator>(layout, in_fields, warnings)};
  };
  if (hints.is_split && !is_json(head, hints) && has_keys(head)) {
    if (!hints.field.empty() && !consists_of(hints.field, is_digit)) {
      return {nullptr, "a split has no header, so --field takes a number, counting the key as 1"};
    }
    return table({.column = column_numbered(hints.field), .keyed = true});
  }
  if (content_of(head).empty() || is_document(head, hints)) return document();
  if (is_json(head, hints)) return detect_json(head, hints, in_fields, warnings);

  Evidence evidence = best_evidence(head, hints, in_fields);
  const bool is_table = evidence.convincing || is_named_as_table(hints);
  if (!is_table && (hints.field.empty() || hints.is_member)) return document();
  if (hints.field.empty()) {
    return evidence.columns.size() > 1 ? ambiguous(headings_of(head, evidence))
                                       : table(evidence.layout);
  }
  if (consists_of(hints.field, is_digit)) {
    evidence.layout.column = column_numbered(hints.field);
    return table(evidence.layout);
  }
  if (const std::optional<Layout> layout = layout_with_heading(head, hints)) return table(*layout);
  return {nullptr, concat("no column is named ", in_quotes(hints.field), "; the first row has ",
                          listed(rows_of(head, evidence.layout).front()))};
}

}  // namespace mathstream::locate
