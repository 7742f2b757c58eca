#include "mathstream/run.hpp"

#include <chrono>
#include <clocale>
#include <optional>

#include "dumps/io/errors.hpp"
#include "dumps/source/walker.hpp"
#include "formats/registry.hpp"
#include "run/input_size.hpp"
#include "run/store.hpp"
#include "support/ascii.hpp"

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
    if (account.observer.wants_progress()) input_size_.emplace(job.inputs);
  }

  void run() {
    source::Walker walker({{job_->include, job_->exclude},
                           options_->limits.archive_depth,
                           options_->jobs,
                           store_.sink().identities()},
                          meter_, *this);
    const std::vector<std::string> names = mirror_names(job_->inputs);
    for (std::size_t i = 0; i < names.size() && !has_stopped(); ++i) {
      input_name_ = names[i];
      if (job_->inputs[i] == "-" && !job_->split.empty()) {
        walker.walk_split(job_->split);
      } else {
        walker.walk(job_->inputs[i]);
      }
    }
    converter_.flush();
    store_.finish(account_->outcome.status <= Status::failures && !has_stopped());
  }

  [[nodiscard]] Totals totals() const {
    Totals totals = converter_.totals();
    add_difference(totals, store_.resumed_totals());
    return totals;
  }

 private:
  void visit(const source::Document& document, io::Input& content) override {
    const bool is_member = document.level > 0;
    const bool apart = store_.sink().keeps_documents_apart();
    ++documents_;
    if (document.opaque && is_member && !(apart && keeps_text(*options_))) return;
    Store::Pending pending{{apart ? mirrored_path(document) : "", document.modified},
                           document.source,
                           documents_,
                           is_member};
    if (store_.has(pending)) {
      ++account_->outcome.resumed;
      return show_progress();
    }

    Store::Pending& expected = store_.expect(std::move(pending));
    SourceKind kind = document.is_split ? SourceKind::split : SourceKind::text;
    if (is_member) kind = document.opaque ? SourceKind::opaque : SourceKind::member;
    converter_.begin(document.source, kind);
    try {
      for (std::size_t size = 1; size > 0 && !has_stopped(); show_progress()) {
        size = content.read(converter_.room());
        expected.bytes_in += size;
        converter_.commit(size);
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
    converter_.flush();
    if (has_stopped()) return;
    account_->complain(concat("cannot read ", source, ": ", error.what()),
                       error.level() > 0 ? Status::failures : Status::incomplete);
  }

  [[nodiscard]] bool has_stopped() const override {
    return converter_.stopped() || (options_->fail_fast && account_->outcome.status != Status::ok);
  }

  /// A lone folder or archive is mirrored at the top of the output; several each under their name.
  [[nodiscard]] std::string mirrored_path(const source::Document& document) const {
    const bool at_top = job_->inputs.size() == 1 && !document.path.empty();
    std::string path =
        sink::safe_path(at_top ? document.path : concat(input_name_, "/", document.path));
    if (keeps_text(*options_)) return path;
    const std::string_view plain = without_compression(path);
    return concat(plain, extension_for(*options_), path.substr(plain.size()));
  }

  void show_progress() {
    if (!input_size_ || Clock::now() < next_progress_) return;
    next_progress_ = Clock::now() + progress_interval;
    account_->observer.progress({meter_.bytes, input_size_->get(), converter_.totals()});
  }

  const Job* job_;
  const Options* options_;
  Account* account_;
  Store store_;
  Converter converter_;
  io::Meter meter_;
  std::string input_name_;
  std::uint64_t documents_ = 0;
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
  if (runner) outcome.totals = runner->totals();
  if (outcome.totals.failed > 0) outcome.status = std::max(outcome.status, Status::failures);
  return outcome;
}

}  // namespace mathstream
