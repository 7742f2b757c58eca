// The 31 expressions of section 6 of Schodl and Neumaier, "Representing expressions in the semantic
// memory".
#include <catch2/catch.hpp>
#include <cstdlib>
#include <fstream>
#include <regex>
#include <sstream>

#include "helpers/formats.hpp"
#include "helpers/records.hpp"

using namespace test;

namespace {

struct Example {
  std::string shorthand;
  /// `~` stands for `fmathl_names.`, and `!` for `fmathl.`; the standard CDs go without saying.
  std::string term;
  std::string free;
};

std::string rel(const std::string& left, const std::string& relation, const std::string& right,
                const std::string& more = "") {
  return "(Relation lhs=" + left + " relation=" + relation + " rhs=" + right + more + ")";
}
std::string eq(const std::string& left, const std::string& right) {
  return rel(left, "Equal", right);
}
std::string of(const std::string& head, const std::string& operands) {
  return "(Of operator=" + head + " arguments=(Vector " + operands + "))";
}
std::string sub(const std::string& base, const std::string& index) {
  return "(Script formula=" + base + " sub=" + index + ")";
}
std::string power(const std::string& base, const std::string& exponent) {
  return "(Power base=" + base + " exponent=" + exponent + ")";
}
std::string add(const std::string& a, const std::string& b) {
  return "(SignedSum InvisPlusSign " + a + " PlusSign " + b + ")";
}
std::string row(const std::string& items, const std::string& separator = "None") {
  return "(List " + items + " leftBr=None separator=" + separator + " rightBr=None)";
}
std::string bare(const std::string& items, const std::string& separator = "None") {
  return "!List(" + items + ", !leftBr(!None), !separator(!" + separator + "), !rightBr(!None))";
}

std::vector<Example> examples() {
  const std::string unit = "(Chain firstrel=@a" + rel("'0'", "LessEq", "x") + " " +
                           rel("(Dummy entry=@a)", "LessEq", "'1'") + ")";
  const std::string real_x = "(Set binds=(VarList x) scopedvar=" + rel("x", "In", "'\\Rz'");
  const std::string square = " leftBr=BrLeftSquare separator=Komma rightBr=BrRightSquare)";
  const std::string in_square =
      ", !leftBr(!BrLeftSquare), !separator(!SepKomma), !rightBr(!BrRightSquare))";
  const std::string x_y_z = "(SignedSum InvisPlusSign x PlusSign y PlusSign z)";
  const auto half_square = [](const std::string& base) {
    return "(Div nom=" + power(base, "2") + " den=2)";
  };
  const auto tensor = [](const std::string& name, const std::string& lower) {
    return "(Script formula='" + name + "' sub=" + row(lower) + " sup=i)";
  };
  const auto scripted = [](const std::string& name, const std::string& lower) {
    return "!Script(~" + name + ", !sub(" + bare(lower) + "), !sup(i))";
  };
  return {
      {"(Lambda binds=(VarList x) variable=x formula=" + add("x", "1") + ")",
       "lambda[x: plus(x, 1)]", ""},
      {"(Vector (Sqrt radicand=x) " + x_y_z + ")", "vector(root(x, 2), plus(x, y, z))", "x y z"},
      {"(Vector (Sqrt radicand=@a" + sub("x", "1") + ") (SignedSum InvisPlusSign @a PlusSign " +
           sub("x", "2") + " PlusSign " + sub("x", "3") + "))",
       "vector(root(!Script(x, !sub(1)), 2), plus(!Script(x, !sub(1)), !Script(x, !sub(2)), "
       "!Script(x, !sub(3))))",
       "x"},
      {"(ForAll binds=@v(VarList x z) scopedvar=" + rel("@v", "In", "'X'") +
           " formula=" + eq(of("'f'", "x y z"), of("'g'", "y x")) + ")",
       "forall[x, z: implies(and(in(x, ~X), in(z, ~X)), eq(~f(x, y, z), ~g(y, x)))]", "y"},
      {real_x + " condition=(Or " + unit + " " + eq("x", "'2'") + "))",
       "suchthat(R, lambda[x: or(and(leq(0, x), leq(x, 1)), eq(x, 2))])", ""},
      {"(SetBucket LessEq Equal GreaterEq)", "set(leq, eq, geq)", ""},
      {"(Alternative 'f^{\\prime}' (Prime entry=f))", "!Alternative(~f^{\\prime}, !Prime(f))", "f"},
      {"(Matrix (Row (InvisMult (Bracket entry=(SignedSum InvisPlusSign \\lambda MinusSign x)) "
       "'I') '*') (Row '0' '*'))",
       "matrix(matrixrow(times(!Bracket(minus(\\lambda, x)), ~I), ~*), matrixrow(0, ~*))",
       "\\lambda x"},
      {"(Cases '0' " + rel("x", "Less", "'0'") + " " + power("x", "'2'") + " " +
           rel("x", "Greater", "'1'") + " otherwise=x)",
       "piecewise(piece(0, lt(x, 0)), piece(power(x, 2), gt(x, 1)), otherwise(x))", "x"},
      {"(Matrix @a(Row PlusSign MinusSign PlusSign MinusSign) @b(Row MinusSign PlusSign MinusSign "
       "PlusSign) @a @b)",
       "matrix(matrixrow(plus, minus, plus, minus), matrixrow(minus, plus, minus, plus), "
       "matrixrow(plus, minus, plus, minus), matrixrow(minus, plus, minus, plus))",
       ""},
      {rel("a", "Equal", "b", " above=(Text entry='Vor.')"), "eq(a, b){!above: !Text(\"Vor.\")}",
       "a b"},
      {"(Of operator=(Partial x y) arguments=(InvisMult '2' " + power("x", "'2'") + " y))",
       "partialdiff(list(1, 2), lambda[x, y: times(2, power(x, 2), y)])(x, y)", "x y"},
      {"(Set2Exp binds=(VarList x) lhs=" + of("f", "x") + " rhs=" + rel("x", "GreaterEq", "'1'") +
           ")",
       "map(lambda[x: f(x)], suchthat(_universe, lambda[x: geq(x, 1)]))", "f"},
      {"(Diag " + sub("'\\sigma'", "'1'") + " '\\ddots' " + sub("'\\sigma'", "'r'") + " '0')",
       R"(!Diag(!Script(~\sigma, !sub(1)), ~\ddots, !Script(~\sigma, !sub(~r)), 0))", ""},
      {eq("(Max formula=(SetBucket " + add("x", "y") + " " + add("y", "z") + " " + add("x", "z") +
              "))",
          "(SignedSum InvisPlusSign " + x_y_z + " MinusSign (Min formula=(SetBucket x y z)))"),
       "eq(max(set(plus(x, y), plus(y, z), plus(x, z))), minus(plus(x, y, z), min(set(x, y, z))))",
       "x y z"},
      {"(Max binds=(VarList k) formula=(Script formula=x sup=(Bracket entry=k)) index=" +
           eq("k", row("'1' Ellipsis 'n'", "Komma")) + ")",
       "max(map(lambda[k: !Script(x, !sup(!Bracket(k)))], integer_interval(1, ~n)))", "x"},
      {eq("(List '0' '1'" + square, real_x + " condition=" + unit + ")"),
       "eq(!List(0, 1" + in_square + ", suchthat(R, lambda[x: and(leq(0, x), leq(x, 1))]))", ""},
      {"(Restriction binds=(VarList i) restriction=" + eq("i", row("'1' Ellipsis n", "Komma")) +
           " formula=" +
           eq("(Sum binds=(VarList k) from=1 to=n formula=" + sub("'A'", row("i k")) + ")",
              sub("'b'", "i")) +
           ")",
       "!binds[i: !Restriction(eq(sum(integer_interval(1, n), lambda[k: !Script(~A, !sub(" +
           bare("i, k") + "))]), !Script(~b, !sub(i))), eq(i, " +
           bare("1, !Ellipsis, n", "SepKomma") + "))]",
       "n"},
      {"(Sum index=" + rel("k", "In", "'K'") +
           " formula=(InvisMult (Prob event=i condition=k) (Prob event=k)))",
       "sum(~K, lambda[k: times(!Prob(i, !condition(k)), !Prob(k))])", "i"},
      {rel("(Norm formula='A' index='F')", "EqualByDef",
           "(Sqrt radicand=(Sum formula=" + power(sub("'A'", row("i k")), "'2'") + " index=" +
               row(eq("i", row("'1' m", "Colon")) + " " + eq("k", row("'1' n", "Colon")), "Komma") +
               "))"),
       "!EqualByDef(!Norm(~A, !index(~F)), root(sum(cartesian_product(integer_interval(1, m), "
       "integer_interval(1, n)), lambda[i, k: power(!Script(~A, !sub(" +
           bare("i, k") + ")), 2)]), 2))",
       "m n"},
      {"(Restriction binds=(VarList l) formula=(Alternative " + power("x", "l") +
           " (Script formula=x sup=l)) restriction=" + eq("l", row("1 n", "Colon")) + ")",
       "!binds[l: !Restriction(!Alternative(power(x, l), !Script(x, !sup(l))), eq(l, " +
           bare("1, n", "SepColon") + "))]",
       "n x"},
      {"(Of operator=x arguments=(List '\\cdot' '\\cdot'" + square + ")",
       "x(!List(~\\cdot, ~\\cdot" + in_square + ")", "x"},
      {eq(power(sub("'K'", sub("'B'", "(List i j leftBr=None separator=None)")), "2"),
          "(Script formula='\\Phi' lsup=2 sup=(List i ',' j leftBr=None separator=None))"),
       "eq(power(!Script(~K, !sub(!Script(~B, !sub(!List(i, j, !leftBr(!None), "
       "!separator(!None)))))), 2), "
       "!Script(~\\Phi, !sup(!List(i, ~,, j, !leftBr(!None), !separator(!None))), !lsup(2)))",
       "i j"},
      {eq("(Integral index='B' variable=@b" + sub("x", "2") +
              " binds=(VarList @b) formula=(Integral index='A' variable=@a" + sub("x", "1") +
              " binds=(VarList @a) formula=" + of("'f'", "@a @b") + "))",
          "(Integral index=(SetProduct 'A' 'B') variable=x binds=(VarList x) formula=" +
              of("'f'", "x") + ")"),
       "eq(defint(~B, lambda[x_2: defint(~A, lambda[x_1: ~f(x_1, x_2)])]), "
       "defint(cartesian_product(~A, ~B), lambda[x: ~f(x)]))",
       ""},
      {eq("(OtherInterval loweropen=0 upperclosed=2)",
          "(SetUnion (OtherInterval loweropen=0 upperopen=1) (Interval lower=1 upper=2))"),
       "eq(interval_oc(0, 2), union(interval_oo(0, 1), interval_cc(1, 2)))", ""},
      {"(Chain firstrel=@a" +
           eq("(Integral formula=t variable=t binds=@v(VarList t) from=0 to=x)",
              "(Eval binds=@v from=0 to=x formula=" + half_square("t") + ")") +
           " " + eq("(Dummy entry=@a)", half_square("x")) + ")",
       "and(eq(defint(interval(0, x), lambda[t: t]), minus(lambda[t: divide(power(t, 2), 2)](x), "
       "lambda[t: divide(power(t, 2), 2)](0))), "
       "eq(minus(lambda[t: divide(power(t, 2), 2)](x), lambda[t: divide(power(t, 2), 2)](0)), "
       "divide(power(x, 2), 2)))",
       "x"},
      {eq(tensor("A", "Blank Semicolon k"), add("@a" + tensor("A", "Blank Komma k"),
                                                "(InvisMult @a " + tensor("\\Gamma", "k a") + ")")),
       "eq(" + scripted("A", "!SepBlank, !SepSemicolon, k") + ", plus(" +
           scripted("A", "!SepBlank, !SepKomma, k") + ", times(" +
           scripted("A", "!SepBlank, !SepKomma, k") + ", " + scripted("\\Gamma", "k, a") + ")))",
       "a i k"},
      {eq("(Eval binds=(VarList x) formula=" + of("'f'", "x") + " index=" + eq("x", "'a'") + ")",
          of("'f'", "'a'")),
       "eq(lambda[x: ~f(x)](~a), ~f(~a))", ""},
      {"(Chain firstrel=" + rel("'a'", "Equal", "'b'", " above=(Text entry='(1)')") + " " +
           rel("(Dummy entry='b')", "GreaterEq", "'c'") + " " +
           rel("(Dummy entry='c')", "GreaterEq", "'d'") + " " +
           rel("(Dummy entry='d')", "Equal", "'e'", " above=(Text entry='(2)')") + ")",
       "and(eq(~a, ~b){!above: !Text(\"(1)\")}, geq(~b, ~c), geq(~c, ~d), eq(~d, ~e){!above: "
       "!Text(\"(2)\")})",
       ""},
      {"(Set binds=(VarList x) scopedvar=" + rel("x", "In", of("'X'", "k")) +
           " condition=" + eq(of("'f'", "x k"), "0") + ")",
       "suchthat(~X(k), lambda[x: eq(~f(x, k), 0)])", "k"},
      {eq(of("'X'", "k"), "(Lambda binds=(VarList x) variable=x formula=" + of("'P'", "x k") + ")"),
       "eq(~X(k), lambda[x: ~P(x, k)])", "k"},
  };
}

std::string abbreviated(const std::string& record) {
  std::string text = reading(record, writing(Format::openmath), Ids::expand);
  text = std::regex_replace(text, std::regex(R"(fmathl_names\.)"), "~");
  text = std::regex_replace(text, std::regex(R"(fmathl\.)"), "!");
  text = std::regex_replace(text, std::regex(R"([a-z]+[12]\.)"), "");
  for (std::smatch escape; std::regex_search(text, escape, std::regex("_x00(..)_"));) {
    text = escape.prefix().str() + bytes(escape[1].str()) + escape.suffix().str();
  }
  return text;
}

}  // namespace

TEST_CASE(
    "FMathL: each example of the paper is read, written with its free variables, and read again") {
  const std::vector<Example> all = examples();
  REQUIRE(all.size() == 31);
  for (std::size_t i = 0; i < all.size(); ++i) {
    INFO("example " << i + 1);
    const std::string given = record(all[i].shorthand);
    CHECK(abbreviated(given) == all[i].term);
    Options options = emitting(Emit::objects);
    options.to = Format::fmathl;
    const std::string written = convert(given, options).output;
    CHECK(free_variables(written) == all[i].free);
    CHECK(abbreviated(written) == all[i].term);
  }
}

// Hidden, because the paper is not part of the project. With its text as Markdown, run it as
//   MATHSTREAM_FMATHL_PAPER=file build/mathstream_tests '[paper]'
TEST_CASE("FMathL: the records as the paper prints them mean the same", "[.paper]") {
  const char* path = std::getenv("MATHSTREAM_FMATHL_PAPER");  // NOLINT(concurrency-mt-unsafe)
  REQUIRE(path != nullptr);
  // Markup, and the slips of character recognition.
  const std::vector<std::pair<std::regex, std::string>> mends{
      {std::regex("</?code>"), ""},
      {std::regex(R"(\\\$)"), "$$"},
      {std::regex(R"((^|\t)\$(\$\d[^\t]*|VALUE[^\t]*)\$)"), "$1$2"},
      {std::regex(R"(=\.Sqrt)"), "=Sqrt"},
      {std::regex("=0f"), "=Of"},
      {std::regex(R"(\\backslash\\text\{prime\})"), "\\prime"},
      {std::regex(R"(3906\) = 1)"), "3906) = l"}};
  const std::regex heading(R"(^\**Example \d+\.)");
  const std::regex statement(R"(^(\$\d+\.\w+=|VALUE))");
  Strings records;
  std::ifstream paper(path);
  for (std::string line; std::getline(paper, line);) {
    if (std::regex_search(line, heading)) records.emplace_back();
    if (records.empty()) continue;
    for (const auto& [slip, mend] : mends) line = std::regex_replace(line, slip, mend);
    if (std::regex_search(line, statement)) records.back() += line + "\n";
  }
  const std::vector<Example> all = examples();
  REQUIRE(records.size() == all.size());
  for (std::size_t i = 0; i < all.size(); ++i) CHECK(abbreviated(records[i]) == all[i].term);
}
