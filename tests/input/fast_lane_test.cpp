#include <catch2/catch.hpp>

#include "helpers/cases.hpp"
#include "helpers/conversion.hpp"
#include "helpers/random.hpp"
#include "helpers/xml_events.hpp"
#include "support/ascii.hpp"
#include "vocabulary/elements.hpp"

using namespace test;

namespace {

/// Returns whether the lane took it.
bool require_expats_events(const std::string& xml) {
  INFO(xml);
  const std::optional<std::string> events = events_by_lane(xml);
  for (const char* after : {"</a>", "\"/>", "<a/>"})
    REQUIRE((events == events_by_lane(xml, after)));
  if (events) REQUIRE(*events == events_by_expat(xml).value_or("refused"));
  return events.has_value();
}

void require_expats_result_as_written(const std::string& input, Options options) {
  INFO(input);
  const Result by_lane = convert(input, options);
  options.parser = mathstream::Parser::expat;
  const Result by_expat = convert(input, options);
  REQUIRE(by_lane.output == by_expat.output);
  REQUIRE(by_lane.failures == by_expat.failures);
  REQUIRE(by_lane.totals.warnings == by_expat.totals.warnings);
  REQUIRE(by_lane.totals.events == by_expat.totals.events);
}

/// The readers take by themselves only what is in double quotes.
void require_expats_result(std::string input, const Options& options) {
  require_expats_result_as_written(input, options);
  if (std::ranges::count(input, '\'') == 0) return;
  std::ranges::replace(input, '\'', '"');
  require_expats_result_as_written(input, options);
}

/// Mostly what the readers take by themselves.
std::string usual_term(Random& random, int depth) {
  const std::string space = random.pick({"", "", "\n  ", " ", "\r\n\t"});
  if (depth == 0 || random.one_in(3)) {
    return space +
           (random.one_in(12)
                ? random_mathml(random, 1)
                : random.pick(
                      {"<ci>x</ci>", "<ci id='A' xref='b'>\n 𝑥\n</ci>", "<ci>R</ci>", "<ci>a+</ci>",
                       "<cn type='integer'>12</cn>", "<csymbol cd='c'>s</csymbol>", "<pi id='P' />",
                       "<mtext>t</mtext>", "<ci>&alpha;</ci>", "<!-- > -->", "<list></list>",
                       "<ci> _k_x0020_ </ci>", "<ci> a_name_of_more_than_thirty_two_bytes </ci>",
                       "<cn> 0.5 </cn>", "<cn type='float'>2</cn>", "<cn type='integer'>1.5</cn>",
                       "<cn>1e400</cn>", "<reals/>",
                       "<interval closure='open'><ci>a</ci><cn>1</cn></interval>"}));
  }
  const std::string name =
      random.pick({"apply", "apply", "apply", "list", "cerror", "piecewise", "set", "interval"});
  std::string term = "<" + name + random.pick({">", ">", " id='t'>"});
  if (!random.one_in(4))
    term += random.pick(
        {"<plus/>", "<minus/>", "<root></root>", "<eq/>", "<int/>", "<csymbol cd='c'>f</csymbol>"});
  for (std::size_t count = random.below(4); count > 0; --count)
    term += usual_term(random, depth - 1);
  return space + term + space + "</" + name + ">";
}

}  // namespace

TEST_CASE("the lane takes plain XML, and gives Expat's events") {
  CHECK(require_expats_events(GENERATE(
      "<a/>", "<a></a>", "<m:a-1.b_ x:y = 'v' z=\"'>\"\n/>", "<a >\n\t <b/> t </a\n>",
      "<a>α∑𝑥 ]] > ]></a>", "<a>&lt;&gt;&amp;&quot;&apos;&#65;&#x1D465;&#13;</a>",
      "<a b='&#10;\t\r\n\r&lt;𝑥' c='&amp;'>1\r\n2\r3</a>", "<a>x<!-- - é -->y<!----></a>")));
}

TEST_CASE("the lane leaves to Expat what is rare or wrong") {
  const std::string xml = GENERATE(
      "", "<>", "<a>", "<a></b>", "<a></ab>", "<ab></a>", "<a/><a/>", "<a/>>", "<a>x>", "<1/>",
      "<a b/>", "<a b=c/>", "<a b='c'd='e'/>", "<a b='1' b='2'/>", "<a b='<'/>", "<a b='>", "<a/ >",
      "<a>]]></a>", "<a>&b;</a>", "<a>&#0;</a>", "<a>&#xD800;</a>", "<a>&#X41;</a>", "<a>&#;</a>",
      "<a>&#-1;</a>", "<a>&</a>", "<a>\x01</a>", "<a>\xC0\x80</a>", "<a>\xED\xA0\x80</a>",
      "<a>\xEF\xBF\xBF</a>", "<a>\xF4\x90\x80\x80</a>", "<a>\xE2\x88</a>", "<a><!-- -- --></a>",
      "<a><!--></a>", "<a id='1' id=\"2\"/>", "<a b=\">", "<a><a>", "<é/>", "<a><?p?></a>",
      "<a><![CDATA[x]]></a>");
  CHECK_FALSE(require_expats_events(xml));
}

TEST_CASE("the lane agrees with Expat on any byte in any place") {
  const std::string xml = "<math  a=\"1\" bb='&lt;'> <ci>x</ci><plus/>&#65;𝑥<!--c--> </math >";
  int taken = 0;
  for (std::size_t at = 0; at < xml.size(); ++at) {
    for (int byte = 0; byte < 256; ++byte) {
      std::string changed = xml;
      changed[at] = static_cast<char>(byte);
      taken += require_expats_events(changed) ? 1 : 0;
    }
  }
  CHECK(taken > 1000);
}

TEST_CASE("the parser changes no result for the samples") {
  const std::string input = sample(GENERATE("paper.html", "special-functions.html", "session.om",
                                            "calculus.harvest", "cooling.cellml", "questions.tsv"));
  Options options = emitting(GENERATE(Emit::jsonl, Emit::annotate));
  options.keep_ids = options.keep_annotations = GENERATE(false, true);
  require_expats_result(input, options);
}

TEST_CASE("the parser changes no result for random formulas") {
  Random random(11);
  for (int i = 0; i < 1500; ++i) {
    Options options = emitting(Emit::lines, i % 2 == 0 ? Mapping::classic : Mapping::w3c);
    options.keep_ids = random.one_in(2);
    if (random.one_in(8)) options.limits.depth = 3;
    const std::string mathml = "<math>" + random_mathml(random, 3) + "</math>";
    const std::string both = mathml + convert(mathml, options).output;
    require_expats_result(i % 3 == 0 ? damaged(random, both) : both, options);
  }
}

TEST_CASE("a leaf means the same whole as in its three events") {
  const std::string attributes = GENERATE("", " id=' a '", " xref='a' cd='arith1'", " cd=' '",
                                          " type='integer'", " cdbase='b' cd='c'", " class='c'");
  const std::string text = GENERATE("", "plus", " x\n", "007", "12", "a b", "_x0041_", "𝑥", "𝑥𝑦",
                                    "a_long_name_with_x0041_", "a:b", "∞", "R");
  Options options = emitting(Emit::jsonl);
  options.keep_ids = true;
  std::string input;
  for (const std::string name :
       {"ci", "cn", "csymbol", "minus", "tendsto", "reals", "mtext", "set", "apply"}) {
    std::string leaf = "<";
    leaf.append(name).append(attributes).append(">").append(text).append("</" + name + ">");
    input += "<math>" + leaf + "</math>";
    require_expats_result(leaf, options);
    input += "<math><cerror>" + repeated(leaf, 2) + "</cerror></math>";
    input += "<math cdbase='d'><apply>" + repeated(leaf, 2) + "</apply></math>";
  }
  require_expats_result(input, options);
}

TEST_CASE("every application of an operator means the same by the shortcuts") {
  const std::string operand =
      GENERATE("<ci>x</ci>", "<reals/>", "<set type='multiset'/>", "<set><ci>x</ci></set>",
               R"(<interval closure="open"><ci>a</ci><ci>b</ci></interval>)");
  std::string input;
  for (const mathstream::vocabulary::Element& element : mathstream::vocabulary::elements()) {
    for (std::size_t count = 0; count < 5; ++count) {
      const std::string inner =
          mathstream::concat("<apply><", element.name, "/>", repeated(operand, count), "</apply>");
      input += mathstream::concat("<math><apply><minus/>", inner, inner, "</apply></math>");
    }
  }
  require_expats_result(input, emitting(Emit::jsonl, GENERATE(Mapping::classic, Mapping::w3c)));
}

TEST_CASE("OpenMath means the same by the shortcuts, wherever an element stands") {
  const std::string element = GENERATE(
      "<OMV name='x'/>", "<OMV name=\"1\"/>", "<OMV name=\"\"/>", "<OMV name=\"x\">y</OMV>",
      "<OMI> 007 </OMI>", "<OMI/>", "<OMS name=\"plus\" cd=\"arith1\"/>",
      "<OMS cd=\"linalg3\" name=\"transpose\"> </OMS>", "<OMS cd=\"\" name=\"a\"/>",
      "<OMS id=\"a\" name=\"b\"/>", "<OMA></OMA>", "<OMBVAR><OMV name=\"x\"/></OMBVAR>",
      "<OMBIND><OMV name=\"x\"/></OMBIND>");
  std::string input = element;
  for (const char* parent :
       {"OMOBJ", "OMA", "OMBIND", "OMBVAR", "OMATTR", "OME", "OMSTR", "OMFOREIGN"}) {
    for (const char* attributes : {"", " cdbase='b'"}) {
      for (std::size_t count = 1; count < 4; ++count) {
        input += mathstream::concat("<OMOBJ><OME><OMS cd='a' name='b'/><", parent, attributes, ">",
                                    repeated(element, count), "</", parent, "></OME></OMOBJ>");
      }
    }
  }
  require_expats_result(input, emitting(Emit::jsonl));
}

TEST_CASE("the wrappers of a formula mean the same by the shortcuts") {
  Random random(5);
  const auto any = [&random](const std::vector<std::string>& choices) {
    return choices[random.below(choices.size())];
  };
  const auto attributes = [&] {
    return random.one_in(2)
               ? ""
               : any({" id=' a '", " id='b' xref='a'", " xml:id='c'", " alttext='t'", " class='k'",
                      " cdbase='d'", " xmlns='u'", " xmlns='http://www.w3.org/1998/Math/MathML'",
                      " xmlns:p='v'", " cd='e' name='f'", " version='2.0'", " base='g'"});
  };
  const auto content = [&] {
    return any({"<ci>x</ci>", "<ci>x</ci>", "<apply><sin/><share href='#a'/></apply>", "<mi/>",
                "<mi>x</mi>", "", " text ", "<ci>x</ci><cn>1</cn>", "<math><ci>y</ci></math>",
                "<ci><mi p:q='r'>x</mi></ci>", "<mrow><ci>x</ci></mrow>"});
  };
  const auto annotation = [&] {
    return mathstream::concat(
        "<annotation-xml", any({" encoding='MathML-Content'", " encoding=\"MathML-Content\"", ""}),
        attributes(), ">", content(), "</annotation-xml>");
  };
  const auto semantics = [&] {
    return mathstream::concat("<semantics", attributes(), ">", any({"<mi/>", content()}),
                              annotation(), any({"", "", annotation()}), "</semantics>");
  };
  std::uint64_t converted = 0;
  for (int i = 0; i < 1500; ++i) {
    Options options = emitting(Emit::jsonl);
    options.keep_ids = random.one_in(2);
    options.keep_annotations = random.one_in(4);
    options.infer = random.one_in(4);
    const std::string formula =
        mathstream::concat("<math", attributes(), ">", any({semantics(), semantics(), content()}),
                           any({"", "", "", semantics(), content()}), "</math>");
    converted += convert(formula, options).totals.converted;
    require_expats_result(
        formula + "<OMOBJ" + attributes() + ">" +
            any({"<OMS cd='a' name='b'/>", "<OMS module='a' name='b'/>", "", "<OMOBJ/>"}) +
            "</OMOBJ>",
        options);
  }
  CHECK(converted > 400);
}

TEST_CASE("the readers' own loops agree with Expat on any byte in any place") {
  const std::string formula = GENERATE(
      R"(<math id="m" alttext="t"><apply id="a"> <minus /><ci>x</ci><cn type="integer">1</cn></apply></math>)",
      R"(<math><list><csymbol cd="c">s</csymbol><ci xref="b">𝑥</ci><pi></pi><mtext>t</mtext></list></math>)",
      R"(<math><semantics> <mi>x</mi><annotation-xml encoding="MathML-Content"><ci>x</ci></annotation-xml>)"
      R"( <annotation encoding="T">x</annotation></semantics></math>)",
      R"(<math><interval closure="open"><ci> _a.b_y </ci><cn type="real">-1.5e3</cn></interval></math>)",
      R"(<OMOBJ version="2.0"><OMA><OMS cd="a" name="b"/> <OMV name="xy" /><OMI>1</OMI></OMA></OMOBJ>)");
  for (std::size_t at = 0; at < formula.size(); ++at) {
    std::string changes = "<p>";
    for (const char byte : std::string_view("\1\t\n\r !\"&'-/0:<=>?A_amx\x80\xC3\xF0")) {
      changes += std::string(formula).replace(at, 1, 1, byte) + "--></math></OMOBJ>\n";
      changes += std::string(formula).insert(at, 1, byte) + "--></math></OMOBJ>\n";
    }
    Options options = emitting(Emit::lines);
    options.keep_ids = true;
    require_expats_result_as_written(changes, options);
  }
}

TEST_CASE("usual terms mean the same by the readers' own loops, whole or streamed") {
  Random random(12);
  std::uint64_t converted = 0;
  for (int i = 0; i < 600; ++i) {
    Options options = emitting(i % 4 == 0 ? Emit::document : Emit::lines,
                               i % 3 == 0 ? Mapping::w3c : Mapping::classic);
    options.keep_ids = random.one_in(2);
    options.infer = random.one_in(5);
    if (random.one_in(3)) options.to = Format::mathml;
    if (random.one_in(10)) options.limits.depth = 5;
    std::string mathml =
        "<math><apply>" + random.pick({"<plus/>", "<plus/>", "<eq/>", "<max/>", "<ci>f</ci>", ""});
    for (int term = 0; term < 30; ++term) mathml += usual_term(random, 2);
    mathml += "</apply></math>";
    const Result as_object = convert(mathml);
    converted += as_object.totals.converted;
    const std::string both = random.pick({"", "<html>"}) + mathml + as_object.output;
    require_expats_result(both, options);
    options.limits.window = 200U << random.below(4);
    require_expats_result(random.one_in(4) ? damaged(random, both) : both, options);
  }
  CHECK(converted > 50);
}

TEST_CASE("the lane passes over no branch that Expat would be given") {
  Random random(13);
  const auto part = [&random] {
    return random.one_in(3)
               ? random.pick({"", "&#32;", "<!---->", "<ci>z</ci>", "<annotation/>",
                              "<annotation a=b>c</annotation>"})
               : random.pick(
                     {"<annotation encoding='application/x-tex'>t</annotation>",
                      "\n <annotation encoding='T' id='i'>&bad; \1</annotation>",
                      "<annotation-xml encoding='MathML-Content'><ci>x</ci></annotation-xml>",
                      "<annotation-xml "
                      "encoding='MathML-Content'><!----><ci>x</ci></annotation-xml>",
                      "<annotation-xml "
                      "encoding='MathML-Content'><semantics><ci>x</ci><annotation/></semantics></"
                      "annotation-xml>"});
  };
  for (int i = 0; i < 2000; ++i) {
    Options options = emitting(random.one_in(3) ? Emit::jsonl : Emit::lines);
    if (random.one_in(5)) options.from = Format::presentation;
    std::string formula = "<math>" + random.pick({"", "", " ", "&#32;", "<!---->"}) + "<semantics>";
    formula += random.pick(
        {"<mi>x</mi>", " <mrow><mi a=>x</mo>", "<mi a=\">x</mi>", "<mi2/>", "<min/>", ""});
    for (std::size_t count = random.below(4); count > 0; --count) formula += part();
    require_expats_result(formula + "</semantics></math>", options);
  }
}

TEST_CASE("space around a token of presentation markup means nothing to either parser") {
  Options options = writing(Format::popcorn);
  options.infer = true;
  options.parser = GENERATE(mathstream::Parser::automatic, mathstream::Parser::expat);
  const auto sum_with = [&](const std::string& token) {
    return convert("<math><mi>x</mi><mo>+</mo><mn>" + token + "</mn></math>", options).output;
  };
  CHECK(sum_with("\n 𝟎\n ") == sum_with("𝟎"));
  CHECK(sum_with("𝟎") != sum_with("0"));
}

TEST_CASE("text beside markup means the same in whatever pieces a parser gives it") {
  Random random(14);
  for (int i = 0; i < 500; ++i) {
    std::string content;
    for (int part = 0; part < 6; ++part)
      content +=
          random.pick({"<mi>a</mi>", "y", "\n", "  ", "&#32;", "&#120;", "<!---->", "<sep/>"});
    const std::string name = random.pick({"ci", "cn", "csymbol", "mtext", "mrow", "mi", "bvar"});
    const std::string element = mathstream::concat("<", name, ">", content, "</", name, ">");
    Options options = emitting(Emit::lines);
    options.infer = random.one_in(2);
    require_expats_result(mathstream::concat("<math><apply><sin/>", element,
                                             "</apply></math><math>", element, "</math>"),
                          options);
  }
  CHECK_THAT(convert("<math><ci> <mi>a</mi> y\n <mi>b</mi>\n </ci></math>").output,
             Catch::Contains("a</mi> y&#10; <mi") && Catch::Contains("b</mi></OMFOREIGN>"));
}
