#include "shapes/review/page.hpp"

#include <algorithm>

#include "shapes/review/html_text.hpp"
#include "shapes/review/picture.hpp"
#include "support/ascii.hpp"

namespace mathstream::shapes::review {
namespace {

constexpr std::uint64_t most_in_order = 1000;
constexpr std::uint64_t least_of_each_kind = 100;
constexpr std::size_t most_bytes = std::size_t{8} << 20U;
constexpr std::size_t longest_source_shown = 1000;

constexpr std::string_view style =
#include "review.css.inc"
    ;

// The filter is CSS alone, so the policy can forbid every script and every request.
constexpr std::string_view head = R"(<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>mathstream review</title>
<style>
)";

std::string number(std::uint64_t value) {
  std::string digits = std::to_string(value);
  for (std::size_t at = digits.size(); at > 3;) digits.insert(at -= 3, ",");
  return digits;
}

/// Marks the symbols of the `layout` dictionary, with their names where those follow a dot.
std::string with_layout_marked(std::string_view result) {
  constexpr std::string_view dictionary = "layout";
  std::string html;
  for (std::size_t at = 0; (at = result.find(dictionary)) != npos;) {
    std::size_t end = at + dictionary.size();
    const bool is_symbol = (at == 0 || (!is_letter(result[at - 1]) && result[at - 1] != '$')) &&
                           is_one_of(result.substr(end, 1), {".", "\""});
    if (result.substr(end, 1) == ".")
      end =
          std::min(result.find_first_not_of("abcdefghijklmnopqrstuvwxyz_", end + 1), result.size());
    const std::string name = html_text(result.substr(at, end - at));
    html +=
        html_text(result.substr(0, at)) + (is_symbol ? concat("<mark>", name, "</mark>") : name);
    result.remove_prefix(end);
  }
  return html + html_text(result);
}

std::string as_written(std::string_view source) {
  if (source.empty()) return "<small>Too long to show.</small>";
  if (std::optional<std::string> picture = picture_of(source)) return std::move(*picture);
  const std::string_view shown = utf8::prefix(source, longest_source_shown);
  return concat(R"(<code class="source">)", html_text(shown),
                shown.size() < source.size() ? "…" : "", "</code>");
}

std::string html_of(const Row& row) {
  std::string classes;
  std::string badges;
  for (std::size_t kind = 0; kind < kinds.size(); ++kind) {
    if (!row.kinds[kind]) continue;
    const auto [name, meaning] = kinds[kind];
    classes += concat(classes.empty() ? "" : " ", name);
    if (kind != certain)
      badges += concat(R"(<b class=")", kind < unresolved ? "guess" : name, R"(" title=")", meaning,
                       R"(">)", name, "</b> ");
  }
  return concat(R"(<tr class=")", classes, R"("><td><div>)", as_written(row.source),
                "</div><td><code>",
                row.kinds[unresolved] ? with_layout_marked(row.result) : html_text(row.result),
                "</code>", row.remark.empty() ? "" : concat("<p>", html_text(row.remark), "</p>"),
                "<td>", badges, "<small>", html_text(row.place), "</small></tr>\n");
}

std::string summary_of(const Totals& totals) {
  std::string html =
      concat(R"(<p id="totals"><b>)", number(totals.formulas), "</b> ",
             totals.formulas == 1 ? "formula" : "formulas", ": <b>", number(totals.converted),
             "</b> converted, <b>", number(totals.no_content), "</b> without content, <b>",
             number(totals.failed), "</b> failed.");
  if (totals.inferred > 0) {
    html += concat(" <b>", number(totals.inferred), "</b> inferred from presentation markup: <b>",
                   number(totals.guessed), "</b> with a guess, <b>", number(totals.unresolved),
                   "</b> with parts unresolved.");
  }
  if (totals.presentation_only > 0)
    html += " With <code>--infer</code>, presentation markup is read too.";
  return html + "</p>\n";
}

}  // namespace

void Page::take(std::string_view rows) {
  while (!rows.empty()) {
    const Row row = Row::take_from(rows);
    const bool is_shown = has_room_for(row.kinds);
    const auto add_to = [is_shown](Count& count) {
      ++count.seen;
      if (is_shown) ++count.shown;
    };
    add_to(all_);
    for (std::size_t kind = 0; kind < kinds.size(); ++kind) {
      if (row.kinds[kind]) add_to(by_kind_[kind]);
    }
    if (is_shown) rows_ += html_of(row);
  }
}

bool Page::has_room_for(Kinds its_kinds) const {
  if (all_.seen < most_in_order && rows_.size() < most_bytes / 2) return true;
  for (std::size_t kind = 0; kind < kinds.size(); ++kind) {
    if (its_kinds[kind] && by_kind_[kind].shown < least_of_each_kind)
      return rows_.size() < most_bytes;
  }
  return false;
}

std::string Page::filters() const {
  const auto filter = [](const Kind& kind, Count count) {
    return concat(R"(<input type="radio" name="kind" id=")", kind.name,
                  kind.name == "all" ? R"(" checked>)" : R"(">)", R"(<label for=")", kind.name,
                  R"(" title=")", kind.meaning, R"(">)", kind.name, " <span>",
                  count.shown < count.seen ? number(count.shown) + " of " : "", number(count.seen),
                  "</span></label>\n");
  };
  std::string html = filter({"all", "Every formula"}, all_) +
                     (by_kind_[certain].seen > 0 ? filter(kinds[certain], by_kind_[certain]) : "");
  for (std::size_t kind = 0; kind < kinds.size(); ++kind) {
    if (kind != certain && by_kind_[kind].seen > 0) html += filter(kinds[kind], by_kind_[kind]);
  }
  return html;
}

std::string Page::html(const Totals& totals, std::string_view remark) const {
  std::string page = concat(head, style);
  for (const Kind& kind : kinds)
    page += concat("#", kind.name, ":checked ~ table tbody tr:not(.", kind.name,
                   ") { display: none; }\n");
  page +=
      "</style></head>\n<body><h1>What the formulas were understood as</h1>\n" + summary_of(totals);
  if (!remark.empty()) page += concat(R"(<p class="notice">)", html_text(remark), "</p>\n");
  if (all_.shown < all_.seen) {
    page += concat(R"(<p class="notice">This page is capped, and shows )", number(all_.shown),
                   " of ", number(all_.seen), " formulas: the first ones, and then up to ",
                   number(least_of_each_kind),
                   " of each kind. <code>--emit jsonl</code> gives them all.</p>\n");
  }
  return concat(
      page, filters(),
      "<table><thead><tr><th>As written<th>Understood as<th>Marks and place</tr></thead><tbody>\n",
      rows_, "</tbody></table></body></html>\n");
}

}  // namespace mathstream::shapes::review
