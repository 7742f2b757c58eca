#include <catch2/catch.hpp>

#include "helpers/cases.hpp"

using namespace test;

TEST_CASE("operators become their symbols") {
  check({
      {"(plus x (times 2 y))", "arith1.plus(x, arith1.times(2, y))"},
      {"(rem (quotient p q) (factorial n))",
       "integer1.remainder(integer1.quotient(p, q), integer1.factorial(n))"},
      {"(compose (inverse sin) ident)",
       "fns1.left_compose(fns1.inverse(transc1.sin), fns1.identity)"},
      {"(subset (image f) (codomain f))", "set1.subset(fns1.image(f), fns1.range(f))"},
      {"[list minus mean selector int]",
       "list1.list(arith1.minus, s_data1.mean, linalg1.vector_selector, calculus1.int)"},
      {"[reln lt [fn f] (var p q)]", "relation1.lt(f, s_data1.variance(p, q))"},
      {"([fn root] x)", "arith1.root(x, 2)"},
  });
}

TEST_CASE("the number of operands picks the symbol") {
  check({
      {"(minus (minus x) y)", "arith1.minus(arith1.unary_minus(x), y)"},
      {"(mean X)", "s_dist1.mean(X)"},
      {"(sdev X)", "s_dist1.sdev(X)"},
      {"(variance 1 1)", "s_data1.variance(1, 1)"},
      {"(mode X)", "s_data1.mode(X)"},
      {"(selector v i)", "linalg1.vector_selector(i, v)"},
      {"(select M i j)", "linalg1.matrix_selector(i, j, M)"},
      {"(max S)", "minmax1.max(S)"},
      {"(min p q)", "minmax1.min(set1.set(p, q))"},
      {"(min)", "minmax1.min(set1.set())"},
      {"(plus)", "alg1.zero", "arith1.plus()"},
      {"(gcd)", "alg1.zero", "arith1.gcd()"},
      {"(times)", "alg1.one", "arith1.times()"},
      {"(lcm)", "alg1.one", "arith1.lcm()"},
      {"(and)", "logic1.and()"},
  });
}

TEST_CASE("qualifiers become arguments") {
  check({
      {"(root [degree 3] x)", "arith1.root(x, 3)"},
      {"(root x [degree 3])", "arith1.root(x, 3)"},
      {"(root x 3)", "arith1.root(x, 3)"},
      {"(log x)", "transc1.log(10, x)"},
      {"(log [logbase 2] (log x))", "transc1.log(2, transc1.log(10, x))"},
      {"(log 2 x)", "transc1.log(2, x)"},
      {"(moment X)", "s_dist1.moment(1, 0, X)"},
      {"(moment [degree 3] [momentabout p] 1 2)", "s_data1.moment(3, p, 1, 2)"},
  });
}

TEST_CASE("every chain of relations is unfolded") {
  const std::string name = GENERATE("eq", "lt", "gt", "leq", "geq", "approx", "subset", "prsubset");
  const std::string r = (name.ends_with("subset") ? "set1." : "relation1.") + name;
  check({
      {"(" + name + " p q)", r + "(p, q)"},
      {"(" + name + " p q r s)", "logic1.and(" + r + "(p, q), " + r + "(q, r), " + r + "(r, s))",
       "fns2.predicate_on_list(" + r + ", list1.list(p, q, r, s))"},
  });
}

TEST_CASE("sets and multisets pick the symbol") {
  check({
      {"(plus [set 1] B)", "set1.union(set1.set(1), B)", "arith1.plus(set1.set(1), B)"},
      {"(minus (minus reals A) B)", "set1.setdiff(set1.setdiff(setname1.R, A), B)",
       "arith1.minus(arith1.minus(setname1.R, A), B)"},
      {"(minus [set:type=multiset 1] B)", "multiset1.setdiff(multiset1.multiset(1), B)",
       "arith1.minus(multiset1.multiset(1), B)"},
      {"(plus B [set 1])", "arith1.plus(B, set1.set(1))"},
      {"(minus [set 1])", "arith1.unary_minus(set1.set(1))"},
      {"(in x A:type=multiset)", "multiset1.in(x, A{mathmltypes.type: multiset})"},
      {"(card:type=multiset A)", "multiset1.size(A)"},
      {"(union A emptyset:type=multiset)", "multiset1.union(A, multiset1.emptyset)"},
      {"(subset:type=multiset A B C)", "logic1.and(multiset1.subset(A, B), multiset1.subset(B, C))",
       "fns2.predicate_on_list(multiset1.subset, list1.list(A, B, C))"},
      {"[set:type=normal A:type=multiset]", "set1.set(A{mathmltypes.type: multiset})",
       "multiset1.multiset(A{mathmltypes.type: multiset})"},
  });
}

TEST_CASE("containers apply their symbols") {
  check({
      {"[matrix [matrixrow 1 2] [matrixrow]]",
       "linalg2.matrix(linalg2.matrixrow(1, 2), linalg2.matrixrow())"},
      {"[matrix [matrixcolumn 1]]", "linalg3.matrix(linalg3.matrixcolumn(1))"},
      {"[vector:type=column 1]", "linalg3.vector(1)"},
      {"[interval:closure=closed-open 0 1]", "interval1.interval_co(0, 1)"},
      {"[piecewise [piece 1 p] [otherwise 0]]",
       "piece1.piecewise(piece1.piece(1, p), piece1.otherwise(0))"},
      {"(list [set] [list])", "list1.list(set1.set(), list1.list())"},
      {"(interval:closure=open 0 1)", "interval1.interval_oo(0, 1)"},
      {"[bind lambda [bvar x] x]", "fns1.lambda[x: x]"},
  });
}

TEST_CASE("the elements of the 2008 draft are read") {
  check({
      {"(nthdiff 2 f)", "calculus1.nthdiff(2, f)"},
      {"(defint (integer_interval 0 1) f)",
       "calculus1.defint(interval1.integer_interval(0, 1), f)"},
      {"[vector.column (mean.dist X) above]", "linalg3.vector(s_dist1.mean(X), limit1.above)"},
      {"(matrix.column (matrixcolumn 1))", "linalg3.matrix(linalg3.matrixcolumn(1))"},
      {"(matrix_selector i j M)", "linalg1.matrix_selector(i, j, M)"},
      {"(size:type=multiset [multiset:type=multiset 1])", "multiset1.size(multiset1.multiset(1))"},
      {"(map f (suchthat S p))", "set1.map(f, set1.suchthat(S, p))"},
  });
}

TEST_CASE("no rule fires on strict markup") {
  check({
      {"(arith1.minus x)", "arith1.minus(x)"},
      {"(relation1.lt p q r)", "relation1.lt(p, q, r)"},
      {"(transc1.log x)", "transc1.log(x)"},
      {"(arith1.plus)", "arith1.plus()"},
      {"[bind arith1.sum [bvar x] [bvar y] x]", "arith1.sum[x, y: x]"},
      {"[cerror oops.bad x [cs `why`]]", "oops.bad!(x, \"why\")"},
  });
}

TEST_CASE("misused operators are kept as written, with a warning") {
  check({
      {"(minus p q r)", "arith1.minus(p, q, r) ? operand-count"},
      {"(neq p q r)", "relation1.neq(p, q, r) ? operand-count"},
      {"(selector v)", "linalg1.vector_selector(v) ? operand-count"},
      {"(2 x)", "2(x) ? not-an-operator"},
      {"(sum x)", "arith1.sum(x) ? unusual-qualifier"},
      {"(sin [degree 2] x)", "transc1.sin(2, x) ? unusual-qualifier"},
      {"(root [degree 2] [degree 3] x)", "arith1.root(2, 3, x) ? unusual-qualifier"},
      {"(sum [condition p] x)", "arith1.sum(p, x) ? unusual-qualifier"},
      {"[bind f x]", "f(x) ? unusual-qualifier"},
      {"[cerror x y]", "moreerrors.unexpected!(x, y) ? not-an-operator"},
  });
}

TEST_CASE("markup with no meaning fails with its cause") {
  check({
      {"(plus [frob])", "fails: unknown element <frob>"},
      {"()", "fails: <apply> is empty"},
      {"[sin x]", "fails: <sin> must be empty, but holds <ci>"},
      {"(plus `two`)", "fails: text \"two\" in <apply>, where only elements may stand"},
      {"[lowlimit 0]", "fails: <lowlimit> has no operator to qualify"},
      {"(sum [lowlimit 0 1] x)", "fails: <lowlimit> needs one expression, not 2"},
      {"[lambda [bvar (f x)] x]", "fails: <bvar> holds <apply>, which is not a variable"},
      {"[lambda [bvar] x]", "fails: <bvar> holds no variable"},
      {"(f sep)", "fails: <sep> belongs in <cn>, not in <apply>"},
      {"(f share)", "fails: <share> has no src or href attribute"},
  });
}
