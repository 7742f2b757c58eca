// Hostile and huge input, under a cap on memory and processor time. The sanitizers need more of
// both, so there only the result is checked.
#include <catch2/catch.hpp>

#include "helpers/cases.hpp"
#include "helpers/shell.hpp"
#include "support/ascii.hpp"

using namespace test;
using Catch::Contains;

namespace {

struct Capped : Shell {
  Run convert(const std::string& input, const std::string& options = "") {
    write("input", input);
    const std::string cap = MATHSTREAM_SANITIZED ? "" : "ulimit -d 524288 -t 20 -s 512; ";
    return run(cap + "mathstream -j1 input " + options + " > /dev/null");
  }
};

std::string numbered(std::string_view pattern, int count) {
  std::string text;
  for (int i = 0; i < count; ++i) {
    for (const char c : pattern) text += c == '%' ? std::to_string(i) : std::string(1, c);
  }
  return text;
}

}  // namespace

TEST_CASE_METHOD(Capped, "each limit is refused by name, and can be raised") {
  std::string bomb = "<!DOCTYPE d [<!ENTITY e0 ''>";
  for (int i = 1; i < 30; ++i) {
    bomb += "<!ENTITY e" + std::to_string(i) + " '" +
            repeated("&e" + std::to_string(i - 1) + ";", 10) + "'>";
  }
  const std::string deep = formula(repeated("(f ", 20'000) + repeated(")", 20'000));
  const std::string token = formula("[cs `" + repeated("0123456789", 300'000) + "`]");
  const std::string layers = run("echo '<ci>x</ci>'" + repeated(" | gzip", 17)).out;
  struct Trial {
    std::string input, lowered, flag, raised;
  };
  for (const Trial& trial :
       {Trial{deep, "", "--max-depth", "30000"}, Trial{token, "--max-held 1M", "--max-held", "4M"},
        Trial{bomb + "]><d><math><cs>&e6;</cs></math>", "", "--max-expansion", "16M"},
        Trial{layers, "", "--max-archive-depth", "17"}}) {
    const Run refused = convert(trial.input, trial.lowered);
    CHECK(refused.status != 0);
    CHECK_THAT(refused.err, Contains(trial.flag));
    CHECK(convert(trial.input, trial.flag + " " + trial.raised).status == 0);
  }
  CHECK_THAT(convert(bomb + "]><d>" + repeated("<math><cs>&e29;</cs></math>", 10'000)).err,
             Contains("10000 failed"));
}

TEST_CASE_METHOD(Capped, "a token beyond the default limit is refused, and kept") {
  const Run done =
      run("(echo '<math><cs>'; head -c 70000000 /dev/zero | tr '\\0' x; echo '</cs></math>') > f; "
          "mathstream f | cmp - f");
  CHECK(done.status == 0);
  CHECK_THAT(done.err, Contains("limit of 67108864 bytes (--max-held)"));
}

TEST_CASE_METHOD(Capped, "what would multiply the input is refused") {
  const std::string long_name = repeated("n", 500'000);
  for (const std::string& shorthand :
       {"(f" + numbered(" [bvar x%]", 20'000) + repeated(" u", 20'000) + ")",
        "[declare:type=" + long_name + " x] (f" + repeated(" x", 20'000) + ")",
        "[apply:cdbase=" + long_name + repeated(" c.s", 20'000) + "]",
        "[ci `<m xmlns:p='" + long_name + "'>" + repeated("<p:i/>", 20'000) + "</m>`]"}) {
    CHECK_THAT(convert(formula(shorthand), "--max-held 8M").err, Contains("--max-held"));
  }
}

TEST_CASE_METHOD(Capped, "below the limits, time and memory are linear") {
  const std::string digits = repeated("1234567890", 200'000);
  for (const std::string& shorthand :
       {repeated("(lt x ", 9000) + "y" + repeated(" z)", 9000),
        repeated("[set [bvar x] [condition (in x ", 3000) + "(f" + repeated(" u", 100'000) + ")" +
            repeated(")]]", 3000),
        "[set" + numbered(" [bvar x%]", 30'000) + " [condition (and" +
            numbered(" (in x% S)", 30'000) + ")]]",
        "(f" + numbered(" [apply:id=i% g share:href=#j%] x:id=j%", 30'000) + ")",
        numbered("[declare:type=T x%] ", 30'000) + "(f" + numbered(" x%", 30'000) + ")",
        mathstream::concat("(f ", digits, " 0.", digits, " ", digits, ":base=16)"),
        "(f" + numbered(" x%", 400'000) + ")"}) {
    INFO(shorthand.substr(0, 50));
    CHECK(convert(formula(shorthand)).status == 0);
    CHECK(convert(formula(shorthand), "--to strict-mathml --mapping classic").status == 0);
  }
  for (const char* unclosed : {"<math><mtext>", "<!DOCTYPE [", "<a b='<a c=\"' ", "<? ",
                               "<p xmlns:p='u'><q xmlns:p='v'>"}) {
    INFO(unclosed);
    CHECK(convert(repeated(unclosed, 100'000)).status <= 1);
  }
}

TEST_CASE_METHOD(Shell, "a held construct takes no more than about ten times its size") {
  // 20 MB each, beside what the program itself needs.
  const std::string cap = MATHSTREAM_SANITIZED ? "" : "ulimit -d 260000; ";
  const std::size_t operands = MATHSTREAM_SANITIZED ? 500'000 : 2'000'000;
  for (const char* opening : {"<lt/>", "<selector/>", "<max/>"}) {
    INFO(opening);
    write("in", mathstream::concat("<math><apply>", opening, repeated("<ci>x</ci>", operands),
                                   "</apply></math>"));
    CHECK(run("set -o pipefail; " + cap + "mathstream -j1 in | wc -c").status == 0);
  }
}
