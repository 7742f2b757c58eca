#include <catch2/catch.hpp>
#include <nlohmann/json.hpp>

#include "helpers/cases.hpp"
#include "helpers/conversion.hpp"
#include "helpers/random.hpp"
#include "helpers/shell.hpp"
#include "support/ascii.hpp"

using namespace test;
using Catch::Contains;
using mathstream::concat;

namespace {

struct Shards : Shell {
  /// Each shard's output, which must add up to that of one run.
  Strings split(const std::string& arguments, int count) {
    INFO(arguments << " in " << count);
    Strings outputs;
    std::string together;
    std::map<std::string, int> totals;
    const auto add = [&](int sign) {
      const auto report = nlohmann::json::parse(read("totals"));
      for (const char* name : {"formulas", "failed", "documents", "failed_members"})
        totals[name] += sign * report[name].get<int>();
    };
    for (int number = 1; number <= count; ++number) {
      const Run shard = run(concat("mathstream --report totals --shard ", std::to_string(number),
                                   "/", std::to_string(count), " ", arguments));
      REQUIRE(shard.status <= 1);
      together += outputs.emplace_back(shard.out);
      add(1);
    }
    const Run whole = run("mathstream --report totals " + arguments);
    add(-1);
    REQUIRE(!whole.out.empty());
    REQUIRE(together == whole.out);
    for (const auto& [name, difference] : totals) REQUIRE(difference == 0);
    return outputs;
  }

  void write_pages(int count) {
    run("mkdir dump");
    for (int number = 0; number < count; ++number)
      write(concat("dump/", std::to_string(100 + number), ".html"),
            repeated(formula("x"), number < 10 ? 40 : 10));
  }
};

void require_balance(const Strings& outputs) {
  std::size_t all = 0;
  for (const std::string& output : outputs) all += output.size();
  for (const std::string& output : outputs)
    REQUIRE(output.size() * outputs.size() == Approx(all).epsilon(0.2));
}

struct PartCollector final : mathstream::Receiver {
  void write(std::string_view text) override { output += text; }
  void report(const mathstream::Failure& failure) override {
    failures.push_back(concat(std::to_string(failure.line), ":", std::to_string(failure.column),
                              ": ", failure.message));
  }
  std::string output;
  Strings failures;
};

}  // namespace

TEST_CASE_METHOD(Shards, "shards share a folder and a zip by size") {
  write_pages(60);
  run("cd dump && zip -q ../dump.zip *");
  require_balance(split("--emit lines dump", 4));
  require_balance(split("--emit lines dump.zip", 4));
  split("--emit jsonl dump.zip dump/1[01]?.html dump", 7);
  split("--emit jsonl dump/100.html dump/101.html", 5);
}

TEST_CASE_METHOD(Shards, "what the globs leave out weighs nothing") {
  write_pages(60);
  write("dump/0.txt", repeated("prose ", 100'000));
  require_balance(split("--emit lines --include '*.html' dump", 4));
  require_balance(split("--emit lines --exclude '*.txt' dump", 4));
}

TEST_CASE_METHOD(Shards, "each fault of a folder or a zip is one shard's") {
  write_pages(20);
  write("dump/105.zip", repeated("Service unavailable ", 500));
  write("dump/empty.html", "");
  run("ln -s nowhere dump/link.html; zip -qr dump.zip dump");
  split("--emit jsonl dump", 6);
  split("--emit jsonl dump.zip", 6);
  CHECK(run("mathstream --shard 1/2 missing.zip").status == 3);
  CHECK(run("mathstream --shard 2/2 missing.zip").status == 3);
}

TEST_CASE_METHOD(Shards, "shards share a file of lines, and keep its keys") {
  std::string table = "id\tformula\n";
  std::string records;
  for (int row = 0; row < 300; ++row) {
    table += concat(std::to_string(row), "\t", formula("x"),
                    row % 7 == 0 ? "<math><bad/></math>" : "", "\n");
    records += concat(R"({"text":")", formula("x"), formula("y"), "\"}\n");
  }
  write("table.tsv", table);
  write("records.jsonl", records);
  run("mathstream --to om-binary records.jsonl -o objects.bin; iconv -t UTF-16 table.tsv > "
      "wide.tsv");
  require_balance(split("--emit jsonl --field formula table.tsv", 5));
  require_balance(split("--emit lines objects.bin", 5));
  for (const std::string& output : split("records.jsonl", 5)) CHECK(output.ends_with("}\n"));
  split("wide.tsv", 3);
  split("--emit lines $samples/questions.tsv", 40);
}

TEST_CASE_METHOD(Shards, "what cannot be split goes whole to one shard, with a note") {
  run("gzip < $samples/questions.tsv > table.tsv.gz");
  const Strings outputs = split("--emit lines table.tsv.gz", 3);
  CHECK((outputs[0].empty() && outputs[2].empty()));
  CHECK_THAT(run("mathstream --shard 1/3 table.tsv.gz").err,
             Contains("table.tsv.gz cannot be split, and goes whole to shard 2/3"));
  split("--emit lines < table.tsv.gz", 3);
  CHECK_THAT(run("cat table.tsv.gz | mathstream --shard 1/3").err,
             Contains("standard input cannot be split"));
  // A part of a page is no page.
  CHECK(split("$samples/paper.html", 2)[0].empty());
}

TEST_CASE_METHOD(Shards, "shards fill one folder, and each resumes by itself") {
  write_pages(20);
  run("cp $samples/questions.tsv dump; mathstream dump -o whole/; for k in 1 2 3; do mathstream "
      "dump -o parts/ --resume --shard $k/3 & done; wait");
  CHECK(run("test -s parts/119.html && diff -r whole parts").status == 0);
  // The pipe keeps the first run going until the second has been refused.
  CHECK_THAT(run("{ until [ -e busy/.1-of-2.mathstream-resume ]; do sleep 0.01; done; mathstream "
                 "dump -o busy/ --shard 1/2 >&2; } | mathstream - dump -o busy/ --shard 1/2")
                 .err,
             Contains("another run is writing to busy/"));
  write("dump/118.html", "<math><bad/></math>");
  run("mathstream dump -o stopped/ --fail-fast --shard 2/3; mathstream dump -o stopped/ "
      "--fail-fast --shard 3/3");
  CHECK(run("ls -A stopped | grep resume").out == ".3-of-3.mathstream-resume\n");
}

TEST_CASE_METHOD(Shards, "a shard that is not K/N is wrong usage") {
  const std::string shard = GENERATE("0/2", "3/2", "2", "1/", "/2", "1/2/3", "-1/2", "a/b", "1/0");
  const Run refused = run("mathstream --shard=" + shard + " $samples/paper.html");
  CHECK(refused.status == 2);
  CHECK_THAT(refused.err, Contains("--shard takes K/N"));
}

TEST_CASE_METHOD(Shards, "a list asks for shards, of remote files too") {
  write_pages(40);
  run("cd dump && zip -q ../dump.zip *");
  write("ranges", R"-(#!/bin/bash
file=${1#fake://}; stat -c %s "$file"
while read -r at size; do tail -c "+$((at + 1))" "$file" | head -c "$size"; done
)-");
  const std::string prefix = GENERATE("", "fake://");
  const auto map = [&](const std::string& key) {
    write("list", concat(key, "\t", prefix, "dump.zip\n"));
    return run(
        "chmod +x ranges; MATHSTREAM_RANGE_READER=./ranges mathstream --hadoop --hadoop-input list "
        "< list | sed 's|^fake://||'");
  };
  const Strings outputs{map("shard=1/2").out, map("shard=2/2").out};
  require_balance(outputs);
  CHECK(outputs[0] + outputs[1] == run("echo dump.zip | mathstream --hadoop").out);
  CHECK_THAT(map("shard=3/2").err, Contains("is no shard=K/N"));
  if (prefix.empty()) return;
  write("ranges", "#!/bin/bash\necho 5000\n");
  CHECK_THAT(map("shard=1/2").err, Contains("the reader of its ranges has failed"));
}

TEST_CASE("the parts of a source add up to it, wherever their edges lie") {
  Random random(3);
  const std::string equation =
      "<table class='ltx_equationgroup'><tr class='ltx_equation'><td><math><mi>a</mi></math></td>\n"
      "<td><math><mo>=</mo><mi>b</mi></math></td></tr></table>\n";
  const Strings pieces{"<math>\n<ci>x</ci>\n</math>",
                       "<math><bad/></math>",
                       "\n",
                       "prose\n",
                       "<!--\n<math/>\n-->",
                       equation,
                       "<math><list>" + repeated("<cn>1</cn>\n", 60) + "</list></math>"};
  for (int i = 0; i < 300; ++i) {
    std::string input = "<html>";
    for (int piece = 0; piece < 12; ++piece) input += pieces[random.below(pieces.size())];
    Options options = emitting(random.one_in(2) ? Emit::jsonl : Emit::document);
    options.infer = true;
    options.limits.window = 400;
    const std::size_t first = 1 + random.below(input.size());
    const std::array<std::uint64_t, 4> edges{0, first, first + 1 + random.below(300), UINT64_MAX};
    const std::size_t size = 1 + random.below(200);
    PartCollector parts;
    for (std::size_t part = 0; part < 3; ++part) {
      mathstream::Converter converter(options, parts);
      converter.begin("input");
      converter.set_part(edges[part], edges[part + 1]);
      for (std::size_t at = 0; at < input.size() && !converter.has_passed_part(); at += size)
        converter.push(std::string_view(input).substr(at, size));
      REQUIRE(!converter.end());
      converter.flush();
    }
    INFO(input << " at " << edges[1] << " and " << edges[2]);
    const Result whole = convert(input, options);
    REQUIRE(parts.output == whole.output);
    REQUIRE(parts.failures == whole.failures);
  }
}
