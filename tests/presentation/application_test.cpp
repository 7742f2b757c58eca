#include <catch2/catch.hpp>

#include "helpers/cases.hpp"

using namespace test;

TEST_CASE("a name before brackets") {
  check_readings({
      {R"(f(x)+V(s_t)+p(a,b;c))", "plus(f(x), V(index(s, t)), p(a, b, c))"},
      {R"-(P_0(1.02)^2)-", "times(index(P, 0), power(1.02f, 2)) ? application"},
      {R"-(n(n+1))-", "times(n, plus(n, 1))"},
      {R"(a(b+c))", "times(a, plus(b, c)) ? application"},
      {R"(g(x+h))", "g(plus(x, h)) ? application"},
      {R"(u(t-τ)-u(t))", "minus(u(minus(t, τ)), u(t))"},
      {R"(f+f(x+y))", "plus(f, f(plus(x, y))) ? application"},
      {R"(a⁡(b+c))", "a(plus(b, c))"},
      {R"(\Var(X+Y))", "Var(plus(X, Y))"},
      {R"(𝔼[X])", "𝔼(X)"},
      {R"(P(A|B,C))", "P(given(A, tuple(B, C)))"},
      {R"(\KL(p||q))", "KL(p, q)"},
      {R"((f∘g)(x))", "left_compose(f, g)(x)"},
      {R"((a+b)(c+d))", "times(plus(a, b), plus(c, d))"},
      {R"((f+g)(x))", "plus(f, g)(x) ? application"},
      {R"(k[t]+A[i])", "plus(adjoin(k, t), A(i)) ? application"},
      {R"(ℤ[x,y])", "adjoin(setname1.Z, x, y)"},
      {R"(\ci{`f`}(x,y))", "f(x, y)"},
      {R"((x^3)^2(y^{-1})^2)", "times(power(power(x, 3), 2), power(power(y, -1), 2))"},
      {R"((a+b)(y^{-1}))", "times(plus(a, b), power(y, -1))"},
      {R"(|μ|(A))", "times(abs(μ), A) ? application"},
      {R"(X[ε])", "adjoin(X, ε) ? application"},
  });
}

TEST_CASE("operator names") {
  check_readings({
      {R"(\sin 2x\cos y)", "times(sin(times(2, x)), cos(y))"},
      {R"(\sin^2x+\sin^{-1}x)", "plus(power(sin(x), 2), arcsin(x))"},
      {R"(\sin(x)y)", "times(sin(x), y)"},
      {R"(\sin x/x)", "divide(sin(x), x) ? scope"},
      {R"(\cos t𝐢)", "times(cos(t), 𝐢)"},
      {R"(\log x+\log_2 n+\log\log n)", "plus(log(x), log(2, n), log(log(n)))"},
      {R"(\max(a,b)+\min\{a,b\})", "plus(max(set(a, b)), min(set(a, b)))"},
      {R"(\tr AB)", "tr(times(A, B))"},
      {R"(ℜz+\Im z)", "plus(real(z), imaginary(z))"},
      {R"(\Im f)", "Im(f) ? word"},
      {R"(\sin{}(x)+\cos{}x)", "plus(sin(x), cos(x))"},
      {R"(\cos x\msqrt{y})", "times(cos(x), root(y, 2)) ? scope"},
  });
}

TEST_CASE("scripts on a function") {
  check_readings({
      {R"(f′(x)+f′′(x))", "plus(diff(f)(x), nthdiff(2, f)(x))"},
      {R"(f^{-1}(y)+f^2(x))", "plus(inverse(f)(y), power(f(x), 2)) ? script"},
      {R"(Γ^{(n)}(z)+Γ′(z))", "plus(nthdiff(n, gamma)(z), diff(gamma)(z))"},
      {R"(H^q(X))", "upper_index(H, q)(X) ? script"},
      {R"(R^1(z)+R^2(z))", "plus(upper_index(R, 1)(z), upper_index(R, 2)(z)) ? application script"},
      {R"(π^i(a|s))", "upper_index(π, i)(given(a, s)) ? script"},
  });
}

TEST_CASE("scripts as they are written") {
  check_readings({
      {R"(x_i^2+a_{ij}+a_{2n}+a_{i,j+1})",
       "plus(power(index(x, i), 2), index(a, i, j), index(a, times(2, n)), index(a, i, plus(j, "
       "1)))"},
      {R"(x_"in"+x_\max)", R"(plus(index(x, "in"), index(x, "max")))"},
      {R"(x^{(k)}+D^"test"+d^{p,q})",
       R"(plus(upper_index(x, k), upper_index(D, "test"), upper_index(d, p, q)))"},
      {R"(A^⊤+x^*+U^†+A^{-⊤})", "plus(transpose(A), star(x), adjoint(U), transpose(power(A, -1)))"},
      {R"(A^T+w^Tx+γ^T)", "plus(transpose(A), times(transpose(w), x), power(γ, T)) ? script"},
      {R"(g^{μν})", "upper_index(g, μ, ν) ? script"},
      {R"(x^+ + x_{1:n})", R"(plus(upper_index(x, "+"), index(x, range(1, n))))"},
      {R"({}_2F_1)", "index(pre_index(F, 2), 1)"},
      {R"(\mmultiscripts{C \none{} \none{} \mprescripts{} 6 14})",
       "pre_upper_index(pre_index(C, 6), 14)"},
      {R"({(a+b)}^2+(a+b)^2)", "plus(power(plus(a, b), 2), power(plus(a, b), 2))"},
      {R"(\mover{{z+w} ¯})", "conjugate(plus(z, w)) ? script"},
      {R"(\munder{\munder{{a+b} ⏟} n})", "labelled(plus(a, b), n)"},
      {R"(\mover{{AB} ¯})", "conjugate(times(A, B)) ? script"},
      {R"(x_k^t+x^t)", "plus(upper_index(index(x, k), t), power(x, t)) ? script"},
      {R"(A_{ij}^{-1}+a_{ij}^{-1})",
       "plus(index(power(A, -1), i, j), power(index(a, i, j), -1)) ? script"},
  });
}
