#include <catch2/catch.hpp>

#include "helpers/formats.hpp"
#include "helpers/openmath.hpp"
#include "helpers/records.hpp"

using namespace test;
using Catch::Matchers::EndsWith;
using Catch::Matchers::StartsWith;

namespace {

std::string written(const std::string& input, Mapping mapping = Mapping::classic) {
  Options options = emitting(Emit::objects, mapping);
  options.to = Format::fmathl;
  return convert(input, options).output;
}

}  // namespace

TEST_CASE("FMathL: a term gets the typesheet's own type, and its free variables") {
  const auto [shorthand, types, free] = GENERATE(table<std::string, std::string, std::string>({
      {"(minus (plus a b) (minus c))", "SignedSum SignedSum SignedSum", "a b c"},
      {"(divide (times a 2.5) (power (root b) 2))", "Div InvisMult Power Double Sqrt", "a b"},
      {"(or (in a S) (lt a (f b) c))", "Or Relation Chain Relation Relation Dummy Of Vector",
       "S a b c f"},
      {"(sum [bvar k] [lowlimit 1] [uplimit n] k)", "Sum", "n"},
      {"(sum [bvar k] [domainofapplication K] k)", "Sum Relation", "K"},
      {"(int [bvar x] [lowlimit a] [uplimit b] (int [bvar y] (plus x y z)))",
       "Integral Integral SignedSum", "a b z"},
      {"[set [bvar x] [domainofapplication S] [condition (gt x a)] x]", "Set Relation Relation",
       "S a"},
      {"[set [bvar x] [domainofapplication S] (power x 2)]", "Set2Exp Relation Power", "S"},
      {"(max [bvar x] [domainofapplication S] (power x 2))", "Max Relation Power", "S"},
      {"(forall [bvar x] [condition (in x S)] [lambda [bvar y] x])", "Forall Lambda Relation", "S"},
      {"[piecewise [piece a p] [otherwise [matrix [matrixrow [vector b]]]]]",
       "Cases Matrix Row Vector", "a b p"},
      {"(union [set a] (cartesianproduct [interval 0 1] [interval:closure=open 0 1]))",
       "SetUnion SetBucket SetProduct Interval OtherInterval", "a"},
      {"(sin x)", "Of Vector MathString", "x"},
      {"(exists [bvar x] (eq x y))", "Of Vector MathString Relation", "y"},
      // The upper limit lies outside the binding, which an Integral cannot say.
      {"(int [bvar x] [lowlimit 0] [uplimit x] x)",
       "Of Vector MathString Of Vector Lambda MathString", "x"},
      {"(plus x [lambda [bvar x] x])", "SignedSum Lambda", "x"},
      {"(int [bvar x] [condition (lt x n)] x)", "Integral Relation", "n"},
      {"(sum [bvar i] [bvar k] [condition (lt i k n)] i)", "Sum Chain Relation Relation Dummy",
       "n"},
      {"(sum [bvar i] [bvar k] [domainofapplication S] i)", "Sum Relation Vector", "S"},
      {"(sum [bvar k] [domainofapplication S] [condition (lt k n)] k)",
       "Sum Relation Set Relation Relation", "S n"},
      {"[set [bvar x] [bvar y] [condition (lt x y)] (f x)]", "Set2Exp Of Vector Relation", "f"},
      {"(forall [bvar x] [bvar y] (lt x y))", "Forall List Relation", ""},
      {"[lambda [bvar [ci:type=real `x`]] 1]", "Lambda Of MathString Vector MathString MathString",
       ""},
  }));
  const std::string text = written(formula(shorthand));
  INFO(text);
  CHECK(types_in(text) == types);
  CHECK(free_variables(text) == free);
  CHECK(reading(text) == reading(formula(shorthand)));
}

TEST_CASE("FMathL: a record has a statement a line, or for lines is one line") {
  CHECK(written(formula("(minus x)")) ==
        "$1.type=SignedSum\n$1.linkedList=$2\n$2.type=SignedSumLink\n$2.sign=MinusSign\n$2.entry=$"
        "3\n$3.type=Var\n"
        "$3.name=$4\n$4.type=String\nVALUE($4) = x\n$1.free.$3=$3\n$3.free.$3=$3\n\n");
  const std::string strings = openmath("[OMSTR ` a; $2.b&#10;`]") + openmath("[OMSTR]");
  const Result result = convert(strings, writing(Format::fmathl));
  CHECK(result.lines().at(0) ==
        R"($1.type=String; VALUE($1) = " a; $2.b\n"; $1.free=$2; $2.type=VarList)");
  CHECK(reading(result.output) == reading(strings));
}

TEST_CASE("FMathL: a chain of one relation follows the mapping") {
  const std::string text = written(formula("(lt a b c)"), Mapping::w3c);
  CHECK(types_in(text) == "Chain Relation Relation Dummy");
  CHECK(reading(text, writing(Format::openmath, Mapping::w3c)) ==
        "fns2.predicate_on_list(relation1.lt, list1.list(a, b, c))");
  CHECK(reading(text) == "logic1.and(relation1.lt(a, b), relation1.lt(b, c))");
}

TEST_CASE("FMathL: what only OpenMath has is carried") {
  const std::string object = openmath(
      GENERATE("[OME a.b [OMFOREIGN:encoding=e `<b xmlns=\"u\">1</b>`] [OMB `AAH/`] `<OMR "
               "href='u#v'/><OMF hex='7FF8000000000001'/>`]",
               "{a.b [OMATTR [OMATP a.type T] x] y : x}",
               "(fmathl.error a.b a.b:cdbase=u/ `<OMS cd='a.b' name='c'/>` fmathl_names.a.b)"));
  CHECK(reading(written(object)) == reading(object));
}

TEST_CASE("FMathL: what stands above a relation is written back there") {
  const std::string text =
      written(record("(Chain firstrel=(Equal lhs=a rhs=b above=(Text entry='1')) (Equal lhs=(Dummy "
                     "entry=b) rhs=c))"));
  CHECK(types_in(text) == "Chain Relation Relation Dummy Text");
}

TEST_CASE("FMathL: a reference is the node of its target, before or after it") {
  const std::string text =
      written(openmath("(f `<OMR href='#a'/>` [OMA:id=a arith1.power x 2] `<OMR href='#a'/>`)"));
  CHECK(types_in(text) == "Of Vector Power");
  CHECK(free_variables(text) == "f x");
}

TEST_CASE("FMathL: the rest of the typesheet is read") {
  const auto [shorthand, expected] = GENERATE(table<std::string, std::string>({
      {"(Equal lhs=a rhs=(Mid lhs=b rhs=(Dummy entry=c)))",
       "relation1.eq(a, fmathl.Mid(b, fmathl.Dummy(c)))"},
      {"(Div num=(SignedSum MinusSign a PlusSign b MinusSign c) denom=(List a))",
       "arith1.divide(arith1.minus(arith1.plus(arith1.unary_minus(a), b), c), list1.list(a))"},
      {"(Restriction formula=a restriction=b forsome=c if=d)",
       "fmathl.Restriction(a, b, fmathl.if(d), fmathl.forsome(c))"},
      {"(Of operator=f arguments=(ExpLink entry=a next=(ExpLink entry=b)))", "f(a, b)"},
      {"(Sum binds=(VarList k) formula=k index=(Equal lhs=k rhs=0))",
       "arith1.sum(set1.suchthat(_universe, fns1.lambda[k: relation1.eq(k, 0)]), fns1.lambda[k: "
       "k])"},
      {"(Sum formula=k index=(Equal lhs=k rhs=0) to=n)",
       "arith1.sum(interval1.integer_interval(0, n), fns1.lambda[k: k])"},
      {"(Sum binds=(VarList k) formula=k from=(Equal lhs=k rhs=0) to=n)",
       "arith1.sum(interval1.integer_interval(0, n), fns1.lambda[k: k])"},
      {"(Sum binds=(VarList k) formula=k index=S)", "arith1.sum(S, fns1.lambda[k: k])"},
      {"(Integral variable=x formula=1 index=(Or (Of operator=p arguments=x)))",
       "calculus1.defint(set1.suchthat(_universe, fns1.lambda[x: logic1.or(p(x))]), fns1.lambda[x: "
       "1])"},
      {"(Sum formula=1 index=(List (Relation lhs=i relation=In rhs=S) (Equal lhs=k rhs=(List 1 "
       "Ellipsis i))))",
       "arith1.sum(set1.suchthat(_universe, fns1.lambda[i, k: logic1.and(set1.in(i, S), "
       "set1.in(k, interval1.integer_interval(1, i)))]), fns1.lambda[i, k: 1])"},
      {"(Set binds=(VarList x y) scopedvar=(Vector y x) condition=p)",
       "set1.suchthat(_universe, fns1.lambda[y, x: p])"},
      {"(Set2Exp lhs=1 rhs=(Relation lhs=x relation=In rhs=S))", "set1.map(fns1.lambda[x: 1], S)"},
      {"(Or @a(Script formula=x sub=1) (Lambda variable=@a formula=(Or @a (Script formula=x sub=1) "
       "(Script formula=x sub=2))))",
       "logic1.or(fmathl.Script(x, fmathl.sub(1)), fns1.lambda[x_1: logic1.or(x_1, x_1, "
       "fmathl.Script(x, fmathl.sub(2)))])"},
      {"(Lambda variable=(Script formula=x sub=(Sqrt radicand=n)) formula=(Script sub=(Sqrt "
       "radicand=n) formula=x))",
       "fns1.lambda[x_i: x_i]"},
      {"(Sum formula=k to=n)", "fmathl.Sum(k, fmathl.to(n))"},
      {"(Integral variable=x formula=x from=0)",
       "calculus1.defint(interval1.interval(0, nums1.infinity), fns1.lambda[x: x])"},
      {"(OtherInterval lowerclosed=0)", "fmathl.OtherInterval(fmathl.lowerclosed(0))"},
      {"(Vector (Partial x) (Var) BrLeftRound '1.5')",
       "linalg2.vector(fmathl.Partial(x), v116, fmathl.BrLeftRound, 1.5f)"},
  }));
  CHECK(reading(record(shorthand)) == expected);
}

TEST_CASE("FMathL: statements come in any order and layout") {
  const std::string x = "$2.type=Var\t$2.name=$3\r\n$3.type=String\nVALUE($3) = x\n";
  CHECK(reading("! a comment\n" + x + "$1.formula=$2; $1.binds.$2=$2\n$1.type = Lambda\n") ==
        "fns1.lambda[x: x]");
  CHECK(reading("$1.type=Lambda\n$1.formula=$2\n$1.binds=$4\n$4.type=VarList\n$4.$2=$2\n\n" + x +
                "\n" + x) == "fns1.lambda[x: x] ; x");
  CHECK(reading("$1.type=Var ! a comment\n$5.type=Var\n\n$1.free=$2; $2.type=VarList; "
                "$2.linkedList=$3; $3.type=VarListLink; $3.entry=$1") == "v1 ; v5");
  CHECK(reading(
            "$1.type=Var\r\r$2.type=Var\r\n\r\n$1.type=Sqrt\r\n$1.radicand=$2\r\n$2.type=Var\r") ==
        "v1 ; v2 ; arith1.root(v2, 2)");
  CHECK(reading("VALUE($1) = 1\n$1.type=Integer\n\nVALUE($1) = 2\n$1.type=Integer") == "1 ; 2");
  CHECK(reading(x + "$2.free=$9\n$9.$2=$2\n$7.type=Float\nVALUE($7)=1e3") == "x ; 1e3f");
  CHECK(reading("$1.type=Div\n$1.nom=$2\n$1.den=$5\n$5.type=Var\n$5.name=$3\n" + x) ==
        "arith1.divide(x, x_2)");
}

TEST_CASE("FMathL: a bad record costs only itself") {
  const auto [bad, message] = GENERATE(table<std::string, std::string>({
      {"$1.type=Frac", "3:1: unknown type \"Frac\""},
      {"$1.type=Sqrt", "3:1: Sqrt \"$1\" lacks its field \"radicand\""},
      {"$1.type=Sqrt\n$1.radicand=$2", "4:1: node \"$2\" has no type"},
      {"$1.type=Var\n$1.base=None", "4:1: Var has no field \"base\""},
      {"$1.type=Sqrt\n$1.radicand=Nil", "4:1: unknown atom \"Nil\""},
      {"$1.type=Sqrt\n$1.radicand=$1", "3:1: Sqrt \"$1\" contains itself"},
      {"$1.type=Or\n$1.linkedList=$2\n$2.type=ExpLink\n$2.entry=None\n$2.next=$2",
       "3:1: Or \"$1\" has a list that runs in a circle"},
      {"$1.type=Or\n$1.linkedList=None", "4:1: a node of type ExpLink has to stand here"},
      {"$1.type=Integer\nVALUE($1) = 1.5", "3:1: Integer \"$1\" has the value \"1.5\""},
      {"$1.type=Lambda\n$1.variable=$3\n$1.binds.$2=$2; $1.formula=$2; $2.type=Var; $3.type=Var",
       "4:1: this is not among the variables"},
      {"$1.type=Var\n$2.type=Var\n$1.free=$2",
       "4:1: Var \"$2\" stands where a list of free variables"},
      {"$1.type=Integer", "3:1: Integer \"$1\" has no VALUE"},
      {"$1.type=Var\nnonsense", "4:1: this is neither"},
  }));
  const std::string input = "$1.type=Var\n\n" + bad + "\n\n$1.type=Var\n";
  CHECK_THAT(reading(input), StartsWith("v1 ; fails at " + message) && EndsWith(" ; v1"));
  CHECK(convert(input, writing(Format::openmath), 1).output ==
        convert(input, writing(Format::openmath)).output);
}

TEST_CASE("FMathL: free variables that would multiply a record are left out, with a warning") {
  std::string nested;
  for (int i = 0; i < 300; ++i) nested += "(divide v" + std::to_string(i) + " ";
  const std::string input = formula(nested + "x" + repeated(")", 300));
  Options options = writing(Format::fmathl);
  CHECK(convert(input, options).totals.warnings.empty());
  options.limits.held = 100'000;
  const Result result = convert(input, options);
  CHECK(result.totals.warnings.contains("free-omitted"));
  CHECK(result.output.size() < options.limits.held);
  CHECK(reading(result.output) == reading(input));
}

TEST_CASE("FMathL: shared nodes stay shared, so a record cannot explode") {
  std::string text = "$0.type=Var\n";
  for (int i = 1; i <= 200; ++i) {
    const std::string node = "$" + std::to_string(i);
    const std::string part = "=$" + std::to_string(i - 1) + "\n";
    text.append(node)
        .append(".type=Div\n")
        .append(node)
        .append(".nom")
        .append(part)
        .append(node)
        .append(".den")
        .append(part);
  }
  const Result result = convert(text, writing(Format::openmath));
  CHECK(result.failures.empty());
  CHECK(result.output.size() < 60'000);
  CHECK(written(result.output).size() < 60'000);
}
