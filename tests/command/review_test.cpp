#include <catch2/catch.hpp>

#include "helpers/conversion.hpp"
#include "helpers/shell.hpp"

using namespace test;
using Catch::Contains;

namespace {

std::string page_of(const std::string& input, Options options = {}) {
  options.emit = Emit::review;
  options.infer = true;
  return convert(input, options).output;
}

/// What stands in the first cell of the first row.
std::string picture_of(const std::string& markup) {
  const std::string page = page_of("<html><math>" + markup + "</math>");
  const std::size_t begin = page.find("<td><div>") + 9;
  return page.substr(begin, page.find("</div>", begin) - begin);
}

std::string rendered(const std::string& markup) {
  return "<math displaystyle=\"true\"><mrow>" + markup + "</mrow></math>";
}

std::size_t count_of(const std::string& part, const std::string& text) {
  std::size_t count = 0;
  for (std::size_t at = text.find(part); at != std::string::npos; at = text.find(part, at + 1))
    ++count;
  return count;
}

}  // namespace

TEST_CASE("a review has the totals, and each formula with its result and marks") {
  const std::string page = page_of(
      "<math><mi>a</mi><mo>/</mo><mi>b</mi><mi>c</mi></math><math><menclose "
      "notation='box'><mi>x</mi></menclose></math>"
      "<math><ci>y</ci></math><math><bad/><ci>z</ci></math><math/>");
  CHECK_THAT(
      page,
      Contains(
          "<b>5</b> formulas: <b>3</b> converted, <b>1</b> without content, <b>1</b> failed."));
  CHECK_THAT(page, Contains("<code>$a/($b*$c)</code><td><b class=\"guess\""));
  CHECK_THAT(page, Contains("<mark>layout."));
  CHECK_THAT(page, Contains("Line 1, column "));
  for (const std::string kind : {"scope", "unresolved", "certain", "failed", "no-content"}) {
    CHECK(count_of("<tr class=\"" + kind + "\">", page) == 1);
    CHECK(count_of("<label for=\"" + kind + "\"", page) == 1);
  }
  CHECK_THAT(page, !Contains("capped") && !Contains("<label for=\"word\""));
}

TEST_CASE("a review keeps only the layout of a source") {
  CHECK(picture_of("<mi onclick='f()' href='u' style='s' id='all' mathvariant='bold'>x</mi>") ==
        rendered("<mi mathvariant=\"bold\">x</mi>"));
  CHECK(picture_of("<mspace width='1\" onload=\"f()'/>") == rendered("<mspace></mspace>"));
  CHECK(picture_of("<mtext>&lt;b&gt;<a href='u'>link</a><script>f()</script><img src=u "
                   "onerror=f()></mtext>") == rendered("<mtext>&#60;b&#62;link</mtext>"));
  CHECK(picture_of("<maction actiontype='statusline'><mi>a</mi><mi>b</mi></maction>") ==
        rendered("<mrow><mi>a</mi></mrow>"));
  CHECK(picture_of("<mfenced open='&lt;' separators='; "
                   ",'><mn>1</mn><mn>2</mn><mn>3</mn><mn>4</mn></mfenced>") ==
        rendered("<mrow><mo>&#60;</mo><mn>1</mn><mo>;</mo><mn>2</mn><mo>,</mo><mn>3</mn><mo>,</"
                 "mo><mn>4</mn><mo>)</mo></mrow>"));
  CHECK(picture_of("<mi>&alpha;</mi>") == rendered("<mi>α</mi>"));
}

TEST_CASE("a review shows the presentation branch, wherever that is, and else the source as text") {
  CHECK(picture_of("<semantics><mi>x</mi><annotation-xml "
                   "encoding='MathML-Content'><ci>y</ci></annotation-xml></semantics>") ==
        rendered("<mrow><mi>x</mi></mrow>"));
  CHECK(picture_of("<semantics><ci>y</ci><annotation-xml "
                   "encoding='MathML-Presentation'><mi>x</mi></annotation-xml></semantics>") ==
        "<math displaystyle=\"true\"><mi>x</mi></math>");
  CHECK(picture_of("<ci>x</ci>") ==
        "<code class=\"source\">&#60;math&#62;&#60;ci&#62;x&#60;/ci&#62;&#60;/math&#62;</code>");
  CHECK_THAT(page_of("<math><ci>\xFF\x01</ci></math>"),
             Contains("\uFFFD\uFFFD") && !Contains("\xFF"));
}

TEST_CASE("a long review is capped, says so, and still shows the rare kinds") {
  Options options;
  const std::string input = repeated("<math><mi>x</mi></math>\n", 20'000) +
                            repeated(formula("x") + "<math><apply/></math>", 150);
  const std::string page = page_of(input);
  CHECK_THAT(page, Contains("This page is capped, and shows 1,100 of 20,300 formulas"));
  CHECK(count_of("<tr class=\"certain\">", page) == 1000);
  CHECK(count_of("<tr class=\"failed\">", page) == 100);
  options.jobs = 3;
  CHECK(page_of(input, options) == page);
}

TEST_CASE("a formula that streams is reviewed in short, whether it ends well or not") {
  Options options;
  options.limits.window = 200;
  const std::string start = "<math><apply><plus/>" + repeated("<ci>x</ci>", 5000);
  const std::string page =
      page_of(start + "</apply></math>" + start + "<bad/></apply></math>" + formula("y"), options);
  CHECK_THAT(page, Contains("Too long to show") && Contains("Only the start of the result") &&
                       Contains("<code>$y</code>"));
  CHECK(count_of("<tr class=\"failed\">", page) == 1);
  CHECK(page.size() < 20'000);
}

TEST_CASE_METHOD(Shell, "a review is one page for all the inputs, and says what was not read") {
  run("mkdir dump; cp $samples/{paper.html,session.om} dump; echo 503 > 'dump/<b>.zip'; cp "
      "dump/session.om 'dump/<i>.om'");
  CHECK(run("mathstream --emit review dump -o review.html").status == 1);
  const std::string page = read("review.html");
  CHECK(count_of("<!DOCTYPE", page) == 1);
  CHECK_THAT(page, Contains("dump/paper.html:0") && Contains("dump/&#60;i&#62;.om:0") &&
                       Contains("could not be read: 1."));
  CHECK(run("ls -A").out.find("resume") == std::string::npos);
  CHECK_THAT(run("mathstream --emit review --fail-fast dump").out, Contains("The run ended early"));
  for (const std::string output : {"-o out/", "-o out.zip", "-o out.html --resume", "--hadoop"})
    CHECK(run("mathstream --emit review dump " + output).status == 2);
}
