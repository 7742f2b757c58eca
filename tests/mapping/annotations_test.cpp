#include <catch2/catch.hpp>

#include "helpers/cases.hpp"

using namespace test;

TEST_CASE("semantics gives its content branch") {
  check({
      {"[semantics [mi `p`] [annotation:encoding=TeX `t`] [annotation-xml:encoding=MathML-Content "
       "x]]",
       "x"},
      {"[semantics x [annotation-xml:encoding=MathML-Content y]]", "x"},
      {"[semantics [mi] [annotation-xml:encoding=application/mathml-content+xml [math x y]]]",
       "x ; y"},
      {"[semantics [mi] [annotation-xml:cd=mathmlkeys:name=contentequiv x]]", "x"},
      {"[semantics [mi] [annotation-xml:encoding=MathML-Content [mtext `t`]]]", "\"t\""},
      {"(f [semantics [mi `p`] [annotation-xml:encoding=MathML-Content x]])", "f(x)"},
      {"(f [semantics [mi `p`]])", "f(p{mathmlkeys.alternate-representation: `<mi>p</mi>`})"},
      {"[semantics [mi] [annotation-xml:encoding=OpenMath `<OMOBJ><OMI>1</OMI></OMOBJ>`]]", "1"},
      {"[semantics x [annotation-xml:encoding=OpenMath `<OMI>1</OMI>`]]", "x"},
      {"[semantics [mi] [annotation-xml:encoding=OpenMath `<OMI>1</OMI>`] "
       "[annotation-xml:encoding=MathML-Content x]]",
       "x"},
      {"([semantics minus [annotation:cd=c:name=k `t`]] x)", "arith1.unary_minus{c.k: \"t\"}(x)"},
      {"[mstyle [mrow (f x)]]", "f(x)"},
  });
}

TEST_CASE("annotations with a key become attributions") {
  check({
      {"[semantics x [annotation:cd=c:name=k ` t `] [annotation:cd=c:name=l:encoding=TeX `&lt;`]]",
       "x{c.k: \" t \", c.l: TeX`<`}"},
      {"[semantics x [annotation-xml:cd=c:name=k:encoding=MathML-Content (lt 1 2)]]",
       "x{c.k: relation1.lt(1, 2)}"},
      {"[semantics [mi] [annotation:definitionURL=b/c#k `t`] "
       "[annotation-xml:encoding=MathML-Content x]]",
       "x{<b>c.k: \"t\"}"},
      {"[semantics x [annotation-xml:cd=c:name=k:encoding=SVG `<s:g xmlns:s='urn:s' s:w='1'/>`]]",
       "x{c.k: SVG`<g w='1'/>`}"},
      {"[semantics x [annotation:cd=c:name=k:src=a.png]]", "x{c.k: @a.png} ? dangling-reference"},
      {"[lambda [bvar [semantics x [annotation:cd=c:name=k `t`]]] x]",
       "fns1.lambda[x{c.k: \"t\"}: x]"},
  });
}

TEST_CASE("keep_annotations keeps the rest") {
  Options options = emitting(Emit::lines);
  options.keep_annotations = true;
  CHECK(outcome("[semantics [mi `p`] [annotation-xml:encoding=MathML-Content x] "
                "[annotation:encoding=TeX `t`]]",
                options) ==
        "x{mathmlkeys.alternate-representation: `<mi>p</mi>`, "
        "mathmlkeys.alternate-representation: TeX`t`}");
  CHECK(outcome("[semantics [mi `p`] [annotation `t`]]", options) == "no content");
}

TEST_CASE("presentation markup alone is no content") {
  for (const char* shorthand : {"[mrow [mi `x`] [mo `+`]]", "[semantics [mi `x`] [annotation `x`]]",
                                "[semantics [mi] [annotation-xml:encoding=MathML-Content]]",
                                "[mtext `<b>x<br></b>`]", "[mrow `<span/>`]", "`x^2`"}) {
    const Result result = convert(formula(shorthand));
    INFO(shorthand);
    CHECK(result.output.empty());
    CHECK(result.totals.presentation_only == 1);
  }
  const Result empty = convert("<math/><math> </math>");
  CHECK(empty.totals.no_content == 2);
  CHECK(empty.totals.presentation_only == 0);
}

TEST_CASE("content mixed with presentation markup is not dropped in silence") {
  const std::string_view mixed =
      "fails: presentation and content markup are mixed outside <semantics>";
  check({{"[msup x [mn `2`]]", mixed}, {"x [mo `=`] y", mixed}, {"[mrow [mi] (f x)]", mixed}});
}

TEST_CASE("only the targets of a share keep their ids") {
  const auto with_ids = [](std::string_view shorthand, bool keep = false) {
    Options options = emitting(Emit::lines);
    options.keep_ids = keep;
    return outcome(shorthand, options, Ids::show);
  };
  CHECK(with_ids("(f:id=p share:src=#q x:id=q)") == "f(@#q, #q=x)");
  CHECK(with_ids("(f:id=p x:id=q y:id=q)", true) == "#p=f(#q=x, y)");
  CHECK(with_ids("(f x:id=1 share:href=#1)") == "f(#_x0031_=x, @#_x0031_)");
  CHECK(with_ids("(f [fn:id=p g:id=q] share:href=#p)") == "f(#q=g, @#q)");
  CHECK(with_ids("(lt x y:id=p z)", true) ==
        "logic1.and(relation1.lt(x, #p=y), relation1.lt(y, z))");
  CHECK(with_ids("(f x:id=p:class=c share:href=#p)") == "f(#p=x{mathmlattr.class: \"c\"}, @#p)");
  CHECK(with_ids("(f share:href=#1 share:href=d.xml#p)") ==
        "f(@#1, @d.xml#p) ? dangling-reference");
}

TEST_CASE("a share follows its target through a rule") {
  check({
      {"(f [apply:id=p log x] share:href=#p)", "f(transc1.log(10, x), transc1.log(10, x))"},
      {"(f (sum [bvar x] [condition [apply:id=p in x S]] u) share:href=#p)",
       "f(arith1.sum(S, fns1.lambda[x: u]), set1.in(x, S))",
       "f(arith1.sum(set1.suchthat(R, fns1.lambda[x: set1.in(x, S)]), fns1.lambda[x: u]), "
       "set1.in(x, S))"},
      {"(f [apply:id=p g share:href=#q] [apply:id=q g share:href=#p])",
       "fails: the element with id \"p\" contains itself through a reference"},
      {"share:id=p:href=#p",
       "fails: the element with id \"p\" contains itself through a reference"},
  });
}

TEST_CASE("a large repeated operand is shared under a fresh id") {
  const std::string large = "(g" + repeated(" u", 20) + ")";
  const std::string written = "g(u" + repeated(", u", 19) + ")";
  CHECK(outcome("(lt x:id=shared.0.1 " + large + " share:href=#shared.0.1)", emitting(Emit::lines),
                Ids::show) == "logic1.and(relation1.lt(#shared.0.1=x, #shared.0.1_=" + written +
                                  "), relation1.lt(@#shared.0.1_, @#shared.0.1))");
}

TEST_CASE("chains nested in their middle operand grow linearly") {
  const std::string input = formula(repeated("(lt x ", 3000) + "y" + repeated(" z)", 3000));
  const Result result = convert(input);
  CHECK(result.totals.converted == 1);
  CHECK(result.output.size() < 10 * input.size());
}
