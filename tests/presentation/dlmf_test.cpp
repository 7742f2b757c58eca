#include <catch2/catch.hpp>
#include <regex>
#include <string>

#include "helpers/cases.hpp"
#include "support/ascii.hpp"

using namespace test;

namespace {

/// In `shorthand`, `J@10.2#E2` is a token with that link, and `@@` is U+2061.
std::string linked(const std::string& shorthand) {
  const std::regex token(R"(([^ @_^{}\\]+)@([^ ]+) ?)");
  const std::string applied = std::regex_replace(shorthand, std::regex("@@"), " \u2061");
  return read_as(std::regex_replace(applied, token, R"(\mi[href="./$2"]{`$1`})"));
}

std::string titled(std::string_view title, std::string_view name, std::string_view rest) {
  return mathstream::concat(R"(\mi[href="./99.1#E1" title=")", title, "\"]{`", name, "`}", rest);
}

}  // namespace

TEST_CASE("a link says which function a notation is") {
  CHECK(linked("J@10.2#E2 _ν@@(z)") == "dlmf.BesselJ(ν, z)");
  CHECK(linked("J@27.2#E11 _k@@(n)") == "dlmf.JordanJ(k, n)");
  CHECK(linked("H@10.2#E5 _ν^{(1)}@@(z)") == "dlmf.HankelH1(ν, z)");
  CHECK(linked("R@19.16#E1 _F@@(x,y,z)") == "dlmf.CarlsonsymellintRF(x, y, z)");
  CHECK(linked("𝖯@14.3#E1 _ν^μ@@(x)") == "dlmf.FerrersP(ν, μ, x)");
  CHECK(linked("B@24.2#i _n+ B@24.2#i _n@@(x)") ==
        "plus(dlmf.BernoullinumberB(n), dlmf.BernoullipolyB(n, x))");
  CHECK(linked("erf@7.2#E1 @@z") == "dlmf.erf(z)");
  CHECK(linked("θ@20.2#i _1@@(z|τ)") == "dlmf.Jacobithetatau(1, z, τ)");
  CHECK(linked(" i@7.18#E2 ^n erfc@7.18#E2 @@(z)") == "dlmf.repinterfc(n, z)");
  CHECK(linked("ℒ@1.14#E17 @@(f)@@(s)") == "dlmf.Laplacetrans(f)(s)");
  CHECK(linked("a ∼@2.1#E1 b+ O@2.1#E3 @@(x)") == "dlmf.asympeq(a, plus(b, dlmf.bigO(x)))");
  CHECK(linked("K@19.2#E8 ") == "dlmf.compellintKk(unstated)");
  CHECK(read_as(R"(\mi[href="https://dlmf.nist.gov/25.2.html#E1"]{`ζ`}(s))") ==
        "dlmf.Riemannzeta(s)");
}

TEST_CASE("powers and primes on a linked function") {
  CHECK(linked("J@10.2#E2 _ν^2@@(z)") == "power(dlmf.BesselJ(ν, z), 2)");
  CHECK(linked("J@10.2#E2 _ν^′@@(2z)") == "diff(lambda[x: dlmf.BesselJ(ν, x)])(times(2, z))");
  CHECK(linked("sn@22.2#E4 ^′@@(x,k)") == "diff(lambda[t: dlmf.Jacobiellsnk(t, k)])(x)");
  CHECK(linked("j@10.21#i.p2 _{ν,m}^′") == "dlmf.zderivBesselj(ν, m)");
  CHECK(linked("ψ@5.15 ^{(n)}@@(z)") == "nthdiff(n, dlmf.digamma)(z)");
}

TEST_CASE("linked brackets, stacks and tables") {
  const std::string stack = R"(\mfrac[linethickness="0pt"])";
  CHECK(linked("(@5.2#iii a+1)_n") == "dlmf.Pochhammersym(plus(a, 1), n)");
  CHECK(linked("(@17.2#i.p1 a,b;q)_∞") == "dlmf.qPochhammer(list(a, b), q, nums1.infinity)");
  CHECK(linked("[@17.2#E27 " + stack + "{n m}]_q") == "dlmf.qbinom(n, m, q)");
  CHECK(linked("{}_2 F@16.2 _1@@(" + stack + "{{a,b} c};z)") ==
        "dlmf.genhyperF(2, 1, list(a, b), list(c), z)");
  CHECK(linked("{}_0 F@16.2 _1@@(-;b;z)") == "dlmf.genhyperF(0, 1, list(), list(b), z)");
  CHECK(linked("{}_0 F@16.2 _0@@(;;z)") == "dlmf.genhyperF(0, 0, list(), list(), z)");
  CHECK(linked(R"((@34.2#E4 \mtable{\mtr{a b c}\mtr{x y z}}))") ==
        "dlmf.Wignerthreejsym(a, b, c, x, y, z)");
  CHECK(linked(R"(𝒲@1.13#Px2.p1 @@\{u,v\})") == "dlmf.Wronskian(u, v)");
}

TEST_CASE("links tell constants and products from variables and applications") {
  CHECK(linked("e@4.2#E11 + i@1.9#E1 ") == "plus(nums1.e, nums1.i)");
  CHECK(linked("e@17.1#p1 ^x+ π@26.12#i.p1 ") == "plus(power(e, x), π)");
  CHECK(linked("f@4.1#p1 \u2062(x+1)") == "times(f, plus(x, 1))");
  CHECK(linked("χ@25.9#p1 \u2062(s)") == "χ(s) ? application");
  CHECK(read_as(R"(\mi[href="https://example.org/f"]{`f`})"
                "\u2062(x+1)") == "f(plus(x, 1))");
}

TEST_CASE("an unknown link gives a symbol from its title, and is counted") {
  const std::string unknown = titled("Lah’s number", "L", "\u2061(n,k)");
  CHECK(read_as(unknown) == "dlmf.Lahs_number_L(n, k)");
  CHECK(convert(presentation(unknown), inferring()).warnings() == "unknown-link");
  CHECK(read_as(titled("complex variable", "z", "")) == "z");
  CHECK(read_as(titled("analytic function", "f", "\u2061(z)")) == "f(z)");
}

TEST_CASE("forms that handbooks use") {
  check_readings({
      {R"(\mfrac{1 {z+}}\mfrac{2 {z-}}…)", "divide(1, plus(z, divide(2, minus(z, ellipsis))))"},
      {R"(∫_∞^{(0+)}t~dt)", "defint(loop(nums1.infinity, from_above(0)), lambda[t: t])"},
      {R"(f(0+))", "f(from_above(0))"},
      {R"(q^{(\mfrac[linethickness="0"]{n 2})})", "power(q, binomial(n, 2))"},
      {R"(a(\mtable[align="baseline 1"]{\mtr{b}\mtr{{-c)}}})",
       "times(a, minus(b, c)) ? application"},
      {R"(∏_{h=1}^r h∏_{1≤h<j≤r}j)",
       "times(product(integer_interval(1, r), lambda[h: h]), product(suchthat(unstated, lambda[h, "
       "j: and(leq(1, h), lt(h, j), leq(j, r))]), lambda[h, j: j]))"},
      {R"(∑_{n" odd"}n)", R"(sum(suchthat(unstated, lambda[n: prose(n, "odd")]), lambda[n: n]))"},
  });
}

TEST_CASE("the customary notations are read with no links, on request") {
  Options options = inferring();
  REQUIRE_FALSE(options.notation.add(*mathstream::built_in_notation("special-functions")));
  CHECK_FALSE(mathstream::built_in_notation("other"));
  CHECK(read_as("ζ(s)") == "ζ(s)");
  check_readings(
      {
          {R"(J_ν(z)+ζ(s)+ζ(s,a))",
           "plus(dlmf.BesselJ(ν, z), dlmf.Riemannzeta(s), dlmf.Hurwitzzeta(s, a))"},
          {R"(\erf x+\Ai(z)+\Li_2(z))", "plus(dlmf.erf(x), dlmf.AiryAi(z), dlmf.dilog(z))"},
          {R"({}_2F_1(a,b;c;z))", "dlmf.genhyperF(2, 1, list(a, b), list(c), z)"},
          {R"((a)_n(b)_n)", "times(dlmf.Pochhammersym(a, n), dlmf.Pochhammersym(b, n))"},
          {R"((a)_n P_n^{(α,β)}(x))",
           "times(dlmf.Pochhammersym(a, n), dlmf.JacobipolyP(n, α, β, x))"},
      },
      options);
}
