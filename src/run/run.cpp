#include "mathstream/run.hpp"

#include <algorithm>
#include <chrono>
#include <clocale>
#include <optional>

#include "dumps/io/compression.hpp"
#include "dumps/io/errors.hpp"
#include "dumps/source/walker.hpp"
#include "formats/registry.hpp"
#include "run/input_size.hpp"
#include "run/store.hpp"
#include "scan/charset.hpp"
#include "support/ascii.hpp"
#include "support/diagnostics.hpp"

namespace mathstream {
namespace runs {
namespace {

using Clock = std::chrono::steady_clock;
constexpr std::chrono::milliseconds progress_interval{100};

std::string_view extension_for(const Options& options) {
  return options.emit == Emit::jsonl ? ".jsonl" : formats::definition_of(options.to).extension;
}

/// libarchive spells names in the thread's locale, and in the default one drops any but ASCII.
class Utf8Locale {
 public:
  Utf8Locale() = default;
  Utf8Locale(const Utf8Locale&) = delete;
  Utf8Locale& operator=(const Utf8Locale&) = delete;
  ~Utf8Locale() {
    uselocale(previous_);
    if (locale_ != nullptr) freelocale(locale_);
  }

 private:
  locale_t locale_ = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
  locale_t previous_ = uselocale(locale_);
};

/// What the totals of a page do not show.
std::string remark_on(const Outcome& outcome, bool is_whole) {
  if (!is_whole) return "The run ended early, so this is not all of the input.";
  if (outcome.failed_members == 0) return {};
  return concat("Members of folders or archives that could not be read: ",
                std::to_string(outcome.failed_members), ".");
}

struct Interruption {};

/// Takes each document from the walker through the converter to the store.
class Runner final : source::Visitor {
 public:
  Runner(const Job& job, const Options& options, Account& account)
      : job_(&job),
        options_(&options),
        account_(&account),
        store_(job, options, account),
        converter_(options, store_) {
    store_.watch(converter_);
    meter_.on_silence = [this] {
      converter_.flush();
      store_.sink().flush();
    };
    meter_.on_activity = [this] { show_life(); };
    if (account.observer.wants_progress()) input_size_.emplace(job.inputs);
  }

  void run() {
    Outcome& outcome = account_->outcome;
    try {
      walk();
      show_life();
    } catch (const Interruption&) {
      outcome.interrupted = true;
    }
    converter_.flush();
    if (outcome.interrupted) outcome.status = Status::incomplete;
    const bool whole = outcome.status <= Status::failures && !has_stopped();
    converter_.finish(remark_on(outcome, whole));
    store_.finish(whole);
    outcome.complete = whole;
  }

  [[nodiscard]] const Store& store() const { return store_; }

 private:
  void walk() {
    source::Walker walker(
        {{job_->include, job_->exclude},
         options_->limits.archive_depth,
         {std::max(options_->jobs, 1U),
          [this](std::function<void()> task) { converter_.offer(std::move(task)); }},
         store_.sink().identities(),
         store_.makes_package(),
         cuts()},
        meter_, *this);
    walker.share(job_->inputs, job_->shard);
    const std::vector<std::string> names = mirror_names(job_->inputs);
    for (std::size_t i = 0; i < names.size() && !has_stopped(); ++i) {
      input_name_ = names[i];
      if (job_->inputs[i] == "-" && !job_->split.empty()) {
        walker.walk_split(job_->split, job_->split_shape);
      } else {
        walker.walk(job_->inputs[i]);
      }
    }
  }

  [[nodiscard]] source::Walker::Cuts cuts() const {
    using enum source::Walker::Cuts;
    if (store_.sink().keeps_documents_apart()) return none;
    return keeps_text(*options_) ? records : any;
  }

  void visit(const source::Document& document, io::Input& content) override {
    const bool apart = store_.sink().keeps_documents_apart();
    const SourceKind kind = kind_of(document);
    const Position after = position_;
    position_ = {
        after.number + 1,
        hash_of(concat(document.path, "/", std::to_string(document.file_size)), after.trail)};
    store_.reach(position_);
    show_life();
    const source::Portion& portion = document.portion;
    // Of the shards that share a file, the last counts it.
    if (portion.is_last()) ++account_->outcome.seen[std::string(document.content.kind->title)];
    if (portion.is_last() && kind != SourceKind::opaque) ++account_->outcome.documents;
    if (kind == SourceKind::opaque && !(apart && keeps_text(*options_))) return;
    if (document.is_opaque() && store_.sink().is_terminal() && keeps_text(*options_))
      throw io::UsageError(std::string(sink::binary_on_terminal));
    if (document.content.kind->family == identify::Family::archive)
      account_->observer.complain(
          concat(document.source, " is an archive in a package, and is copied as it is"));

    Store::Pending pending{{apart ? mirrored_path(document) : "", document.modified},
                           document.source,
                           position_,
                           after,
                           document.level > 0,
                           document.content.doubt};
    if (store_.has(pending)) {
      ++account_->outcome.resumed;
      return;
    }
    Store::Pending& expected = store_.expect(std::move(pending), document.file_changed);
    converter_.begin(document.source, kind);
    converter_.set_content_type(document.content_type);
    converter_.set_part(portion.begin, portion.is_last() ? UINT64_MAX : portion.end);
    convert(content, expected);
  }

  [[nodiscard]] SourceKind kind_of(const source::Document& document) const {
    if (document.is_split)
      return job_->split_shape == SplitShape::xml ? SourceKind::xml_split : SourceKind::split;
    if (document.level == 0) return SourceKind::text;
    // UTF-16 with no byte-order mark may look like any binary file.
    const bool may_be_wide = document.content.kind->has_signature == nullptr &&
                             scan::wide_form_named(options_->encoding) != wide::Form::none;
    return document.is_opaque() && !may_be_wide ? SourceKind::opaque : SourceKind::member;
  }

  void convert(io::Input& content, Store::Pending& expected) {
    try {
      for (std::size_t size = 1; size > 0 && !has_stopped() && !converter_.has_passed_part();
           show_life()) {
        io::Postponed later = content.postpone();
        size = later.size > 0 ? later.size : content.read(converter_.room());
        expected.bytes_in += size;
        if (later.size == 0) {
          converter_.commit(size);
        } else if (later.fills_from_start) {
          converter_.push_all_later(expected.bytes_in, std::move(later.fill));
        } else {
          converter_.push_later(size, std::move(later.fill));
        }
      }
    } catch (const io::InputError&) {
      expected.whole = false;
      std::ignore = converter_.end();
      throw;
    }
    // The store hears of any error, in its turn.
    std::ignore = converter_.end();
  }

  void fail(const std::string& source, const io::InputError& error) override {
    // Ctrl-C also ends the program that feeds a pipe.
    show_life();
    converter_.flush();
    if (!has_stopped())
      store_.lose({source, error.what()},
                  error.level() > 0 ? Status::failures : Status::incomplete);
  }

  void leave_out() override {
    ++account_->outcome.left_out;
    show_life();
  }

  void note(const std::string& message) override { account_->observer.note(message); }

  [[nodiscard]] bool has_stopped() const override {
    return converter_.stopped() || store_.wants_no_more_sources();
  }

  /// A lone folder or archive is mirrored at the top of the output; several each under their name.
  [[nodiscard]] std::string mirrored_path(const source::Document& document) const {
    const std::string& within = document.mirror_path;
    const bool at_top = job_->inputs.size() == 1 && !within.empty();
    const std::string path = sink::safe_path(at_top ? within : concat(input_name_, "/", within));
    const std::string_view plain = identify::without_compression(path);
    // A compression that cannot be written is left off.
    const bool keeps_suffix = io::compression_of_name(path) != io::Compression::none ||
                              plain.empty() || plain.ends_with('/');
    return concat(plain, keeps_text(*options_) ? "" : extension_for(*options_),
                  keeps_suffix ? path.substr(plain.size()) : "");
  }

  /// Whatever the run is busy with, the observer hears of it and may stop it.
  void show_life() {
    if (account_->observer.wants_stop()) throw Interruption();
    if (!input_size_ || Clock::now() < next_progress_) return;
    next_progress_ = Clock::now() + progress_interval;
    account_->observer.progress({meter_.bytes,
                                 job_->shard.count == 1 ? input_size_->get() : std::nullopt,
                                 converter_.totals()});
  }

  const Job* job_;
  const Options* options_;
  Account* account_;
  Store store_;
  Converter converter_;
  io::Meter meter_;
  std::string input_name_;
  Position position_;
  std::optional<InputSize> input_size_;
  Clock::time_point next_progress_ = Clock::now() + progress_interval;
};

}  // namespace
}  // namespace runs

Outcome run(const Job& job, const Options& options, Observer& observer) {
  const runs::Utf8Locale locale;
  runs::Account account{observer};
  std::optional<runs::Runner> runner;
  try {
    if (!options.encoding.empty() && !scan::is_known_encoding(options.encoding))
      throw io::UsageError(concat("no encoding is named ", in_quotes(options.encoding),
                                  "; iconv --list has the names"));
    const Shard shard = job.shard;
    if (shard.number == 0 || shard.number > shard.count)
      throw io::UsageError("the number of a shard runs from 1 to their count");
    if (shard.count > 1 && !job.split.empty() && std::ranges::count(job.inputs, "-") > 0)
      throw io::UsageError(
          "a task's split is a share already; a line of a list may ask for shard=K/N");
    runner.emplace(job, options, account).run();
  } catch (const io::UsageError& error) {
    account.complain(error.what(), Status::usage);
  } catch (const std::system_error& error) {
    account.outcome.output_closed = error.code() == std::errc::broken_pipe;
    account.outcome.status = Status::incomplete;
    if (!account.outcome.output_closed) observer.complain(error.what());
  } catch (const std::bad_alloc&) {
    account.complain("out of memory", Status::incomplete);
  } catch (const sink::EntryError& error) {
    account.complain(error.what(), Status::incomplete);
  }
  Outcome& outcome = account.outcome;
  if (runner) {
    outcome.totals = runner->store().totals();
    outcome.can_resume = !outcome.complete && runner->store().can_resume();
  }
  if (outcome.totals.failed > 0) outcome.status = std::max(outcome.status, Status::failures);
  return outcome;
}

}  // namespace mathstream
