#include <catch2/catch.hpp>

#include "helpers/cases.hpp"

using namespace test;

TEST_CASE("precedence as they are written") {
  check_readings({
      {R"(a+b×c-d)", "minus(plus(a, times(b, c)), d)"},
      {R"(-a b+c)", "plus(unary_minus(times(a, b)), c)"},
      {R"(a/bc)", "divide(a, times(b, c)) ? scope"},
      {R"(a/b⋅c)", "times(divide(a, b), c)"},
      {R"(1/2~x)", "times(divide(1, 2), x) ? scope"},
      {R"(a⊕b⊕c⊗d)", R"(operator("⊕")(a, b, operator("⊗")(c, d)))"},
      {R"(a⋉b)", R"(operator("⋉")(a, b))"},
      {R"(a∪b∩c∖d)", "union(a, intersect(b, setdiff(c, d)))"},
      {R"(-2^2)", "unary_minus(power(2, 2))"},
      {R"(n!~(n-k)!)", "times(factorial(n), factorial(minus(n, k)))"},
      {R"(30^∘+5%)", "plus(degrees(30), percent(5))"},
      {R"(a \mod n=1)", "eq(remainder(a, n), 1)"},
  });
}

TEST_CASE("relations and logic") {
  check_readings({
      {R"(a<b≤c)", "and(lt(a, b), leq(b, c))"},
      {R"(a=b=c)", "and(eq(a, b), eq(b, c))"},
      {R"(A⊃B)", "subset(B, A)"},
      {R"(p∧q⇒¬r)", "implies(and(p, q), not(r))"},
      {R"(x>0" and "y<1" if and only if "z=0)", "equivalent(and(gt(x, 0), lt(y, 1)), eq(z, 0))"},
      {R"(ω=a∧b)", "eq(ω, wedge(a, b)) ? scope"},
      {R"(x>0→y>0)", "implies(gt(x, 0), gt(y, 0)) ? scope"},
      {R"(a≡b~(\mod n))", "eqmod(a, b, n)"},
      {R"(f:A×B→C)", "maps(f, cartesian_product(A, B), C)"},
      {R"(x↦x^2)", "lambda[x: power(x, 2)]"},
      {R"(A\mover{→ f}B)", "labelled(arrow, f)(A, B)"},
      {R"(0→A\mover{→ f}B)", "and(arrow(0, A), labelled(arrow, f)(A, B))"},
      {R"(θ←θ-g)", "assign(θ, minus(θ, g))"},
      {R"(a:b=c:d)", "eq(ratio(a, b), ratio(c, d)) ? scope"},
      {R"(a≢b~(\mod n))", "not(eqmod(a, b, n))"},
      {R"(p∤a)", "not(factorof(p, a))"},
  });
}

TEST_CASE("vectors and sets choose the symbol of a product") {
  check_readings({
      {R"(𝐚⋅𝐛+a⋅b)", "plus(scalarproduct(𝐚, 𝐛), times(a, b))"},
      {R"(𝐚×𝐛)", "vectorproduct(𝐚, 𝐛)"},
      {R"(ℝ×[0,1])", "cartesian_product(setname1.R, interval_cc(0, 1))"},
      {R"(∇⋅𝐄+∇×𝐁+∇^2u+∇f)", "plus(divergence(𝐄), curl(𝐁), Laplacian(u), grad(f))"},
      {R"(∇_θ L)", "grad(lambda[θ: L])(θ)"},
      {R"(𝐚⋅𝐛×𝐜)", "scalarproduct(𝐚, vectorproduct(𝐛, 𝐜))"},
      {R"(A×B=\{1\})", "eq(cartesian_product(A, B), set(1))"},
  });
}

TEST_CASE("what lacks an operand") {
  check_readings({
      {R"(=a+b)", "eq(omitted, plus(a, b))"},
      {R"(a+)", "plus(a, omitted)"},
      {R"(f(⋅))", "f(placeholder)"},
      {R"((X,≤))", "tuple(X, leq)"},
      {R"(x_{<t})", "index(x, lt(placeholder, t))"},
  });
}

TEST_CASE("lists, conditions and prose") {
  check_readings({
      {R"(x=1,~~y=2)", "list(eq(x, 1), eq(y, 2))"},
      {R"(x,y∈S)", "and(in(x, S), in(y, S))"},
      {R"(j=…,-1,0,1,2,3)", "in(j, set(ellipsis, -1, 0, 1, 2, 3))"},
      {R"(a,b," and "c)", "list(a, b, c)"},
      {R"(y=(a+b)~0<t)", "list(eq(y, plus(a, b)), lt(0, t))"},
      {R"(y=-10,400)", "eq(y, -10400) ? scope"},
      {R"(y=\mfrac{3 2}.x=z)",
       "and(eq(y, times(divide(3, 2), x)), eq(times(divide(3, 2), x), z)) ? scope"},
      {R"(i=1,…,n)", "in(i, set(1, ellipsis, n))"},
      {R"(a=1,…,z=9)", "list(eq(a, 1), ellipsis, eq(z, 9))"},
      {R"(y=x", where "x>0)", R"(where(eq(y, x), gt(x, 0), "where"))"},
      {R"(y=x~~(x>0))", R"(where(eq(y, x), gt(x, 0), ""))"},
      {R"(n" is even")", R"(prose(n, "is even"))"},
      {R"(5" ms")", "times(5, ms)"},
      {R"(0<x,y<1)", "list(and(lt(0, x), lt(x, 1)), and(lt(0, y), lt(y, 1))) ? scope"},
      {R"(i=1,2,…,n,f(x))", "list(in(i, set(1, 2, ellipsis, n)), f(x))"},
  });
}
