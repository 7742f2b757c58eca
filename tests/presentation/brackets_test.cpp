#include <catch2/catch.hpp>

#include "helpers/cases.hpp"

using namespace test;

TEST_CASE("pairs and intervals") {
  check_readings({
      {R"((x,y))", "tuple(x, y)"},
      {R"(𝐫=⟨x,y⟩)", "eq(𝐫, tuple(x, y)) ? brackets"},
      {R"([a,b])", "list(a, b) ? brackets"},
      {R"(x∈(0,1)∪[2,3])", "in(x, union(interval_oo(0, 1), interval_cc(2, 3)))"},
      {R"((0,1])", "interval_oc(0, 1)"},
      {R"((-∞,a))", "interval_oo(unary_minus(nums1.infinity), a)"},
      {R"(]0,1[)", "interval_oo(0, 1)"},
      {R"(⌊x⌋+⌈x⌉+⟦x⟧)", R"(plus(floor(x), ceiling(x), brackets("⟦", "⟧")(x)))"},
      {R"(⟨u,v⟩+⟨a,b,c⟩)", "plus(inner(u, v), tuple(a, b, c))"},
      {R"([x^2]y)", "times(power(x, 2), y)"},
  });
}

TEST_CASE("bars as they are written") {
  check_readings({
      {R"(|a||b|)", "times(abs(a), abs(b))"},
      {R"(||x|-1|)", "abs(minus(abs(x), 1))"},
      {R"(||x||_2+‖y‖^2)", "plus(norm(x, 2), power(norm(y), 2))"},
      {R"(|a|b|c|)", "times(abs(a), b, abs(c)) ? brackets"},
      {R"(|\{1,2\}|)", "size(set(1, 2))"},
      {R"(⟨φ|H|ψ⟩+|0⟩⟨1|)", "plus(braket(φ, H, ψ), times(ket(0), bra(1)))"},
      {R"(x^2|_{x=0})", "lambda[x: power(x, 2)](0)"},
      {R"([x^2]_0^1)", "evaluated(power(x, 2), 0, 1)"},
      {R"(X⊥Y|Z)", "given(perpendicular(X, Y), Z) ? brackets"},
  });
}

TEST_CASE("braces as they are written") {
  check_readings({
      {R"(\{1,2\})", "set(1, 2)"},
      {R"(2\{a+b\})", "times(2, plus(a, b))"},
      {R"(\{x∈S:x>0\})", "suchthat(S, lambda[x: gt(x, 0)])"},
      {R"(\{x| |x|<1\})", "suchthat(unstated, lambda[x: lt(abs(x), 1)])"},
      {R"(\{f(z):z∈E\})", "map(lambda[z: f(z)], E)"},
      {R"(\{z_t\}_{t=0}^T)", "map(lambda[t: index(z, t)], integer_interval(0, T))"},
      {R"((a_n)_{n∈ℕ})", "map(lambda[n: index(a, n)], setname1.N)"},
  });
}

TEST_CASE("a bracket whose partner is in another formula") {
  check_readings({
      {R"(a(b+c)", R"(times(a, unclosed("(", plus(b, c))) ? application)"},
      {R"(+d)=e)", R"-(eq(unopened(")", plus(d)), e))-"},
  });
}

TEST_CASE("tables as they are written") {
  check_readings({
      {R"((\mfrac[linethickness="0"]{n k}))", "binomial(n, k)"},
      {R"((\mtable{\mtr{a b}\mtr{c \mtd{}}}))", "matrix(matrixrow(a, b), matrixrow(c, blank))"},
      {R"(|\mtable{\mtr{a b}\mtr{c d}}|)", "determinant(matrix(matrixrow(a, b), matrixrow(c, d)))"},
      {R"((\mtable{\mtr{x}\mtr{y}}))", "matrix(matrixrow(x), matrixrow(y))"},
      {R"((\mtable{\mtr{n}\mtr{k}}))", "binomial(n, k) ? brackets"},
      {R"(\{\mtable{\mtr{x {"if "x>0}}\mtr{{-x} "otherwise"}})",
       "piecewise(piece(x, gt(x, 0)), otherwise(unary_minus(x)))"},
      {R"(\{\mtable{\mtr{x = 1}\mtr{y = 2}})", "and(eq(x, 1), eq(y, 2))"},
      {R"(\mtable{\mtr{y {=a+}}\mtr{\mtd{} {+(b}}\mtr{\mtd{} {-c)}}\mtr{\mtd{} {=d}}})",
       "and(eq(y, plus(a, minus(b, c))), eq(plus(a, minus(b, c)), d))"},
      {R"(\mtable{\mtr{{x=1}}\mtr{{-y=2}}})", "list(eq(x, 1), eq(unary_minus(y), 2))"},
      {R"(\mtable{\mlabeledtr{"A1" {x=1}}})", "labelled(eq(x, 1), A1)"},
      {R"x(\mtable{\mtr{\mtd{} {x=1} \mtd{} "(3)"}})x", "labelled(eq(x, 1), 3)"},
  });
}

TEST_CASE("what cannot be read stays, with all that is in it") {
  check_readings({
      {R"(\mtable{\mtr{a b}\mtr{1 {-2}}})",
       "layout.table(layout.table_row(a, b), layout.table_row(1, -2))"},
      {R"(\mover{{a+b} c})", "layout.over(plus(a, b), c)"},
      {R"(\menclose[notation="box"]{x=1})", R"(layout.enclosed(eq(x, 1), "box"))"},
      {R"(\menclose[notation="radical"]{x})", "root(x, 2)"},
      {R"(\merror{"\oops"})", R"(layout.element("merror", "\oops"))"},
      {R"(\mfrac{a})", R"(layout.element("mfrac", a))"},
      {R"(\mstack{12 \msrow{+ 3} \msline{}})",
       R"(layout.element("mstack", 12, layout.element("msrow", plus, 3), layout.element("msline")))"},
      {R"(a+\mfrac[linethickness="0pt"]{b c})", "plus(a, layout.stack(b, c))"},
  });
}
