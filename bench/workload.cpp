#include "workload.hpp"

#include <cstdlib>
#include <fstream>
#include <stdexcept>
#include <utility>

#include "formats/mathml/read/pruner.hpp"
#include "tokenize/expat_tokenizer.hpp"
#include "write/lookahead.hpp"

namespace mathstream::bench {
namespace {

/// Keeps the events of all formulas, one after another.
struct Store final : object::EventSink {
  void write(object::Events events) override {
    all.append(events);
    ends.push_back(all.events().size());
  }
  std::vector<std::size_t> ends{0};
  write::Lookahead all;
};

std::deque<Prepared> prepare() {
  static Store store;
  const Options options;
  Diagnostics diagnostics;
  tokenize::ExpatTokenizer expat(diagnostics);
  read::FormulaReader reader(options, diagnostics);
  scan::Excerpt excerpt;
  std::deque<Prepared> all;
  std::vector<std::size_t> starts{0};
  for (const locate::Formula& formula : locate_all(scan::fastest_kernels())) {
    Prepared& one = all.emplace_back();
    one.formula = formula;
    const std::string_view text =
        std::string_view(workload()).substr(formula.begin, formula.end - formula.begin);
    const auto after = [&](auto prune) {
      return prune(text, scan::fastest_kernels(), options, excerpt) ? excerpt.text() : text;
    };
    one.text << text;
    one.pruned << after(read::mathml::drop_unread_branches);
    one.presentation << after(read::mathml::drop_content_branch);
    diagnostics.clear();
    expat.start(one.recording);
    expat.feed(one.pruned.view(), true);
    reader.begin(formula, 0, false, store);
    one.recording.replay(reader, diagnostics);
    if (!diagnostics.failed()) reader.finish();
    starts.push_back(store.ends.size() - 1);
  }
  for (std::size_t i = 0; i < all.size(); ++i) {
    for (std::size_t n = starts[i]; n < starts[i + 1]; ++n) {
      all[i].objects.push_back(
          store.all.events().subspan(store.ends[n], store.ends[n + 1] - store.ends[n]));
    }
  }
  return all;
}

}  // namespace

void Recording::start(std::string_view name, tokenize::Attributes attributes,
                      std::uint64_t /*offset*/) {
  Step& step = steps_.emplace_back(Step{keep(name), {}, {}});
  for (const auto& [key, value] : attributes) step.attributes.push_back({keep(key), keep(value)});
}

void Recording::end(std::uint64_t /*offset*/) { steps_.emplace_back(); }

void Recording::text(std::string_view text, std::uint64_t /*offset*/) {
  steps_.push_back({{}, {}, keep(text)});
}

void Recording::replay(read::FormulaReader& reader, const Diagnostics& diagnostics) const {
  for (const Step& step : steps_) {
    if (diagnostics.failed()) return;
    if (!step.name.empty()) {
      reader.start(step.name, step.attributes, 0);
    } else if (!step.text.empty()) {
      reader.text(step.text, 0);
    } else {
      reader.end(0);
    }
  }
}

const std::string& workload() {
  static const std::string text = [] {
    const char* named =
        std::getenv("MATHSTREAM_WORKLOAD");  // NOLINT(concurrency-mt-unsafe): nothing sets any.
    const std::string path = named != nullptr ? named : MATHSTREAM_SAMPLES "/paper.html";
    std::ifstream file(path, std::ios::binary);
    std::string head(std::size_t{2} << 20U, '\0');
    head.resize(static_cast<std::size_t>(file.read(head.data(), std::ssize(head)).gcount()));
    if (head.empty()) throw std::runtime_error("cannot read " + path);
    return head;
  }();
  return text;
}

std::vector<locate::Formula> locate_all(const scan::Kernels& kernels) {
  locate::SourceWarnings warnings;
  locate::Locator locator({.openmath = true, .window = Limits().window}, warnings);
  std::vector<locate::Formula> formulas;
  const locate::Text text{{workload(), kernels}, 0, true};
  while (auto formula = locator.next(text)) {
    formulas.push_back(std::move(*formula));
    locator.add_usual(text, formulas);
  }
  return formulas;
}

const std::deque<Prepared>& prepared() {
  static const std::deque<Prepared> all = prepare();
  return all;
}

}  // namespace mathstream::bench
