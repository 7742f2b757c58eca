#include <catch2/catch.hpp>
#include <nlohmann/json.hpp>

#include "helpers/cases.hpp"

using namespace test;

namespace {

Result with_field(const std::string& input, const std::string& field, Emit emit = Emit::lines) {
  Options options = emitting(emit);
  options.field = field;
  Result whole = convert(input, options);
  CHECK(convert(input, options, 1).output == whole.output);
  return whole;
}

}  // namespace

TEST_CASE("a table gives the same formulas however it was saved") {
  const std::string d = GENERATE("\t", ",", ";");
  const std::string end = GENERATE("\n", "\r\n", "\r");
  const std::string above = GENERATE(as<std::string>(), "", "\xEF\xBB\xBF", "A title") + end + end;
  const std::string table = above + "id" + d + "\"formula\"" + end + "1" + d +
                            R"("<math><cs class=""c>"">"",;</cs></math>")" + end + "2" + d + end +
                            end + "\"3" + d + "\"" + d + "<cn type='real'>1</cn>" + end;
  for (const char* field : {"", "formula", "2"}) {
    CHECK(with_field(table, field).terms() == Strings{R"("",;"{mathmlattr.class: "c>"})", "1f"});
  }
}

TEST_CASE("only the chosen field changes, and it keeps its quoting") {
  const std::string object =
      R"(<OMOBJ xmlns=""http://www.openmath.org/OpenMath"" version=""2.0"">)";
  const std::string rest = "\t" + v("no") + "\n\"<math x=\"\"\"\"><b/></math>\"\t\"a\"\"\"\n";
  const Result result = with_field("f\tn\n\"<cn>1\n</cn>\"" + rest, "f", Emit::document);
  CHECK(result.output == "f\tn\n\"" + object + "<OMI>1</OMI></OMOBJ>\"" + rest);
  CHECK(result.failures == Strings{"4:15: unknown element <b>"});
  CHECK(with_field("1,<cs>&#44;'></cs>,x\n", "2", Emit::document).output ==
        "1,<OMOBJ xmlns='http://www.openmath.org/OpenMath' "
        "version='2.0'><OMSTR>&#44;'></OMSTR></OMOBJ>,x\n");
}

TEST_CASE("JSON Lines are converted in their field") {
  const std::string records = sample("answers.jsonl");
  const Strings expected{"arith1.power(𝑥, 2)", R"("a"b")", "nums1.pi"};
  CHECK(with_field(records, "").terms() == expected);
  CHECK(with_field(records, "formula").terms() == expected);

  const Strings before = Result{records, {}, {}, {}}.lines();
  const Strings after = with_field(records, "", Emit::document).lines();
  REQUIRE(after.size() == before.size());
  auto record = nlohmann::json::parse(after[1]);
  CHECK(term(record["formula"].get<std::string>()) == expected[1]);
  record["formula"] = nlohmann::json::parse(before[1])["formula"];
  CHECK(record == nlohmann::json::parse(before[1]));
  CHECK(with_field(with_field(records, "", Emit::annotate).output, "").terms() == expected);
}

TEST_CASE("a key of JSON is matched by its whole path") {
  const std::string record = R"({"f":")" + v("x") + R"(","in":{"f":[")" + v("y") + "\"]}}\n";
  CHECK(with_field(record, "f").terms() == Strings{"x"});
  CHECK(with_field(record, "in.f").terms() == Strings{"y"});
  CHECK(with_field(record, "g").source_error == "no record has the field \"g\"");
  const Result broken = with_field("{\"in\":{\"f\":\"cut\n" + record, "f");
  CHECK(broken.terms() == Strings{"x"});
  CHECK(broken.warnings() == "malformed-record");
}

TEST_CASE("a formula in JSON may be longer than the window") {
  const std::string shorthand = "(plus" + repeated(" x:type=T", 300) + ")";
  Options options = emitting(Emit::lines);
  options.limits.window = 256;
  const std::string record = nlohmann::json{{"f", formula(shorthand)}}.dump() + "\n";
  CHECK(convert(record + record, options, 7).terms() == Strings(2, outcome(shorthand)));
}

TEST_CASE("prose is not taken for a table") {
  const std::string prose =
      "So, \"as he said, " + v("x") + ", and\n\t<math>\n\t<ci>y</ci>\n\t</math>\n";
  CHECK(with_field(prose, "").terms() == Strings{"x", "y"});
  CHECK(with_field("Title\n\t<math>\n\t<ci>y</ci>\n\t</math>\n", "").terms() == Strings{"y"});
}

TEST_CASE("trouble with a field is told") {
  CHECK(with_field("id\tformula\n1\t2\n", "opt").source_error ==
        R"(no column is named "opt"; the first row has "id", "formula")");
  CHECK(with_field("a\tb\n", "3").source_error == "no record has the field \"3\"");
  CHECK(with_field("a\tb\tc\na\tb\n", "3").warnings() == "malformed-record");
  CHECK(with_field("a\tb\tc\n\"open\tb\tc\n", "3").warnings() == "malformed-record");
}

TEST_CASE("every field with a formula is converted") {
  CHECK(with_field("id\tslt\topt\n1\t" + v("x") + "\t" + v("y") + "\n", "").terms() ==
        Strings{"x", "y"});
  CHECK(with_field(R"({"a":")" + v("x") + R"(","b":")" + v("y") + "\"}\n", "").terms() ==
        Strings{"x", "y"});
  CHECK(with_field(R"([1,"<math><ci>\u03b1</ci></math>"])", "").terms() == Strings{"α"});
}

TEST_CASE("headings and fields are read as people write them") {
  CHECK(with_field("\"a, \"\"b\"\"\nc\",q,a\r\n1," + v("q") + "," + v("a") + "\r\n", "q").terms() ==
        Strings{"q"});
  CHECK(with_field("id, f\n1, \"<math><cn type=\"\"integer\"\">1</cn></math>\"\n", "f").terms() ==
        Strings{"1"});
  CHECK(with_field("id,f\n1,\"<math><cn type=\\\"integer\\\">1</cn></math>\"\n", "").terms() ==
        Strings{"1"});
  CHECK(with_field("id|f|g\n1|" + v("x") + "|" + v("y") + "\n", "g").terms() == Strings{"y"});
  CHECK(with_field("t\tf\n\"Best\t" + v("a") + "\nx\t" + v("b") + "\n12\"\t" + v("c") + "\n", "f")
            .terms() == Strings{"a", "b", "c"});
}

TEST_CASE("a result is escaped for the field that it goes into") {
  Options options = emitting(Emit::document);
  options.to = Format::popcorn;
  const std::string less = formula("(lt (f a b) [cs `c;`])");
  CHECK(convert("id;f\n1;" + formula("(f a b)") + "\n", options).output == "id;f\n1;$f($a, $b)\n");
  CHECK(convert("id,f,z\n1," + less + ",2\n", options).output ==
        "id,f,z\n1,\"$f($a, $b) < \"\"c;\"\"\",2\n");
  CHECK(nlohmann::json::parse(convert(nlohmann::json{{"f", less}}.dump(), options).output)["f"] ==
        "$f($a, $b) < \"c;\"");
}
