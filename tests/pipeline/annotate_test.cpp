#include <catch2/catch.hpp>

#include "helpers/cases.hpp"
#include "helpers/openmath.hpp"
#include "helpers/xml_tree.hpp"

using namespace test;

namespace {

std::string annotated(const std::string& input, Format to = Format::automatic) {
  Options options = emitting(Emit::annotate);
  options.to = to;
  std::string once = convert(input, options).output;
  CHECK(convert(once, options).output == once);
  return once;
}

std::string annotation(const std::string& content, const std::string& prefix = "") {
  return "<" + prefix +
         R"(annotation-xml class="mathstream" encoding="application/openmath+xml">)" + content +
         "</" + prefix + "annotation-xml>";
}

}  // namespace

TEST_CASE("an annotation is added once, and nothing else changes") {
  const std::string one = written_object("<OMI>1</OMI>");
  const std::string parallel =
      "<math a=b> <semantics><mtext>1<br></mtext><annotation-xml "
      "encoding='MathML-Content'><cn>1</cn></annotation-xml>";
  CHECK(annotated(parallel + "</semantics> </math>.") ==
        parallel + annotation(one) + "</semantics> </math>.");
  CHECK(annotated("<m:math><m:cn>1</m:cn></m:math>") ==
        "<m:math><m:semantics><m:cn>1</m:cn>" + annotation(one, "m:") + "</m:semantics></m:math>");
  CHECK(annotated(formula("1 1")) == "<math><semantics><mrow>" + mathml("1 1") + "</mrow>" +
                                         annotation(one + one) + "</semantics></math>");
  CHECK(annotated("<cn>1</cn>") ==
        R"(<semantics xmlns="http://www.w3.org/1998/Math/MathML"><cn>1</cn>)" + annotation(one) +
            "</semantics>");
  for (const std::string& same :
       {formula("[mi `x`]"), formula("[bad]"),
        formula("[semantics x [annotation-xml:encoding=OpenMath `<OMI>2</OMI>`]]")}) {
    CHECK(annotated(same) == same);
  }
}

TEST_CASE("a later run replaces the annotation of an earlier one") {
  const std::string classic = annotated(formula("(plus)"));
  const Options w3c = emitting(Emit::annotate, Mapping::w3c);
  CHECK(convert(classic, w3c).output == convert(formula("(plus)"), w3c).output);
}

TEST_CASE("an annotation repeats no id of its page") {
  CHECK_THAT(annotated(formula("(f x:id=p share:href=#p)")),
             Catch::Contains(R"(<OMV id="result.p" name="x"/><OMR href="#result.p"/>)"));
}

TEST_CASE("annotated samples give the same formulas as before") {
  const std::string input = sample(GENERATE("paper.html", "cooling.cellml", "calculus.harvest"));
  CHECK(convert(annotated(input)).terms() == convert(input).terms());
  CHECK(convert(annotated(input, Format::strict_mathml)).terms() == convert(input).terms());
}

TEST_CASE("an OpenMath object becomes MathML that keeps it") {
  const XmlElement math = parse_xml(annotated(openmath("(arith1.abs x)"), Format::mathml));
  const XmlElement& semantics = math.children.at(0);
  CHECK(semantics.children.at(0).inner == "<abs/><ci>x</ci>");
  CHECK(semantics.children.at(1).children.at(0).name == "OMOBJ");
}
