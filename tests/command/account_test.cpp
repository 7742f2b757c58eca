// What a run says of itself, and how one that was stopped goes on.
#include <catch2/catch.hpp>
#include <nlohmann/json.hpp>

#include "helpers/cases.hpp"
#include "helpers/shell.hpp"

using namespace test;
using Catch::Contains;
using Json = nlohmann::json;

namespace {

/// `in.tar` has sixty pages, a bad formula and a bad member. `start` runs mathstream on its first
/// part, and waits until that has been taken in.
struct Stopped : Shell {
  Stopped() {
    Shell::run(R"(mkdir in; for i in $(seq 100 160); do cp $samples/paper.html in/$i.html; done
      echo '<math><bad/></math>' > in/098.html; : > in/099.zip; tar cf in.tar --sort=name -C in .)");
  }

  Run run(const std::string& script) {
    return Shell::run(
        R"(set -m; start() { mkfifo pipe; mathstream "$@" < pipe & exec 3> pipe; rm pipe
      head -c $(($(stat -c%s in.tar) * 3 / 4)) in.tar >&3; }
      )" +
        script);
  }

  Json report(const std::string& name) {
    Json json = Json::parse(read(name));
    json.erase("seconds");
    return json;
  }
};

}  // namespace

TEST_CASE_METHOD(Shell, "the report accounts for documents, causes and places") {
  run(R"(mkdir in; cd in; printf '<math><bad/></math>\n <math><apply><sin/></apply></math>' > a
    echo '<math><ci>x</ci>' > b; echo '<math><bad/></math>' > c; : > d.zip; printf '%%PDF-1' > e)");
  const Run done = run("mathstream in --emit lines --report r");
  const Json report = Json::parse(read("r"));
  CHECK(report["documents"] == 3);
  CHECK(report["complete"] == true);
  CHECK(report["failure_causes"] ==
        Json{{"unknown element <bad>", 2}, {"the formula is never closed", 1}});
  CHECK(report["lost_members"] ==
        Json::parse(R"([{"source":"in/d.zip","cause":"it is named as zip, but is empty"}])"));
  CHECK(report["first_warnings"]["operand-count"] ==
        Json{{"source", "in/a"}, {"line", 2}, {"column", 2}});
  CHECK_THAT(done.err, Contains("first at in/a:2:2"));

  const Run quiet = run("mathstream in --emit lines --quiet");
  CHECK(quiet.err.empty());
  CHECK(quiet.status == 1);
  CHECK(run("mathstream in/a missing --report r").status == 3);
  CHECK(Json::parse(read("r"))["complete"] == false);
  CHECK(Json::parse(read("r"))["lost_inputs"].at(0)["source"] == "missing");

  const Run unwritable = run("mathstream in/a --report no/such");
  CHECK(unwritable.status == 3);
  CHECK(unwritable.out.empty());
}

TEST_CASE_METHOD(Shell, "finding no formulas says what was seen") {
  CHECK_THAT(run("mkdir in; echo x > in/a.tex; echo x > in/b.html; echo x > in/c.log; "
                 "mathstream in --exclude '*.log'")
                 .err,
             Contains("no formulas found in 2 files (1 HTML, 1 TeX)") &&
                 Contains("left out 1 more") && Contains("LaTeXML"));
}

TEST_CASE_METHOD(Shell, "a mistake in the command is met with help") {
  CHECK_THAT(run("mathstream --reprot r").err, Contains("did you mean --report?"));
  CHECK_THAT(run("mathstream --zzzzzz").err, !Contains("did you mean"));
  CHECK(run("mathstream --encoding latin-99").status == 2);
  const auto on_terminal = [this](const std::string& command) {
    return run("script -qec '" + command + "' typescript");
  };
  CHECK_THAT(on_terminal("mathstream").out, Contains("Usage:") && !Contains("--max-held"));
  write("in", formula("x"));
  const Run binary = on_terminal("mathstream --to om-binary in");
  CHECK(binary.status == 2);
  CHECK_THAT(binary.out, Contains("terminal") && !Contains("\x18"));
}

TEST_CASE_METHOD(Stopped, "threads: one compressed file is resumed to the same bytes and report") {
  const std::string signal = GENERATE("KILL", "INT");
  const Run done = run(R"(m='--emit jsonl -j2 --resume -o out.jsonl.zst'
    cat in.tar | mathstream $m --report whole 2> log; mv out.jsonl.zst whole.zst
    start $m; until [ -e .out.jsonl.zst.mathstream-resume ]; do sleep 0.02; done
    kill -)" + signal + R"( $!; wait $!; echo $?; ls -A | grep out.json
    cat in.tar | mathstream $m --report resumed 2> log; cmp whole.zst out.jsonl.zst; ls -A | grep out.json)");
  CHECK(done.out ==
        std::string(signal == "INT" ? "130" : "137") +
            "\n.out.jsonl.zst.mathstream-resume\nout.jsonl.zst.partial\nout.jsonl.zst\n");
  CHECK(report("resumed") == report("whole"));
  CHECK_THAT(read("log"), Contains("finished by an earlier run"));
  if (signal == "INT")
    CHECK_THAT(done.err,
               Contains("interrupted after") && Contains("to go on, give the same command"));
}

TEST_CASE_METHOD(Stopped, "a run is not resumed on other input") {
  const Run done =
      run(R"(start --emit jsonl -o out/; until [ -e out/110.html.jsonl ]; do sleep 0.02; done
    kill -9 $!; wait; tar cf - --sort=name --exclude 101.html -C in . | mathstream --emit jsonl -o out/ --resume)");
  CHECK(done.status == 2);
  CHECK_THAT(done.err, Contains("have changed"));
}

TEST_CASE_METHOD(Shell, "the state that a killed run of commit 511a0c3 wrote is resumed") {
  run(R"(mkdir in out; echo '<math><apply><sin/></apply></math><math><bad/></math>' > in/a
    echo '<math><ci>b</ci></math>' > in/b; tar cf in.tar -C in a b; echo kept > out/a.lines)");
  std::string state = R"(mathstream-resume 1
fingerprint 16703704197743132022
limits 11013069043321974293
documents 1
formulas 2
converted 1
no_content 0
presentation_only 0
failed 1
events 3
events_materialized 0
bytes_in 54
bytes_out 331
warning:operand-count 1
)";
  state.resize(2048, ' ');
  write("out/.mathstream-resume", state);
  CHECK(run("cat in.tar | mathstream -o out/ --emit lines --resume --report r").status == 1);
  CHECK(read("out/a.lines") == "kept\n");
  CHECK(read("out/b.lines") == run("mathstream --emit lines in/b").out);
  const Json report = Json::parse(read("r"));
  CHECK(report["formulas"] == 3);
  CHECK(report["failed"] == 1);
  CHECK(report["warning_kinds"] == Json{{"operand-count", 1}});
  CHECK(report["complete"] == true);
}
