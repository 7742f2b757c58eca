#include <catch2/catch.hpp>

#include "helpers/cases.hpp"

using namespace test;

TEST_CASE("sums and their kin") {
  check_readings({
      {R"(∑_{i=1}^n x_i y+b)",
       "plus(sum(integer_interval(1, n), lambda[i: times(index(x, i), y)]), b)"},
      {R"(∑_i a_i+b_i)", "sum(unstated, lambda[i: plus(index(a, i), index(b, i))]) ? scope"},
      {R"(∑_{x∈S}x/∑_{y∈T}y)", "divide(sum(S, lambda[x: x]), sum(T, lambda[y: y])) ? scope"},
      {R"(∏_{p>2}p)", "product(suchthat(unstated, lambda[p: gt(p, 2)]), lambda[p: p])"},
      {R"(∑_{1≤i<j≤n}a_{ij})",
       "sum(suchthat(unstated, lambda[i, j: and(leq(1, i), lt(i, j), leq(j, n))]), lambda[i, j: "
       "index(a, i, j)])"},
      {R"(∑_{\mfrac[linethickness="0"]{{i=1}{i≠j}}}^n x_i)",
       "sum(suchthat(integer_interval(1, n), lambda[i: neq(i, j)]), lambda[i: index(x, i)])"},
      {R"(∑_{d|n}d)", "sum(suchthat(unstated, lambda[d: factorof(d, n)]), lambda[d: d])"},
      {R"(∑a_n)", "sum(unstated, lambda[n: index(a, n)]) ? scope"},
      {R"(∑x)", "implicit_index(sum, unstated, x)"},
      {R"(⋃_{k∈I}A_k)", "apply_to_list(union, map(lambda[k: index(A, k)], I))"},
      {R"(⊕_{k∈I}V_k)", R"(apply_to_list(operator("⊕"), map(lambda[k: index(V, k)], I)))"},
      {R"(\max_{x∈S}f(x))", "max(map(lambda[x: f(x)], S))"},
      {R"(\arg\min_θ L(θ))", "argmin(unstated, lambda[θ: L(θ)])"},
      {R"(𝔼_{x∼p}[f(x)])", "expectation(p, lambda[x: f(x)])"},
      {R"(∑_{1≤i,j≤n}a_{ij})",
       "sum(suchthat(unstated, lambda[i, j: and(and(leq(1, i), leq(i, n)), and(leq(1, j), leq(j, "
       "n)))]), lambda[i, j: index(a, i, j)]) ? scope"},
      {R"(∑_{N≥n}a_n)",
       "sum(suchthat(unstated, lambda[n: geq(N, n)]), lambda[n: index(a, n)]) ? scope"},
  });
}

TEST_CASE("limits as they are written") {
  check_readings({
      {R"(\lim_{x→0^+}x)", "limit(0, above, lambda[x: x])"},
      {R"(\lim_{x→a-}x)", "limit(a, below, lambda[x: x])"},
      {R"(\lim_{x→a}f(x)⋅\lim_{x→a}g(x))",
       "times(limit(a, both_sides, lambda[x: f(x)]), limit(a, both_sides, lambda[x: g(x)]))"},
      {R"(\lim\sup_{n→∞}a_n)",
       "limit_superior(nums1.infinity, both_sides, lambda[n: index(a, n)])"},
  });
}

TEST_CASE("integrals as they are written") {
  check_readings({
      {R"(∫_0^1 x^2+x~dx+1)", "plus(defint(interval(0, 1), lambda[x: plus(power(x, 2), x)]), 1)"},
      {R"(∫dx~e^{-x})", "int(lambda[x: power(nums1.e, unary_minus(x))])"},
      {R"(∫_1^x\mfrac{{dt} t})", "defint(interval(1, x), lambda[t: divide(1, t)])"},
      {R"(∫_0^1∫_0^y xy~dx~dy)",
       "defint(interval(0, 1), lambda[y: defint(interval(0, y), lambda[x: times(x, y)])])"},
      {R"(∬_D xy~dx~dy)", "defint(D, lambda[x, y: times(x, y)])"},
      {R"(∫_0^1 f(x_1)dx_1+x_1)", "plus(defint(interval(0, 1), lambda[x_1: f(x_1)]), index(x, 1))"},
      {R"(∫_C 𝐅⋅d𝐫)", "integral(C, scalarproduct(𝐅, differential(𝐫)))"},
      {R"(∮_C P~dx+Q~dy)",
       "integral(closed(C), plus(times(P, differential(x)), times(Q, differential(y))))"},
      {R"(∫u~dv)", "integral(unstated, times(u, differential(v)))"},
      {R"(∫_0^1 f)", "defint(interval(0, 1), f)"},
      {R"(∫x~d\ln x)", "integral(unstated, times(x, differential(ln(x))))"},
  });
}

TEST_CASE("derivatives as they are written") {
  check_readings({
      {R"(\mfrac{{d^2x}{dt^2}})", "nthdiff(2, lambda[t: x])"},
      {R"(dy/dx)", "diff(lambda[x: y])"},
      {R"(\mfrac{d {dx}}\sin x+1)", "plus(diff(lambda[x: sin(x)]), 1)"},
      {R"(\mfrac{{∂^2u}{∂x∂y}})", "partialdiffdegree(list(1, 1), 2, lambda[x, y: u])"},
      {R"(∂_t u+∂_μ u)", "plus(partialdiff(list(1), lambda[t: u]), index(partial, μ)(u))"},
      {R"(ds^2=dx^2)", "eq(power(differential(s), 2), power(differential(x), 2)) ? word"},
      {R"(ad-bc)", "minus(times(a, d), times(b, c))"},
      {R"(dU=TdS-PdV)",
       "eq(differential(U), minus(times(T, differential(S)), times(P, differential(V)))) ? word"},
  });
}

TEST_CASE("quantifiers as they are written") {
  check_readings({
      {R"(∀x∈S,f(x)>0)", "forall[x: implies(in(x, S), gt(f(x), 0))]"},
      {R"(∀x∀y(x=y))", "forall[x: forall[y: eq(x, y)]]"},
      {R"(∀ε>0~∃n:n>ε)", "forall[ε: implies(gt(ε, 0), exists[n: gt(n, ε)])]"},
      {R"(∀x,y∈S,x=y)", "forall[x, y: implies(and(in(x, S), in(y, S)), eq(x, y))]"},
      {R"(x_k>0" for all "k)", "forall[k: gt(index(x, k), 0)]"},
      {R"(∃!x∈X.x=0)", "exists_uniquely[x: and(in(x, X), eq(x, 0))]"},
  });
}
