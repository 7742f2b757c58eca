#include <catch2/catch.hpp>
#include <nlohmann/json.hpp>

#include "helpers/cases.hpp"
#include "helpers/shell.hpp"

using namespace test;
using Catch::Contains;
using Catch::StartsWith;

TEST_CASE_METHOD(Shell, "threads: files, standard input and -o give the same output") {
  const std::string expected = convert(sample("paper.html"), emitting(Emit::document)).output;
  CHECK(run("mathstream $samples/paper.html").out == expected);
  CHECK(run("cat $samples/paper.html | mathstream -j3 --no-simd").out == expected);
  write("out", repeated("old content", 100'000));
  CHECK(run("mathstream - $samples/paper.html -o out < $samples/paper.html").status == 0);
  CHECK(read("out") == expected + expected);
}

TEST_CASE_METHOD(Shell, "a bad formula is reported with its place, and the run goes on") {
  write("page", "<p>\n " + formula("[bad]") + formula("x"));
  const Run done = run("mathstream --emit lines --report totals page");
  CHECK(done.status == 1);
  CHECK_THAT(done.err, StartsWith("page:2:8: unknown element <bad>\n") &&
                           Contains("1 converted, 0 without content, 1 failed"));
  const auto totals = nlohmann::json::parse(read("totals"));
  for (const char* key : {"formulas", "converted", "no_content", "failed", "warnings", "events",
                          "events_materialized", "bytes_in", "bytes_out", "seconds"}) {
    CHECK(totals.at(key).is_number());
  }
  CHECK(totals["formulas"] == 2);
  CHECK(totals["bytes_out"] == done.out.size());
  CHECK(run("mathstream --fail-fast --emit lines page page | wc -l").out == "1\n");
}

TEST_CASE_METHOD(Shell, "the summary explains a page with presentation markup only") {
  const Run done = run("mathstream $samples/special-functions.presentation.html");
  CHECK(done.status == 0);
  CHECK(done.out == sample("special-functions.presentation.html"));
  CHECK_THAT(done.err, Contains("presentation markup only") && Contains("--infer"));
}

TEST_CASE_METHOD(Shell, "inference takes notation files, and accounts for its guesses") {
  write("f", presentation("V(a+b)") + presentation("a/bc"));
  write("ours", "V is function\n");
  const Run done = run("mathstream --infer --notation ours --to popcorn --report totals f");
  CHECK(done.out == "$V($a + $b)\n$a/($b*$c)\n");
  CHECK_THAT(done.err, Contains("2 inferred from presentation markup: 1 with a guess"));
  const auto totals = nlohmann::json::parse(run("cat totals").out);
  CHECK(totals["inferred"] == 2);
  CHECK(totals["guess_kinds"] == nlohmann::json{{"scope", 1}});
  CHECK_THAT(run("mathstream --hadoop --from presentation f").err,
             Contains("mathstream,guess scope,1\n"));

  write("broken", "# Ours.\nV function\n");
  const Run refused = run("mathstream --infer --notation broken f");
  CHECK(refused.status == 2);
  CHECK_THAT(refused.err, Contains("broken:2: expected"));
  CHECK_THAT(run("mathstream --infer --notation missing f").err, Contains("missing: No such file"));
  CHECK(run("mathstream --infer --notation . f").status == 2);
  CHECK_THAT(run("mathstream --notation ours f").err, Contains("needs --infer"));
}

TEST_CASE_METHOD(Shell, "options reach the converter") {
  write("f", formula("[semantics [apply:id=i times] [annotation `t`]]"));
  const auto with = [this](const std::string& options) {
    return term(run("mathstream f " + options).out, Ids::show);
  };
  CHECK(with("") == "alg1.one");
  CHECK(with("--mapping w3c --keep-ids") == "#i=arith1.times()");
  CHECK(with("--keep-annotations") == "alg1.one{mathmlkeys.alternate-representation: \"t\"}");
  CHECK_THAT(run("mathstream f --max-depth 2").err, Contains("limit of 2"));
  CHECK(run("mathstream --field formula --emit lines $samples/questions.tsv | wc -l").out == "4\n");
}

TEST_CASE_METHOD(Shell, "wrong usage ends with status 2") {
  write("f", formula("x"));
  for (const std::string arguments :
       {"--frob", "--emit xml", "--mapping", "-j 0", "-j two", "--field 0", "--window 1X", "--keep",
        "--field nope f", "f -o f", "-o f < f", "f --report f"}) {
    INFO(arguments);
    const Run done = run("mathstream " + arguments);
    CHECK(done.status == 2);
    CHECK_THAT(done.err, StartsWith("mathstream: "));
  }
  CHECK(read("f") == formula("x"));
  CHECK_THAT(run("mathstream --help").out, Contains("Examples:"));
  CHECK(run("mathstream --version").out ==
        "mathstream " + std::string(mathstream::version()) + "\n");
}

TEST_CASE_METHOD(Shell, "broken input or output ends with status 3") {
  write("f", formula("x"));
  const Run missing = run("mathstream nothing f");
  CHECK(missing.status == 3);
  CHECK_THAT(missing.err, Contains("cannot read nothing: No such file"));
  CHECK(term(missing.out) == "x");
  const Run full = run("mathstream f > /dev/full");
  CHECK(full.status == 3);
  CHECK_THAT(full.err, Contains("No space left"));
}

TEST_CASE_METHOD(Shell, "threads: a result comes out while the pipe is still open") {
  const Run done = run(R"(coproc mathstream --emit lines -j2
    echo '<math><ci>x</ci></math>' >&${COPROC[1]}
    read -r -t 60 line <&${COPROC[0]} && echo "$line")");
  CHECK(term(done.out) == "x");
}

#if !MATHSTREAM_SANITIZED
TEST_CASE_METHOD(Shell, "input larger than the memory allowed converts") {
  const std::string input = GENERATE(
      "echo '<math><apply><plus/>'; yes '<apply id=\"i\"><minus/><ci>x</ci></apply>' | head "
      "-2000000; "
      "echo '</apply></math>'",
      "yes $samples/paper.html | head -1500 | xargs cat");
  const Run done =
      run("(" + input + ") | (ulimit -d 65536; mathstream -j2 --report totals) | wc -c");
  const auto totals = nlohmann::json::parse(read("totals"));
  CHECK(totals["bytes_in"] > 80'000'000);
  CHECK(totals["converted"] == totals["formulas"]);
  CHECK(totals["bytes_out"] == std::stoul(done.out));
}
#endif

TEST_CASE_METHOD(Shell, "threads: a pipe that pauses gives the same output") {
  const Run done = run(R"(split -b 9000 $samples/paper.html part
    for part in part*; do cat $part; sleep 0.06; done | mathstream -j2 --emit jsonl > paused
    mathstream --emit jsonl < $samples/paper.html | cmp - paused)");
  CHECK(done.status == 0);
}
