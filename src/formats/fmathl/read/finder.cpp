#include "formats/fmathl/read/finder.hpp"

#include <unordered_map>
#include <utility>

#include "formats/fmathl/statements.hpp"
#include "locate/object_finder.hpp"
#include "support/ascii.hpp"
#include "support/tables.hpp"

namespace mathstream::read::fmathl {
namespace {

using formats::fmathl::Statement;
using locate::Formula;
using locate::Text;

// Only so much of a line and of a record is looked at, which bounds the memory.
constexpr std::size_t longest_line_start = 1024;
constexpr std::size_t most_nodes = 100'000;

/// A record ends at a blank line, unless the next line goes on with one of its nodes; and before a
/// line that gives its first node a type again.
class FmathlFinder final : public locate::ObjectFinder {
 public:
  explicit FmathlFinder(std::size_t window) : ObjectFinder(Format::fmathl, window) {}

  std::optional<Formula> next(const Text& text) override {
    while (!rest(text).empty()) {
      if (std::exchange(after_return_, false) && rest(text).front() == '\n') {
        advance(1);
        continue;
      }
      if (at_line_start_) {
        const std::string_view ahead = rest(text).substr(0, longest_line_start);
        const std::size_t end = ahead.find_first_of("\r\n");
        if (end == npos && ahead.size() < longest_line_start && !text.last) return std::nullopt;
        if (!take_line(ahead.substr(0, end))) return leave();
      }
      const std::size_t end = rest(text).find_first_of("\r\n");
      at_line_start_ = end != npos;
      after_return_ = at_line_start_ && rest(text)[end] == '\r';
      advance(at_line_start_ ? end + 1 : rest(text).size());
    }
    return leave_at_end(text);
  }

 private:
  struct Mention {
    bool has_type = false;
    bool has_value = false;
  };

  /// False if it starts another record.
  bool take_line(std::string_view line) {
    std::size_t at = 0;
    std::optional<Statement> statement = formats::fmathl::next_statement(line, at);
    if (!statement && line.size() < longest_line_start) {
      after_blank_ |= is_blank(line);
      return true;
    }
    if (!statement && !is_blank(line)) return true;
    if (!is_inside()) {
      enter();
      empty_out(nodes_);
      first_subject_ = statement ? statement->subject : 0;
    } else if (statement && !continues(*statement)) {
      return false;
    }
    after_blank_ = false;
    for (; statement; statement = formats::fmathl::next_statement(line, at)) note(*statement);
    return true;
  }

  [[nodiscard]] bool continues(const Statement& statement) const {
    if (statement.form == Statement::Form::malformed) return !after_blank_;
    const auto known = nodes_.find(statement.subject);
    if (known == nodes_.end()) return !after_blank_;
    if (statement.field == "type")
      return !known->second.has_type || (!after_blank_ && statement.subject != first_subject_);
    if (statement.form == Statement::Form::value) return !after_blank_ || !known->second.has_value;
    return !after_blank_ || statement.field == "free" || statement.subject == last_subject_;
  }

  void note(const Statement& statement) {
    last_subject_ = statement.subject;
    if (statement.form == Statement::Form::malformed || nodes_.size() >= most_nodes) return;
    Mention& subject = nodes_[statement.subject];
    subject.has_type |= statement.field == "type";
    subject.has_value |= statement.form == Statement::Form::value;
    if (statement.form != Statement::Form::field) return;
    if (const auto object = formats::fmathl::node_named(statement.text))
      nodes_.try_emplace(*object);
  }

  bool at_line_start_ = true;
  bool after_return_ = false;
  bool after_blank_ = false;
  std::uint64_t first_subject_ = 0;
  std::uint64_t last_subject_ = 0;
  /// The nodes that the record has mentioned.
  std::unordered_map<std::uint64_t, Mention> nodes_;
};

}  // namespace

std::unique_ptr<locate::Finder> make_finder(const Limits& limits) {
  return std::make_unique<FmathlFinder>(limits.window);
}

}  // namespace mathstream::read::fmathl
