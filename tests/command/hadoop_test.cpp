#include <catch2/catch.hpp>

#include "helpers/cases.hpp"
#include "helpers/shell.hpp"

using namespace test;
using Catch::Contains;

namespace {

struct Mapper : Shell {
  Run map(const std::string& input, const std::string& options = "") {
    write("input", input);
    return run("mapreduce_map_input_file=f mapreduce_map_input_start=7 mathstream --hadoop " +
               options + " < input");
  }

  /// Each line as `key=term`, with `!` for an error object.
  Strings pairs(const std::string& input, const std::string& options = "") {
    Strings lines = Result{map(input, options).out, {}, {}, {}}.lines();
    for (std::string& line : lines) {
      const std::size_t tab = line.find('\t');
      const std::string result = term(line.substr(tab + 1));
      line.erase(tab).append("=").append(result.starts_with("moreerrors") ? "!" : result);
    }
    return lines;
  }
};

}  // namespace

TEST_CASE_METHOD(Mapper, "a mapper keeps keys, and otherwise keys by source and position") {
  CHECK(pairs("k1\t\"open\nk é\t<p>" + formula("x y") + "\n" + formula("z") +
              "\nk4\tn\t\"<cn type=\"\"real\"\">1</cn>\"\n") ==
        Strings{"k é=x", "k é=y", "f:7:1=z", "k4=1f"});
  CHECK(pairs("k\t" + formula("x") + "\t" + formula("y") + "\n", "--field 3") == Strings{"k=y"});
  CHECK(pairs("<math>\r\n\t<ci>x</ci>\n</math>\t\n<math><ci>cut<math><ci>y</ci></math>\t\n") ==
        Strings{"f:7:0=x", "f:7:1=!", "f:7:2=y"});
  CHECK(pairs("<mws:expr>\n<m:ci>x</m:ci></mws:expr>\t\n") == Strings{"f:7:0=x"});
  CHECK_THAT(map("k\t" + formula("x"), "--emit jsonl").out,
             Catch::StartsWith("k\t{\"source\":\"f:7\""));
}

TEST_CASE_METHOD(Mapper, "both halves of a formula that a split has cut are kept, as failures") {
  CHECK(pairs(formula("x") + "\n<math>\n<apply><plus/>\n") == Strings{"f:7:0=x", "f:7:1=!"});
  const std::string tail = "<ci>a</ci>\n</apply></math>\n" + formula("y");
  CHECK(pairs(tail) == Strings{"f:7:0=!", "f:7:1=y"});
  CHECK_THAT(map(tail).err, Contains("begins before this split"));
}

TEST_CASE_METHOD(Mapper, "a mapper reads the files of a list") {
  write("a.xml", formula("x"));
  run("tar czf b.tgz a.xml; mkdir bin; printf '#!/bin/sh\\ncat \"${3#hdfs://name/}\"' > "
      "bin/hadoop; chmod +x bin/hadoop");
  CHECK(pairs("0\ta.xml\n6\tb.tgz\n") == Strings{"a.xml:0=x", "b.tgz!a.xml:0=x"});
  CHECK_THAT(run("echo hdfs://name/b.tgz | HADOOP_HOME=$PWD mathstream --hadoop").out,
             Catch::StartsWith("hdfs://name/b.tgz!a.xml:0\t<OMOBJ"));
  CHECK(run("echo hdfs://name/none | HADOOP_HOME=$PWD mathstream --hadoop").status == 3);
  CHECK(map("0\t/no/such.zip\n").status == 3);
}

TEST_CASE_METHOD(Mapper, "bad formulas are counted, and fail a task only above a rate") {
  const std::string input = formula("x") + formula("y") + formula("[mi]") + formula("[bad]");
  const Run done = map(input);
  CHECK(done.status == 0);
  CHECK_THAT(done.err, Contains("reporter:status:"));
  write("log", done.err);
  CHECK(run("awk -F, '/^reporter:counter:mathstream,/ {n[$2] += $3} END {print n[\"formulas\"], "
            "n[\"converted\"], n[\"no_content\"], n[\"failed\"]}' log")
            .out == "4 2 1 1\n");
  CHECK(map(input, "--max-failure-rate 0.25").status == 0);
  CHECK(map(input, "--max-failure-rate 20%").status == 1);
  CHECK(map(input, "--max-failure-rate 2").status == 2);
  CHECK(map(input, "--emit document").status == 2);
}

TEST_CASE_METHOD(Mapper, "every record stands alone") {
  CHECK(pairs("<p>cut <!-- x\n<p>" + formula("a") + "\n<p><script>\n" + formula("b") + "\n") ==
        Strings{"f:7:0=a", "f:7:1=b"});
  CHECK(pairs("continued text\n18\t" + formula("a") + "\n") == Strings{"18=a"});
  CHECK(pairs("k\t{\"f\":\"<math><ci>\\u03b1</ci></math>\"}\nl\t" + formula("a")) ==
        Strings{"k=α", "l=a"});
}

TEST_CASE_METHOD(Mapper, "a list is not taken for records, nor records for a list") {
  write("\"x\".html", formula("a"));
  CHECK(pairs("\"x\".html\n") == Strings{"\"x\".html:0=a"});
  CHECK(pairs("17\t1/2.5\n18\t" + formula("a") + "\n") == Strings{"18=a"});
  CHECK(map("0\tdump.zip\n").status == 3);
  CHECK(map("0\tdump.zip\n", "--hadoop-input lines").status == 0);
  CHECK(map("0\tdump\n", "--hadoop-input list").status == 3);
}
