#include <catch2/catch.hpp>

#include "helpers/cases.hpp"

using namespace test;

TEST_CASE("what the producers write differently is read alike") {
  check_readings({
      {R"(𝑥+\mi[mathvariant="italic"]{`x`})", "plus(x, x)"},
      {R"(𝐱+\mi[mathvariant="bold"]{`x`}+\mstyle[mathvariant="bold"]{x})", "plus(𝐱, 𝐱, 𝐱)"},
      {R"(ℒ+\mi[class="ltx_font_mathcaligraphic"]{`L`}+\mi[mathvariant="script"]{`L`})",
       "plus(ℒ, ℒ, ℒ)"},
      {R"(a\mi{`/`}b-"−"c)", "minus(divide(a, b), unary_minus(c))"},
      {R"(\mn{`−2`}x)", "unary_minus(times(2, x))"},
      {R"(y:=2)", "defined_as(y, 2)"},
      {R"(n!=m)", "eq(factorial(n), m)"},
      {R"(\msup{\sin ⁡ 2}x)", "power(sin(x), 2)"},
      {R"(a\mo{\mover{= "def"}}b)", "defined_as(a, b)"},
      {R"(\mfenced[open="|" close="|"]{x}+f\mfenced{a b})", "plus(abs(x), f(a, b))"},
      {R"(\mfenced[open="{" close="}" separators=";"]{a b})", "set(a, b)"},
      {R"(x\mphantom{+y}\mspace[width="2pt"]{}.)", "x"},
      {R"(\maction[selection="2"]{a b})", "b"},
      {R"(\ms{`a + b`})", R"("a + b")"},
      {R"(x²+"y₁")", "plus(power(x, 2), index(y, 1))"},
      {R"(x∉A)", "not(in(x, A))"},
  });
}

TEST_CASE("numbers as they are written") {
  check_readings({
      {R"(3.25+1 2)", "plus(3.25f, 12)"},
      {R"(\mn{`100,000`}+1,000+10~000)", "plus(100000, 1000, 10000)"},
      {R"((\mn{`0,1`}))", "tuple(0, 1) ? brackets"},
      {R"(.5+007)", "plus(0.5f, 7)"},
      {R"(\mn{`1.5e−3`})", "1.5e-3f"},
      {R"(3.14159265358979323846)", "bigfloat(314159265358979323846, 10, -20)"},
      {R"(3.14…)", "truncated(3.14f)"},
      {R"(2\mfrac{1 2})", "plus(2, divide(1, 2)) ? scope"},
      {R"(2⁤\mfrac{1 2})", "plus(2, divide(1, 2))"},
      {R"(5_{-1}^{+2})", "uncertain(5, -1, plus(2))"},
      {R"(\gcd(\mn{`12,180`})+\mn{`1,250`})", "plus(gcd(12, 180), 1250) ? scope"},
      {R"(0.\mover{3 ¯}+0.1\mover{6 ¯})", R"(plus(repeating("0.", "3"), repeating("0.1", "6")))"},
  });
}

TEST_CASE("names and words") {
  check_readings({
      {R"(\mi[mathvariant="normal"]{`m`}\mi[mathvariant="normal"]{`s`})", "ms"},
      {R"("mean error"<1)", "lt(mean_error, 1)"},
      {R"(count+BERT+t_{cross})", R"(plus(count, BERT, index(t, "cross")) ? word)"},
      {R"(abc+EI)", "plus(times(a, b, c), times(E, I)) ? word"},
      {R"(PV=nRT)", "eq(times(P, V), times(n, R, T)) ? word"},
      {R"(a+b+s+t=bats)", "eq(plus(a, b, s, t), times(b, a, t, s))"},
      {R"(CH_q(X))", "index(CH, q)(X) ? word"},
      {R"(2sinx)", "times(2, sin(x)) ? word"},
      {R"(Δx/Δt)", "divide(Δx, Δt)"},
      {R"(\mover{y \^})", "ŷ"},
      {R"(\mover{x ¯}+\mover{{x_i} →})", "plus(x̄, index(x⃗, i))"},
      {R"(x′+x^{′′2})", "plus(xʹ, power(xʹʹ, 2))"},
      {R"(\mover{{AB} →})", "AB⃗"},
      {R"(\Re=vL)", "eq(Re, times(v, L))"},
  });
}

TEST_CASE("e, i and π are constants unless the formula says otherwise") {
  check_readings({
      {R"(e^{-x})", "power(nums1.e, unary_minus(x))"},
      {R"(e+1)", "plus(e, 1)"},
      {R"(e^2)", "power(nums1.e, 2) ? constant"},
      {R"(\ln e)", "ln(nums1.e) ? constant"},
      {R"(m_e e^{-x})", "times(index(m, e), power(nums1.e, unary_minus(x))) ? constant"},
      {R"(e^{iπ})", "power(nums1.e, times(nums1.i, nums1.pi)) ? constant"},
      {R"(a+bi)", "plus(a, times(b, i)) ? constant"},
      {R"(\sin x_i+i)", "plus(sin(index(x, i)), i)"},
      {R"(∑_{i=1}^n \sin iπ)", "sum(integer_interval(1, n), lambda[i: sin(times(i, nums1.pi))])"},
      {R"(\mi[mathvariant="normal"]{`i`}+ⅇ)", "plus(nums1.i, nums1.e)"},
      {R"(2π(r+1))", "times(2, nums1.pi, plus(r, 1))"},
      {R"(π(a|s)+π)", "plus(π(given(a, s)), π)"},
      {R"(∫_0^π x~dx)", "defint(interval(0, nums1.pi), lambda[x: x])"},
      {R"(\mfrac{e^x e})", "divide(power(nums1.e, x), nums1.e) ? constant"},
  });
}
