#include <catch2/catch.hpp>
#include <nlohmann/json.hpp>

#include "helpers/cases.hpp"

using namespace test;
using nlohmann::json;

namespace {

constexpr std::string_view page =
    "<p>\xFF<math id='m1' alttext='old'><semantics><mi/><annotation-xml encoding='MathML-Content'>"
    "<cn>x</cn><cn>1</cn></annotation-xml><annotation encoding='application/x-tex'>\\x &lt;"
    "</annotation></semantics></math>\r\n<math alttext='y'><mi>y</mi></math><math>\n<b/></math>.";

}  // namespace

TEST_CASE("a document changes only where a formula converts") {
  CHECK(convert(page, emitting(Emit::document)).output ==
        "<p>\xFF" + written_object("<OMV name=\"x\"/>") + written_object("<OMI>1</OMI>") +
            "\r\n<math alttext='y'><mi>y</mi></math><math>\n<b/></math>.");
}

TEST_CASE("lines hold results and error objects") {
  const Result result = convert(page);
  CHECK(result.terms() ==
        Strings{"x", "1",
                "moreerrors.encodingError!(\"unknown element <b>\", \"<math>\n<b/></math>\")"});
  CHECK(result.totals.formulas == 3);
  CHECK(result.totals.converted == 1);
  CHECK(result.totals.no_content == 1);
  CHECK(result.totals.failed == 1);
  CHECK(result.totals.bytes_in == page.size());
  CHECK(result.totals.bytes_out == result.output.size());
}

TEST_CASE("records describe every formula") {
  const Strings lines = convert(page, emitting(Emit::jsonl)).lines();
  REQUIRE(lines.size() == 4);
  CHECK(json::parse(lines[0]) == json{{"source", "input"},
                                      {"offset", 4},
                                      {"index", 0},
                                      {"status", "converted"},
                                      {"output", written_object("<OMV name=\"x\"/>")},
                                      {"warnings", {"not-a-number"}},
                                      {"id", "m1"},
                                      {"tex", "\\x <"}});
  CHECK(json::parse(lines[1])["index"] == 0);
  CHECK(json::parse(lines[2]) == json{{"source", "input"},
                                      {"offset", page.find("<math alt")},
                                      {"index", 1},
                                      {"status", "no-content"},
                                      {"tex", "y"}});
  CHECK(json::parse(lines[3]) == json{{"source", "input"},
                                      {"offset", page.find("<math>")},
                                      {"index", 2},
                                      {"status", "failed"},
                                      {"line", 3},
                                      {"column", 1},
                                      {"message", "unknown element <b>"},
                                      {"input", "<math>\n<b/></math>"}});
}

TEST_CASE("source that is not text is kept as bytes") {
  const std::string_view bad = "<math>\xFF\x01</math>";
  CHECK(convert(bad).terms() ==
        Strings{"moreerrors.encodingError!(\"the text is not valid UTF-8; name its encoding with "
                "--encoding\", %PG1hdGg+/wE8L21hdGg+%)"});
  const json record = json::parse(convert(bad, emitting(Emit::jsonl)).output);
  CHECK(record["input"] == "<math>\uFFFD\x01</math>");
  CHECK(record["input_base64"] == "PG1hdGg+/wE8L21hdGg+");
}

TEST_CASE("only what is restructured is materialized") {
  const auto materialized = [](std::string_view shorthand) {
    return convert(formula(shorthand)).totals.events_materialized;
  };
  CHECK(materialized("(forall [bvar x] (eq (minus (root x)) [matrix [matrixrow (mean X)]]))") == 0);
  CHECK(materialized("(plus p q r (log x) s)") == 4);
  CHECK(convert(formula("(plus p q r (log x) s)")).totals.events == 11);
}

TEST_CASE("the samples convert in full") {
  for (const char* name :
       {"paper.html", "special-functions.html", "cooling.cellml", "calculus.harvest"}) {
    const Result result = convert(sample(name));
    INFO(name);
    CHECK(result.totals.converted == result.totals.formulas);
    CHECK_FALSE(result.terms().empty());
    CHECK(result.terms().size() >= result.totals.formulas);
  }
  CHECK(convert(sample("paper.html")).terms().front() == "relation1.gt(𝑎, 0)");
  CHECK(convert(sample("special-functions.presentation.html")).totals.presentation_only ==
        convert(sample("special-functions.html")).totals.formulas);
}
