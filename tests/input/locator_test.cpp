#include <catch2/catch.hpp>

#include "helpers/conversion.hpp"

using namespace test;

namespace {

/// The terms found in `text`, which must not depend on how it arrives; `!` for a failure.
Strings found(const std::string& text, const Options& options = emitting(Emit::lines)) {
  const Result whole = convert(text, options);
  CHECK(convert(text, options, 1).output == whole.output);
  Strings terms = whole.terms();
  for (std::string& one : terms) one = one.starts_with("moreerrors.encodingError") ? "!" : one;
  return terms;
}

constexpr const char* declared = "='http://www.w3.org/1998/Math/MathML'";

}  // namespace

TEST_CASE("what only looks like a formula is passed over") {
  const std::string hidden = v("no");
  for (const std::string& place :
       {"<!-- " + hidden + " -->", "<![CDATA[" + hidden + "]]>", "<?pi " + hidden + "?>",
        "<SCRIPT>'" + hidden + "'</Script>", "<style>" + hidden + "</style>",
        "<textarea>" + hidden + "</textarea>", "<img alt='" + hidden + "'>",
        "<!DOCTYPE d [<!-- ] ' --><!ENTITY e '" + hidden + "'>]>",
        std::string("<mathx/><p><var>x</var><set/><apply/>"), std::string("<script/>"),
        "<?xml:namespace prefix = o />" + std::string(5000, ' '),
        std::string("if a<b and c < d, don't")}) {
    INFO(place);
    CHECK(found(place + v("x")) == Strings{"x"});
  }
}

TEST_CASE("a formula ends at its own end tag") {
  CHECK(found("<math alttext='</math>'><!-- </math> --><cs><![CDATA[</math>]]></cs></math >") ==
        Strings{"\"</math>\""});
  CHECK(found("<math><semantics><mi/><annotation-xml encoding='MathML-Content'>" + v("x") +
              "</annotation-xml></semantics></math>" + v("y")) == Strings{"x", "y"});
  CHECK(found("<math><mtext><b>" + v("x") + "</b></mtext></math>" + v("y")) == Strings{"!", "y"});
}

TEST_CASE("formulas are found under any prefix and with no math element") {
  CHECK(found("<q:math><q:ci>x</q:ci></q:math>") == Strings{"x"});
  CHECK(found(std::string("<h xmlns:m") + declared +
              "><e><m:apply><m:apply><m:ci>f</m:ci></m:apply></m:apply></e><m:mi/>"
              "<e xmlns:m='other'><e></e><m:ci>no</m:ci></e><m:pi/></h><ci>no</ci>") ==
        Strings{"f()()", "nums1.pi"});
  CHECK(found(std::string("<p><ci xmlns") + declared + ">x</ci><ci>no</ci>") == Strings{"x"});
  CHECK(found("<?xml version='1.0'?>" + mathml("(f x) pi [list 1]")) ==
        Strings{"f(x)", "nums1.pi", "list1.list(1)"});
  CHECK(found("<root>" + v("x") + "</root>") == Strings{"x"});
  CHECK(found("<list>" + v("x") + "</list>") == Strings{"x"});
}

TEST_CASE("an unclosed formula costs only itself") {
  const Strings rest{"!", "x", "y"};
  CHECK(found("<p><math><apply><ci>f</ci></p><p>" + v("x") + v("y")) == rest);
  CHECK(found("<math><ci>f</ci>" + v("x") + v("y")) == rest);
  CHECK(found("<p><math><mtext>cut" + v("x") + "</p>" + v("y")) == rest);
  CHECK(found("<math><mtext>cut" + v("x") + v("y")) == rest);
  CHECK(found(std::string("<h xmlns:m") + declared +
              "><e><m:apply><m:apply></m:apply></e><e><m:ci>x</m:ci></e><m:ci>y</m:ci></h>") ==
        rest);
  CHECK(found("<math alttext=\"cut\n<math id=\"m\"><ci>x</ci></math>" + v("y")) == rest);
  Options small = emitting(Emit::lines);
  small.limits.window = 100;
  CHECK(found("<math><mtext>cut" + repeated(v("x"), 20), small).size() == 21);
  CHECK(convert("<p><!-- " + v("x")).warnings() == "unclosed-section");
  CHECK(found(v("x") + "<math") == Strings{"x", "!"});
  CHECK(convert("<p>x</math>").warnings() == "stray-end-tag");
}

TEST_CASE("markup that only HTML or REDUCE allows is read") {
  CHECK(found("<math alttext='a<b & c' display><interval closure=open><ci>&alpha;</ci>"
              "<ci type=T/></interval></math>") ==
        Strings{"interval1.interval_oo(α, _x0000_{mathmltypes.type: T})"});
  CHECK(found("<math><cs class='&beta;&LT;'>&AMP;&nvlt;<![CDATA[&alpha;]]></cs></math>") ==
        Strings{"\"&<\u20D2&alpha;\"{mathmlattr.class: \"β<\"}"});
  CHECK(found("<MATH><APPLY><SIN/><CI TYPE=T>X</CI></APPLY></MATH>") ==
        Strings{"transc1.sin(X{mathmltypes.type: T})"});
  CHECK(found(formula("[semantics [mi] [annotation-xml:encoding=OpenMath "
                      "`<OMA><OMS cd=c name=f><OMV name='x'></OMV></OMA>`]]")) ==
        Strings{"c.f(x)"});
}

TEST_CASE("a failure names its line, its column in characters, and its cause") {
  const auto failure = [](const std::string& text) { return convert(text).failures.at(0); };
  CHECK(failure("<p>\nαβ <math>\r\n  <foo/></math>") == "3:3: unknown element <foo>");
  CHECK(failure("\xEF\xBB\xBFαβ <math><ci>&nope;</ci></math>") == "1:14: undefined entity &nope;");
  CHECK(failure("<math><ci>&alpha;</ci><apply/></math>") == "1:23: <apply> is empty");
  CHECK(failure("<math><semantics><mi>x\n</mi><annotation-xml encoding='MathML-Content'><ci></cn>"
                "</annotation-xml></semantics></math>") == "2:54: mismatched end tag </cn>");
  CHECK(failure(v("a&b")) == "1:14: not well-formed: an & must be written &amp;");
  CHECK(failure(v("\xFF")) ==
        "1:11: the text is not valid UTF-8; name its encoding with --encoding");
  CHECK(failure(" <math><ci>x</ci>") == "1:2: the formula is never closed");
  CHECK_THAT(failure("<p>\"<math xmlns=\"\"http://x\"\"/>\""), Catch::Contains("--field"));
}

TEST_CASE("a page is tokenized as HTML, and XML as XML") {
  const std::string page = "<!DOCTYPE html>";
  for (const char* before :
       {"<!-->", "<!--->", "<!-- a --!>", "<title>On <style></title>", "<![CDATA[>", "<?php >",
        "<script><!--<script></script>--></script>"}) {
    INFO(before);
    CHECK(found(page + before + v("x") + "<!-- --><style></style>]]>?>") == Strings{"x"});
  }
  CHECK(found(page + "<title>" + v("no") + "</title><svg><title>" + v("x")) == Strings{"x"});
  CHECK(found(page + "<math><cn BASE=2>10</cn><cs>R&D &not &#150; &nope;</cs></math>") ==
        Strings{outcome("10:base=2"), "\"R&D ¬ – &nope;\""});

  const std::string xml = "<?xml version='1.0'?>";
  CHECK(found(xml + "<d><title>" + v("x") + "</title><style>" + v("y") + "</style></d>") ==
        Strings{"x", "y"});
  CHECK(found(xml + "<d><!-->" + v("no") + "--><Math><T/>" + v("x") + "</Math></d>") ==
        Strings{"x"});
  CHECK(found("<!DOCTYPE d [<!ATTLIST cn base CDATA '2'>]><d><math><cn>10</cn></math></d>") ==
        Strings{outcome("10:base=2")});
}

TEST_CASE("whether a formula converts does not depend on the shape of the output") {
  const std::string text =
      formula("[semantics x [annotation:encoding=application/x-tex `a & b < c`]]");
  for (const Emit emit : {Emit::document, Emit::lines, Emit::jsonl, Emit::annotate}) {
    CHECK(convert(text, emitting(emit)).totals.converted == 1);
  }
  CHECK_THAT(convert(text, emitting(Emit::jsonl)).output, Catch::Contains(R"("tex":"a & b < c")"));
}

TEST_CASE("an escaped formula is converted on request, and hinted at otherwise") {
  const std::string escaped = "&lt;math&gt;&lt;cs&gt;&amp;lt;&lt;/cs&gt;&lt;/math&gt;";
  const std::string plain = "<math><cs>&lt;</cs></math>";
  for (const std::string& place :
       {"<row Body=\"" + escaped + "\"/>", "<p>" + escaped + "</p>",
        "<p><![CDATA[" + plain + "]]></p>", "<script type='math/mml'>" + plain + "</script>"}) {
    INFO(place);
    CHECK(convert(place).warnings() == "escaped-formula");
    Options options = emitting(Emit::lines);
    options.escaped = true;
    CHECK(found(place, options) == Strings{"\"<\""});
    options.emit = Emit::document;
    const std::string converted = convert(place, options).output;
    CHECK(convert(converted).totals.formulas == 0);
    options.emit = Emit::lines;
    options.to = Format::popcorn;
    CHECK(convert(converted, options).output == "\"<\"\n");
  }
  CHECK(convert("<p>the &lt;math&gt; element, or &lt;math&gt;x^2&lt;/math&gt;").warnings().empty());
}

TEST_CASE("a namespace that XML cannot hold does not spoil a result") {
  CHECK_THAT(found("<d xmlns:p='u\x01\xFF'><math><ci p:a='1'>x</ci></math>").at(0),
             Catch::Contains("\"u%01%FF\""));
}
