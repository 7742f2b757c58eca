#include "shapes/emitter.hpp"

#include <string>

#include "shapes/error_object.hpp"
#include "shapes/review/row.hpp"
#include "support/ascii.hpp"
#include "support/utf8.hpp"

namespace mathstream::shapes::review {
namespace {

constexpr std::size_t longest_source = std::size_t{256} << 10U;
constexpr std::size_t longest_result = std::size_t{8} << 10U;

/// One `Row` for each formula.
class RowEmitter final : public Emitter {
 public:
  explicit RowEmitter(const Options& options) : error_(*this, options.limits.window) {}

  void begin(const Subject& subject) override {
    subject_ = &subject;
    result_.clear();
    remark_.clear();
    is_in_object_ = false;
  }

  void write(object::Events events) override {
    if (subject_->streaming()) error_.follow(events);
    subject_->writer->write(events, result_);
    is_in_object_ = events.back().closes() != object::Kind::object;
    if (!is_in_object_) result_ << '\n';
    // A character more is kept, to show that it goes on.
    if (result_.size() > longest_result + 4) result_.truncate(longest_result + 4);
  }

  void end_converted() override {
    const Inference& inference = subject_->description->inference;
    Kinds kinds(inference.guesses.to_ullong());
    kinds[unresolved] = inference.unresolved > 0;
    kinds[certain] = kinds.none();
    if (inference.inferred && subject_->description->continues)
      remark_ = "It is read with the earlier pieces of its equation.\n";
    const Warnings& warnings = subject_->diagnostics->warnings();
    kinds[warning] = warnings.any();
    for (std::size_t i = 0; i < warnings.size(); ++i) {
      if (warnings[i])
        remark_ += concat(warning_texts[i].kind, ": ", warning_texts[i].meaning, "\n");
    }
    write_row(kinds);
  }

  void begin_unconverted(const Failure* failure) override {
    // The writer has to see the end of what it has begun.
    if (is_in_object_) {
      error_.begin(failure->message, subject_->spelling);
      error_.end();
    }
    result_.clear();
    if (failure != nullptr)
      remark_ = concat("Line ", std::to_string(failure->line), ", column ",
                       std::to_string(failure->column), ": ", failure->message);
    write_row(Kinds().set(failure != nullptr ? failed : no_content));
  }

  void add_source(std::string_view /*text*/) override {}
  void end_unconverted() override {}

 private:
  void write_row(Kinds kinds) {
    source_.clear();
    if (subject_->text.size() <= longest_source)
      subject_->spelling.decode(subject_->text, 0, true, source_);
    std::string place = concat(subject_->source, subject_->source.empty() ? "" : ":",
                               std::to_string(subject_->index));
    if (!subject_->label.empty()) place += concat(" (", subject_->label, ")");
    const std::string_view whole = trim(result_.view());
    const std::string_view shown = utf8::prefix(whole, longest_result);
    if (result_.size() > longest_result + 1) remark_ += "Only the start of the result is shown.";
    Row{kinds, place, source_.text(), shown, trim(remark_)}.write_to(*subject_->out);
  }

  const Subject* subject_ = nullptr;
  ErrorObject error_;
  bool is_in_object_ = false;
  Buffer result_;
  std::string remark_;
  scan::Excerpt source_;
};

}  // namespace
}  // namespace mathstream::shapes::review

std::unique_ptr<mathstream::shapes::Emitter> mathstream::shapes::make_review_emitter(
    const Options& options) {
  return std::make_unique<review::RowEmitter>(options);
}
