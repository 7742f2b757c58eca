#include "formats/presentation/reader.hpp"

#include <unordered_set>
#include <vector>

#include "formats/presentation/grouping/names.hpp"
#include "formats/presentation/markup/pieces.hpp"
#include "formats/presentation/parse/clauses.hpp"
#include "formats/presentation/parse/groups.hpp"
#include "formats/presentation/parse/variables.hpp"
#include "formats/presentation/query_variables.hpp"
#include "vocabulary/query_variables.hpp"

namespace mathstream::presentation {
namespace {

/// What a rule has repeated counts once.
std::uint64_t count_layout_symbols(const Node* term) {
  std::uint64_t count = 0;
  std::unordered_set<std::uint32_t> shared;
  for (std::vector<const Node*> pending{term}; !pending.empty();) {
    const Node* node = pending.back();
    pending.pop_back();
    if (node->event.sharing() != 0 && !shared.insert(node->event.sharing()).second) continue;
    if (node->symbol() != nullptr && node->symbol()->cd == "layout") ++count;
    pending.insert(pending.end(), node->children().begin(), node->children().end());
  }
  return count;
}

}  // namespace

Reader::Reader(const Options& options, object::Window& window, object::Assembler& assembler,
               Diagnostics& diagnostics)
    : builder_(options, window, assembler, diagnostics),
      stack_(window.arena()),
      elements_(builder_.lexicon(), stack_, options.from != Format::presentation),
      brackets_(window.arena()),
      parser_(builder_) {}

void Reader::clear() {
  builder_.clear();
  stack_.clear();
  elements_.clear();
  first_rows_.clear();
  pieces_.clear();
  query_namespace_ = {};
}

void Reader::note_query(std::string_view uri) {
  query_namespace_ = vocabulary::query_variable::namespace_for(uri);
}

void Reader::begin_expression() {
  if (first_rows_.empty()) {
    // The names of an earlier expression may have left the arena.
    builder_.evidence.clear();
    earlier_unresolved_ = builder_.inference.unresolved;
  }
  first_rows_.push(stack_.rows.size());
  elements_.begin_row();
}

void Reader::start_piece(const Edges* edges) {
  if (edges != nullptr) keep_left_side(stack_.from(0), edges->start);
  pieces_.push(stack_.size());
}

Node* Reader::end_expression() {
  for (const std::size_t piece :
       first_rows_.size() == 1 ? std::span(pieces_) : std::span<std::size_t>()) {
    if (piece < stack_.size()) drop_repeated_sign(stack_.from(0).first(piece), stack_[piece]);
  }
  const Row* whole = elements_.end_row();
  edges_ = edges_of(whole->tokens);
  grouped_rows_.clear();
  for (Row* row : std::span(stack_.rows).subspan(first_rows_.back())) {
    join_names(*row, stack_.survey, builder_.lexicon(), builder_.arena());
    brackets_.match(*row, grouped_rows_);
  }
  stack_.rows.truncate(first_rows_.back());
  first_rows_.pop();

  builder_.survey = stack_.survey;
  builder_.evidence.gather(grouped_rows_, stack_.survey, builder_.lexicon());
  for (Row* row : grouped_rows_) {
    if (row->place != Place::unused) parser_.parse(*row);
  }
  if (whole->parts.empty()) return nullptr;
  builder_.inference.inferred = true;
  const Token table{.role = Role::group, .code = unseen_bracket, .first = grouped_rows_.back()};
  Node* term = whole->is_table ? read_group(builder_, table, {}).term : term_of(builder_, *whole);
  settle_variables(builder_, term);
  // A notation may have taken apart a stack or a table that was made for it.
  if (first_rows_.empty() && builder_.inference.unresolved > earlier_unresolved_)
    builder_.inference.unresolved = earlier_unresolved_ + count_layout_symbols(term);
  if (!query_namespace_.empty() && first_rows_.empty()) {
    settle_query_variables(term, query_namespace_, builder_.arena());
  }
  return term;
}

}  // namespace mathstream::presentation
