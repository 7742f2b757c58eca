#include "locate/equation_tables.hpp"

#include <algorithm>
#include <charconv>
#include <utility>

#include "scan/excerpt.hpp"
#include "support/ascii.hpp"
#include "support/xml_text.hpp"

namespace mathstream::locate {
namespace {

constexpr std::size_t longest_label = 256;

std::string_view attribute_of(const scan::Tag& tag, const Text& text, std::string_view name) {
  std::string_view value;
  text.tags.for_each_attribute(tag, [&](const scan::RawAttribute& attribute) {
    if (attribute.name == name) value = attribute.value;
  });
  return value;
}

/// It also finds `ltx_equationgroup` by `ltx_equation`.
bool has_class(const scan::Tag& tag, const Text& text, std::string_view start) {
  return attribute_of(tag, text, "class").find(start) != npos;
}

}  // namespace

void EquationTables::restart() {
  release();
  depth_ = label_depth_ = 0;
  label_text_.reset();
}

[[gnu::noinline]] void EquationTables::pass(const scan::Tag& tag, const Text& text,
                                            const scan::Spelling& spelling) {
  const bool is_table = split_name(tag.name).local == "table";
  if (depth_ == 0 && !is_table) return;
  reach(text.offset + tag.begin);
  take_label_text(text.offset + tag.begin, text, spelling);
  if (tag.type == scan::Tag::Type::start) {
    start_tag(tag, text);
  } else if (tag.type == scan::Tag::Type::end) {
    if (label_depth_ > 0 && --label_depth_ == 0) end_label();
    if (is_table && depth_ > 0 && --depth_ == 0) restart();
  }
  if (label_depth_ > 0) label_text_ = text.offset + tag.end;
}

void EquationTables::start_tag(const scan::Tag& tag, const Text& text) {
  const std::string_view name = split_name(tag.name).local;
  if (name == "table" && (depth_ > 0 || has_class(tag, text, "ltx_equation"))) {
    if (++depth_ > 1) return;
    label_rows_ = 0;
    start_row(false);
  } else if (depth_ != 1) {
    return;
  } else if (name == "tr") {
    start_row(has_class(tag, text, "ltx_equation"));
  } else if (name == "td") {
    const std::string_view rows = attribute_of(tag, text, "rowspan");
    if (!has_class(tag, text, "ltx_eqn_eqno")) ++columns_;
    cell_rows_ = 1;
    std::from_chars(rows.begin(), rows.end(), cell_rows_);
  } else if (label_depth_ > 0) {
    ++label_depth_;
  } else if (name == "span" && has_class(tag, text, "ltx_tag_equation")) {
    label_.clear();
    label_depth_ = 1;
  }
}

void EquationTables::start_row(bool is_equation) {
  is_equation_row_ = is_equation;
  columns_ = 0;
  first_of_row_ = formulas_.size();
  label_depth_ = 0;
  if (label_rows_ > 0) --label_rows_;
}

void EquationTables::take_label_text(std::uint64_t end, const Text& text,
                                     const scan::Spelling& spelling) {
  const std::optional<std::uint64_t> begin = std::exchange(label_text_, std::nullopt);
  if (!begin || label_.size() > longest_label) return;
  scan::Excerpt decoded;
  spelling.decode(text.bytes().substr(*begin - text.offset, end - *begin), 0, true, decoded);
  label_ += decoded.text();
}

void EquationTables::end_label() {
  collapse_space(label_);
  if (label_.starts_with('(') && label_.ends_with(')'))
    label_ = label_.substr(1, label_.size() - 2);
  label_rows_ = std::max<std::size_t>(cell_rows_, 1);
  for (std::size_t at = first_of_row_; at < formulas_.size(); ++at) {
    if (formulas_[at].piece != Piece::none)
      formulas_[at].label = std::make_shared<const std::string>(label_);
  }
}

void EquationTables::reach(std::uint64_t offset) {
  if (label_text_ && offset > *label_text_ + longest_label) label_text_.reset();
  if (ready_ < formulas_.size() && offset > formulas_[ready_].begin + window_) release();
}

void EquationTables::add(Formula formula) {
  label_text_.reset();
  reach(formula.end);
  const bool is_piece = depth_ == 1 && is_equation_row_ && label_depth_ == 0 &&
                        formula.format == Format::mathml && formula.end - formula.begin <= window_;
  if (is_piece) {
    const bool follows = ready_ < formulas_.size();
    formula.piece = !follows
                        ? Piece::first
                        : (first_of_row_ < formulas_.size() ? Piece::next_cell : Piece::next_row);
    formula.column = columns_;
    if (label_rows_ > 0) formula.label = std::make_shared<const std::string>(label_);
  }
  const bool is_held = is_piece || ready_ < formulas_.size();
  formulas_.push_back(std::move(formula));
  if (!is_held) release();
}

void EquationTables::release() { ready_ = first_of_row_ = formulas_.size(); }

std::optional<Formula> EquationTables::take_ready() {
  if (ready_ == 0) return std::nullopt;
  std::optional<Formula> formula = std::move(formulas_.front());
  formulas_.pop_front();
  --ready_;
  --first_of_row_;
  return formula;
}

std::optional<std::uint64_t> EquationTables::needed_from() const {
  return formulas_.empty() ? label_text_ : formulas_.front().begin;
}

}  // namespace mathstream::locate
