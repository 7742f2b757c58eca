#include <catch2/catch.hpp>
#include <future>
#include <set>
#include <thread>

#include "mathstream/mathstream.hpp"

namespace {

using mathstream::ObjectEvent;

struct Log final : mathstream::Receiver, mathstream::Subscriber {
  void write(std::string_view output) override { written += output; }
  void report(const mathstream::Failure& /*failure*/) override {}

  void end(const std::optional<mathstream::SourceError>& error) override {
    errors.push_back(error ? error->message : "");
  }

  void begin_formula(std::string_view source, std::uint64_t index, std::uint64_t offset) override {
    heard.append(source).append(":" + std::to_string(index) + "@" + std::to_string(offset) + " ");
  }
  void take(const ObjectEvent& event) override {
    if (event.kind >= ObjectEvent::Kind::object) {
      heard += event.is_end ? ")" : "(";
    } else {
      heard.append(event.cd)
          .append(event.kind == ObjectEvent::Kind::symbol ? "." : " ")
          .append(event.text);
    }
  }
  void end_formula(Ending ending) override {
    heard +=
        std::array{" converted\n", "no content\n", "failed\n"}.at(static_cast<std::size_t>(ending));
  }

  std::string written;
  std::string heard;
  std::vector<std::string> errors;
};

}  // namespace

TEST_CASE("a string is converted in one call") {
  mathstream::Options options;
  options.to = mathstream::Format::popcorn;
  options.emit = mathstream::Emit::lines;
  const mathstream::Conversion good =
      mathstream::convert("<math><apply><sin/><ci>x</ci></apply></math>", options);
  CHECK(good.ok());
  CHECK(good.output == "sin($x)\n");
  CHECK(good.totals.converted == 1);

  const mathstream::Conversion bad = mathstream::convert("\n<math><bad/></math>");
  CHECK_FALSE(bad.ok());
  CHECK(bad.failures.at(0).line == 2);
  CHECK(bad.output == "\n<math><bad/></math>");

  options.from = mathstream::Format::popcorn;
  CHECK(mathstream::convert("sin($x)", options).error.has_value());
}

TEST_CASE("threads: a subscriber hears each formula's events in order, beside the output") {
  mathstream::Options options;
  options.jobs = 4;
  options.emit = mathstream::Emit::lines;
  const std::string input =
      "<math><apply><sin/><ci>x</ci></apply></math><math><ci>y</ci><bad/></math><math/>";
  Log log;
  mathstream::Converter converter(options, log, log);
  converter.begin("page");
  for (const char& c : input) converter.push({&c, 1});
  CHECK_FALSE(converter.end());
  converter.flush();
  CHECK(log.heard ==
        "page:0@0 ((transc1.sin x)) converted\npage:1@44 failed\npage:2@73 no content\n");
  CHECK(log.written == mathstream::convert(input, options).output);
}

TEST_CASE("a string gives a whole page for review") {
  mathstream::Options options;
  options.emit = mathstream::Emit::review;
  CHECK(mathstream::convert("<math><ci>x</ci></math>", options).output.ends_with("</html>\n"));
}

TEST_CASE("threads: a source ends where its promised bytes do not come") {
  const bool throws = GENERATE(false, true);
  const std::string formula = "<p><math><ci>x</ci></math></p>";
  mathstream::Options options;
  // Text that is recoded takes another way in.
  options.encoding = GENERATE("", "Shift_JIS");
  options.jobs = GENERATE(1U, 3U);
  options.to = mathstream::Format::popcorn;
  options.emit = mathstream::Emit::lines;
  const auto fill = [&formula](std::span<char> into) {
    return formula.copy(into.data(), into.size());
  };
  Log log;
  mathstream::Converter converter(options, log);
  converter.push(formula);
  converter.push_later(formula.size(), fill);
  converter.push_later(formula.size() + 1, [&](std::span<char> into) {
    return throws ? throw std::runtime_error("no disk") : fill(into);
  });
  converter.push_later(formula.size(), fill);
  std::ignore = converter.end();
  converter.push(formula);
  std::ignore = converter.end();
  converter.finish();
  CHECK(converter.totals().converted == (throws ? 3 : 4));
  CHECK(log.errors == std::vector<std::string>{
                          throws ? "no disk" : "it became shorter while it was being read", ""});
}

TEST_CASE("threads: a source that is promised whole gives what pushing it does") {
  std::string text = "<p>";
  for (int i = 0; text.size() < 700'000; ++i) {
    text += "<math><ci>x" + std::to_string(i) + "</ci></math>" + std::string(900, ' ') + "\n";
    // A long formula lies over the end of the first slice.
    if (i != 270) continue;
    text += "<math><apply><plus/>";
    for (int term = 0; term < 2000; ++term) text += "<ci>y</ci>";
    text += "</apply></math>";
  }
  mathstream::Options options;
  options.limits.window = 4000;
  options.encoding = GENERATE("", "UTF-7");
  options.jobs = GENERATE(1U, 3U);
  const auto [pushed, flushes] =
      GENERATE(table<std::size_t, bool>({{0, false}, {1024, false}, {1030, true}}));
  const std::size_t filled = GENERATE_REF(as<std::size_t>{}, text.size(), 500, 263'168, 400'000);
  const bool breaks = filled < text.size() || flushes;
  const std::size_t promised = flushes ? 650'000 : text.size();

  Log expected;
  mathstream::Converter reference(options, expected);
  reference.push(std::string_view(text).substr(0, std::max(filled, pushed)));
  std::ignore = reference.end();
  reference.finish();

  Log log;
  mathstream::Converter converter(options, log);
  converter.push(std::string_view(text).substr(0, pushed));
  if (flushes) converter.flush();
  converter.push_all_later(promised, [&](std::span<char> into) {
    if (breaks) throw mathstream::DamagedBytes("damaged", text.substr(0, filled));
    return text.copy(into.data(), into.size());
  });
  std::ignore = converter.end();
  converter.finish();
  INFO(pushed << " pushed, " << filled << " filled");
  CHECK((log.written == expected.written));
  CHECK(converter.totals().converted == reference.totals().converted);
  CHECK(converter.totals().bytes_in == promised);
  CHECK(log.errors == std::vector<std::string>{breaks ? "damaged" : ""});
}

TEST_CASE("threads: a task that is offered runs beside the caller") {
  mathstream::Options options;
  options.jobs = 2;
  Log log;
  std::promise<std::thread::id> runner;
  mathstream::Converter converter(options, log);
  converter.offer([&runner] { runner.set_value(std::this_thread::get_id()); });
  CHECK(runner.get_future().get() != std::this_thread::get_id());
}

TEST_CASE("what has been flushed does not stay in memory") {
  Log log;
  mathstream::Converter converter({}, log);
  std::set<const char*> places;
  const std::string text = "<p>" + std::string(10'237, ' ');
  for (int i = 0; i < 1000; ++i) {
    const std::span<char> room = converter.room();
    places.insert(room.data());
    converter.commit(text.copy(room.data(), room.size()));
    converter.flush();
  }
  CHECK(log.written.size() == 1000 * text.size());
  CHECK(places.size() < 200);
}

TEST_CASE("threads: a long formula is not disturbed by the source after it") {
  std::string sum = "<math><apply><plus/>";
  for (int i = 0; i < 300; ++i) sum += "<apply><times/><ci>x</ci><cn>1.5</cn></apply>";
  sum += "</apply></math>";
  const auto output_with = [&sum](unsigned jobs) {
    mathstream::Options options;
    options.jobs = jobs;
    options.limits.window = 1000;
    Log log;
    mathstream::Converter converter(options, log);
    for (int source = 0; source < 10; ++source) {
      for (std::size_t at = 0; at < sum.size(); at += 1500) {
        const std::string_view next = std::string_view(sum).substr(at, 1500);
        converter.push_later(next.size(), [next](std::span<char> into) {
          // A slow disk leaves the caller time to take up the next source.
          std::this_thread::sleep_for(std::chrono::microseconds(200));
          return next.copy(into.data(), into.size());
        });
      }
      converter.begin("short");
      converter.push("<math><ci>y</ci></math>");
      converter.begin("long");
    }
    converter.finish();
    return log.written;
  };
  CHECK((output_with(2) == output_with(1)));
}
