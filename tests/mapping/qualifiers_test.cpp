#include <catch2/catch.hpp>

#include "helpers/cases.hpp"

using namespace test;

TEST_CASE("integrals") {
  check({
      {"(int [bvar x] u)", "calculus1.int(fns1.lambda[x: u])",
       "calculus1.int(fns1.lambda[x: u])(x)"},
      {"(int [bvar x] [lowlimit [bvar p]] [uplimit q] u)",
       "calculus1.defint(interval1.interval(p, q), fns1.lambda[x: u])",
       "calculus1.defint(interval1.oriented_interval(p, q), fns1.lambda[x: u])"},
      {"(int [interval 0 1] cos)", "calculus1.defint(interval1.interval(0, 1), transc1.cos)",
       "calculus1.defint(interval1.oriented_interval(0, 1), transc1.cos)"},
      {"(int [domainofapplication C] f)", "calculus1.defint(C, f)"},
      {"(calculus1.int [bvar x] [domainofapplication C] u)",
       "calculus1.defint(C, fns1.lambda[x: u])"},
      {"(int:definitionURL=surface [domainofapplication S] f)",
       "calculus1.defint{mathmlattr.definitionURL: \"surface\"}(S, f)"},
  });
}

TEST_CASE("derivatives") {
  check({
      {"(diff f)", "calculus1.diff(f)"},
      {"(diff [bvar [degree n] x] u)", "calculus1.nthdiff(n, fns1.lambda[x: u])",
       "calculus1.nthdiff(n, fns1.lambda[x: u])(x)"},
      {"(diff [bvar ` x `] [degree 2] u)", "calculus1.nthdiff(2, fns1.lambda[x: u])",
       "calculus1.nthdiff(2, fns1.lambda[x: u])(x)"},
      {"(partialdiff [bvar x] [bvar y] u)",
       "calculus1.partialdiff(list1.list(1, 2), fns1.lambda[x, y: u])",
       "calculus1.partialdiffdegree(list1.list(1, 1), arith1.plus(1, 1), fns1.lambda[x, y: u])(x, "
       "y)"},
      {"(partialdiff [bvar x] [bvar [degree 2] y] [degree 3] u)",
       "calculus1.partialdiffdegree(list1.list(1, 2), 3, fns1.lambda[x, y: u])",
       "calculus1.partialdiffdegree(list1.list(1, 2), 3, fns1.lambda[x, y: u])(x, y)"},
      {"(laplacian [bvar x] [bvar y] u)", "veccalc1.Laplacian(fns1.lambda[x, y: u])"},
  });
}

TEST_CASE("sums and products") {
  check({
      {"(sum [bvar k] [uplimit n] u)",
       "arith1.sum(interval1.integer_interval(arith1.unary_minus(nums1.infinity), n), "
       "fns1.lambda[k: u])"},
      {"(product [bvar k] [interval 1 n] u)",
       "arith1.product(interval1.integer_interval(1, n), fns1.lambda[k: u])"},
      {"(sum [bvar k] [interval:closure=open 1 n] u)",
       "arith1.sum(interval1.interval_oo(1, n), fns1.lambda[k: u])"},
      {"(sum [bvar i] [interval 0 m] [bvar j] [lowlimit 1] [uplimit n] u)",
       "arith1.sum(set1.cartesian_product(interval1.integer_interval(0, m), "
       "interval1.integer_interval(1, n)), fns1.lambda[i, j: u])"},
      {"(sum [bvar k] [domainofapplication A] [domainofapplication B] [condition p] [condition q] "
       "u)",
       "arith1.sum(set1.suchthat(set1.intersect(A, B), fns1.lambda[k: logic1.and(p, q)]), "
       "fns1.lambda[k: u])"},
      {"(sum [bvar k] u)", "arith1.sum(fns1.lambda[k: u]) ? unusual-qualifier"},
  });
}

TEST_CASE("limits") {
  check({
      {"(limit [bvar x] [lowlimit 0] u)", "limit1.limit(0, limit1.both_sides, fns1.lambda[x: u])",
       "limit1.limit(0, limit1.null, fns1.lambda[x: u])"},
      {"(limit [bvar x] [condition [reln tendsto:type=below x p]] u)",
       "limit1.limit(p, limit1.below, fns1.lambda[x: u])"},
      {"(limit [bvar x] [condition (tendsto:type=two-sided x p)] u)",
       "limit1.limit(p, limit1.both_sides, fns1.lambda[x: u])"},
      {"(tendsto:type=above x 0)",
       "tendsto{mathmlkeys.alternate-representation: MathML`<tendsto type='above'/>`}(x, "
       "0)"},
      {"(limit [bvar x] [domainofapplication D] u)",
       "limit1.limit(D, fns1.lambda[x: u]) ? unusual-qualifier"},
  });
}

TEST_CASE("quantifiers and lambdas") {
  check({
      {"(forall [bvar x] [bvar y] p)", "quant1.forall[x, y: p]"},
      {"(forall [bvar x] [condition p] q)", "quant1.forall[x: logic1.implies(p, q)]"},
      {"(exists [bvar x] [condition p])", "quant1.exists[x: p]"},
      {"(forall [bvar x] [domainofapplication D] [condition p] q)",
       "quant1.forall[x: logic1.implies(logic1.and(set1.in(x, D), p), q)]"},
      {"[bind quant1.exists [bvar x] [bvar y] [domainofapplication D] p]",
       "quant1.exists[x, y: logic1.and(set1.in(list1.list(x, y), D), p)]"},
      {"[lambda [bvar x] [interval 0 x]]", "fns1.lambda[x: interval1.interval_cc(0, x)]"},
      {"[lambda [bvar x] [interval 0 1] u]",
       "fns1.restriction(fns1.lambda[x: u], interval1.interval(0, 1))"},
      {"[lambda [domainofapplication D] f]", "fns1.restriction(f, D)"},
  });
}

TEST_CASE("a condition finds its universe") {
  check({
      {"(sum [bvar x] [condition (in x S)] u)", "arith1.sum(S, fns1.lambda[x: u])",
       "arith1.sum(set1.suchthat(R, fns1.lambda[x: set1.in(x, S)]), fns1.lambda[x: u])"},
      {"[set [bvar x] [condition (and p (in x S))]]",
       "set1.suchthat(S, fns1.lambda[x: logic1.and(p, set1.in(x, S))])",
       "set1.suchthat(R, fns1.lambda[x: logic1.and(p, set1.in(x, S))])"},
      {"[set [bvar x] [condition (in x (f x))]]",
       "set1.suchthat(_universe, fns1.lambda[x: set1.in(x, f(x))])",
       "set1.suchthat(R, fns1.lambda[x: set1.in(x, f(x))])"},
      {"[set [bvar x] [condition (in (divide x 3) integers)] x]",
       "set1.suchthat(setname1.Z, fns1.lambda[x: set1.in(arith1.divide(x, 3), setname1.Z)])",
       "set1.suchthat(R, fns1.lambda[x: set1.in(arith1.divide(x, 3), setname1.Z)])"},
      {"[set [bvar x:type=rational] [condition p]]",
       "set1.suchthat(setname1.Q, fns1.lambda[x{mathmltypes.type: mathmltypes.rational_type}: p])",
       "set1.suchthat(setname1.Q, fns1.lambda[x{mathmltypes.type: rational}: p])"},
      {"[set [bvar x] [bvar y] [condition (and (in y B) (in x A))]]",
       "set1.suchthat(set1.cartesian_product(A, B), fns1.lambda[x, y: logic1.and(set1.in(y, B), "
       "set1.in(x, A))])",
       "set1.suchthat(R, fns1.lambda[x, y: logic1.and(set1.in(y, B), set1.in(x, A))])"},
  });
}

TEST_CASE("an unspecified universe never takes a name that its construct uses") {
  check({
      {"[set [bvar x] [condition (p R R_1 _universe)]]",
       "set1.suchthat(_universe_1, fns1.lambda[x: p(R, R_1, _universe)])",
       "set1.suchthat(R_2, fns1.lambda[x: p(R, R_1, _universe)])"},
      {"(f R [set [bvar x] [condition p]])", "f(R, set1.suchthat(_universe, fns1.lambda[x: p]))",
       "f(R, set1.suchthat(R, fns1.lambda[x: p]))"},
  });
}

TEST_CASE("collections given by a rule") {
  check({
      {"[set [bvar x] [domainofapplication D] x]", "D"},
      {"[set [bvar x] [domainofapplication D] u]", "set1.map(fns1.lambda[x: u], D)"},
      {"[list [bvar x] [domainofapplication D] x]", "list1.map(fns1.lambda[x: x], D)"},
      {"[list [bvar x] [condition (in x S)]]", "list1.suchthat(S, fns1.lambda[x: set1.in(x, S)])",
       "list1.map(fns1.lambda[x: x], set1.suchthat(R, fns1.lambda[x: set1.in(x, S)]))"},
      {"(min [bvar x] [domainofapplication D] x)", "minmax1.min(D)"},
      {"[vector [bvar i] [lowlimit 1] [uplimit n] u]",
       "fns2.apply_to_list(linalg2.vector, list1.map(fns1.lambda[i: u], interval1.interval(1, "
       "n)))"},
      {"[set:type=multiset [bvar x] [domainofapplication D] u]",
       "fns2.apply_to_list(multiset1.multiset, list1.map(fns1.lambda[x: u], D))"},
      {"(lt [bvar x] [domainofapplication D] u)",
       "fns2.predicate_on_list(relation1.lt, list1.map(fns1.lambda[x: u], D))"},
  });
}

TEST_CASE("every n-ary operator can be lifted") {
  const std::string symbol =
      GENERATE("arith1.plus", "arith1.times", "arith1.gcd", "arith1.lcm", "logic1.and", "logic1.or",
               "logic1.xor", "set1.union", "set1.intersect", "s_data1.mean", "s_data1.mode");
  check({{"(" + symbol.substr(symbol.find('.') + 1) + " [bvar x] [domainofapplication D] u)",
          "fns2.apply_to_list(" + symbol + ", list1.map(fns1.lambda[x: u], D))"}});
}

TEST_CASE("any other head takes qualifiers by the general rule") {
  check({
      {"(H [bvar x] [domainofapplication D] u v)", "H(D, fns1.lambda[x: u], fns1.lambda[x: v])"},
      {"(F [domainofapplication D] u v)", "fns1.restriction(F, D)(u, v)"},
      {"(log [domainofapplication D] u)", "fns1.restriction(transc1.log, D)(10, u)"},
      {"[domainofapplication D]", "fns1.domainofapplication(D)"},
  });
}
