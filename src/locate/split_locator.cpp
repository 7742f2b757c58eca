#include "locate/split_locator.hpp"

#include <algorithm>
#include <memory>
#include <utility>

#include "locate/records.hpp"
#include "support/ascii.hpp"
#include "support/utf8.hpp"
#include "support/xml_text.hpp"

namespace mathstream::locate {
namespace {

Settings as_record(Settings settings, bool in_fields) {
  if (settings.declarations == Declarations::followed)
    settings.declarations = Declarations::doubted;
  settings.in_fields = in_fields;
  settings.markup = scan::Markup::unknown;
  return settings;
}

FieldLocator::Layout layout_for(std::optional<std::size_t> column) {
  FieldLocator::Layout layout;
  if (column) layout.columns = {*column};
  return layout;
}

}  // namespace

SplitLocator::SplitLocator(const Hints& hints, const Settings& settings, SourceWarnings& warnings)
    : field_(hints.field),
      column_(column_numbered(hints.field)),
      has_xml_records_(hints.has_xml_records),
      object_format_(hints.object_format),
      settings_(settings),
      markup_(as_record(settings, false), warnings),
      fields_(layout_for(column_), as_record(settings, true), warnings),
      json_(field_, as_record(settings, true), warnings) {}

std::optional<Formula> SplitLocator::next(const Text& text) {
  if (tail_cursor_ && find_tail(text) == Verdict::undecided) return std::nullopt;
  while (!ready_) {
    if (part_ == nullptr) {
      const std::optional<std::string_view> line = peek_line(text, at_);
      if (!line || line->empty()) return std::nullopt;
      tabs_ == 0 ? start_record(*line) : start_part(*line);
      continue;
    }
    if (std::optional<Formula> formula = search(text)) return formula;
    if (!part_end_) return std::nullopt;
    if (is_closed_) {
      reached_field_ |= part_ != &markup_ && !part_->missed_field();
      at_ = *part_end_;
      part_ = nullptr;
      continue;
    }
    const Verdict verdict = goes_on(text);
    if (verdict == Verdict::undecided) return std::nullopt;
    is_closed_ = verdict == Verdict::no;
    if (!is_closed_) part_end_.reset();
  }
  return std::exchange(ready_, std::nullopt);
}

/// A formula that closes before any has opened began in the split before.
Verdict SplitLocator::find_tail(const Text& whole) {
  const std::optional<std::string_view> line = peek_line(whole, 0);
  if (!line) return Verdict::undecided;
  const bool is_markup = !key_of(*line) && !starts_json(*line);
  const Text text = whole.up_to(settings_.window);
  std::optional<scan::Tag> tag;
  std::string_view local;
  while (is_markup && local != "math" && local != "OMOBJ" && (tag = tail_cursor_->next(text))) {
    tail_cursor_->pass(text, *tag);
    local = split_name(tag->name).local;
  }
  if (is_markup && !tag && !whole.last && whole.end() <= settings_.window)
    return Verdict::undecided;
  if (tag && tag->type == scan::Tag::Type::end) {
    at_ = tail_cursor_->at();
    ready_ = Formula{
        .end = at_,
        .format = local == "math" ? Format::mathml : Format::openmath,
        .spelling = {.charset = settings_.charset},
        .context = std::make_shared<Context>(),
        .refusal = "the formula begins before this split; read its file as XML records or whole"};
  }
  tail_cursor_.reset();
  return ready_ ? Verdict::yes : Verdict::no;
}

/// The line with its line feed, or a window of it. Nothing if more text is needed.
std::optional<std::string_view> SplitLocator::peek_line(const Text& text, std::uint64_t begin) {
  const std::string_view rest = text.from(begin).substr(0, settings_.window);
  const std::size_t end = rest.find('\n', std::max(scanned_, begin) - begin);
  scanned_ = begin + std::min(end, rest.size());
  if (end == npos && !text.last && rest.size() < settings_.window) return std::nullopt;
  return rest.substr(0, end == npos ? npos : end + 1);
}

void SplitLocator::start_record(std::string_view line) {
  if (at_ == 0 && line.starts_with(utf8::byte_order_mark)) {
    at_ = utf8::byte_order_mark.size();
    line.remove_prefix(at_);
  }
  std::string_view key = has_xml_records_ ? "" : key_of(line).value_or("");
  const std::size_t taken = key.empty() ? 0 : key.size() + 1;
  if (key.size() > 1 && key.starts_with('"') && key.ends_with('"'))
    key = key.substr(1, key.size() - 2);
  key_ = key;
  tabs_ = taken > 0 ? 1 : 0;
  at_ += taken;
  start_part(line.substr(taken));
}

/// A record has fields, and then perhaps JSON.
void SplitLocator::start_part(std::string_view rest) {
  const std::size_t column = std::exchange(tabs_, 0);
  part_end_.reset();
  is_closed_ = false;
  if (!has_xml_records_ && starts_json(rest)) {
    const bool is_whole = rest.ends_with('\n') || rest.size() < settings_.window / 2;
    const Format format =
        is_whole && object_format_ != nullptr ? object_format_(rest) : Format::automatic;
    if (format != Format::automatic) {
      const std::string_view object = trim(rest);
      const std::uint64_t begin = at_ + skip_space(rest);
      ready_ = Formula{begin, begin + object.size(), format, {}, std::make_shared<Context>(), key_};
      at_ += rest.size();
      return;
    }
    if (!column_ || column == 0 || column == *column_) {
      json_.restart(at_, column_ && column > 0);
      part_ = &json_;
      return;
    }
  }
  if (column == 0 && !column_) {
    markup_.restart(at_, scan::Quotes::plain);
    part_ = &markup_;
    return;
  }
  fields_.restart(at_, column);
  part_ = &fields_;
  for (std::size_t tab = rest.find('\t'), tabs = 1; tab != npos;
       tab = rest.find('\t', tab + 1), ++tabs) {
    if (!starts_json(rest.substr(tab + 1))) continue;
    tabs_ = column + tabs;
    part_end_ = at_ + tab + 1;
    break;
  }
}

std::optional<Formula> SplitLocator::search(const Text& text) {
  if (!part_end_) {
    const std::size_t end =
        text.bytes().find('\n', text.index(std::max({scanned_, at_, text.offset})));
    const std::string_view line = text.bytes().substr(0, end);
    if (!line.empty()) ends_with_tab_ = line.ends_with('\t');
    scanned_ = end == npos ? text.end() : text.offset + end + 1;
    if (end != npos || text.last) part_end_ = scanned_;
  }
  is_closed_ |= part_end_ && part_ != &markup_;
  Text part = text.up_to(part_end_.value_or(text.end()));
  // The tab before JSON is no part of the fields.
  if (tabs_ > 0) part = text.up_to(*part_end_ - 1);
  part.last = is_closed_;
  std::optional<Formula> formula = part_->next(part);
  long_formula_.reset();
  if (part_->long_formula() != nullptr) long_formula_ = *part_->long_formula();
  for (std::optional<Formula>* found : {&formula, &long_formula_}) {
    if (*found) (*found)->key = key_;
  }
  return formula;
}

/// Whether a record of markup takes in the line that comes next.
Verdict SplitLocator::goes_on(const Text& text) {
  const Text record = text.up_to(*part_end_);
  const bool is_in_formula = markup_.is_in_formula(record);
  if (!is_in_formula && !has_xml_records_) return Verdict::no;
  // Hadoop puts a tab after each record of XML.
  if (has_xml_records_) return ends_with_tab_ || record.last ? Verdict::no : Verdict::yes;
  const std::optional<std::string_view> line = peek_line(text, *part_end_);
  if (!line) return Verdict::undecided;
  const bool would_hide_formula =
      markup_.is_in_comment() && (line->find("<math") != npos || line->find(":math") != npos);
  return line->empty() || key_of(*line) || starts_json(*line) || would_hide_formula ? Verdict::no
                                                                                    : Verdict::yes;
}

}  // namespace mathstream::locate
