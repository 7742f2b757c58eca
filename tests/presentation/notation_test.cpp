#include <catch2/catch.hpp>
#include <string>

#include "helpers/cases.hpp"

using namespace test;

namespace {

Options with_notation(std::string_view text) {
  Options options = inferring();
  const auto error = options.notation.add(text);
  INFO((error ? error->message : ""));
  REQUIRE_FALSE(error);
  return options;
}

std::string fault_in(std::string_view text) {
  const auto error = mathstream::NotationTable().add(text);
  return error ? std::to_string(error->line) + ": " + error->message : "none";
}

}  // namespace

TEST_CASE("a notation file says what a name is") {
  check_readings(
      {
          {R"(V(a+b)+V)", "plus(V(plus(a, b)), V)"},
          {R"(f(x+1))", "times(f, plus(x, 1))"},
          {R"(e^x+i)", "plus(power(e, x), nums1.i)"},
          {R"(Γ(z))", "times(Γ, z)"},
          {R"(2γ)", "times(2, nums1.gamma)"},
          {R"(\rk A B)", "rank(times(A, B))"},
          {R"(EI+1)", "plus(EI, 1) ? word"},
          {R"("unit cost"(q+1))", "unit_cost(plus(q, 1))"},
      },
      with_notation("\xEF\xBB\xBF# Ours.\r\n\r\nV \"unit cost\" is function\r\nf 𝑒 Γ is "
                    "variable\ni is constant nums1.i\n"
                    "γ is nums1.gamma\nrk is operator linalg4.rank\nEI is word"));
}

TEST_CASE("a notation file says what a sign is") {
  check_readings(
      {
          {R"(a⋉b+c)", "plus(my.semidirect(a, b), c)"},
          {R"(a⊕b×c)", "times(my.xor(a, b), c)"},
          {R"(a⊂b≻c)", "and(prsubset(a, b), my.before(c, b))"},
          {R"(□p+A^H+n♯)", "plus(my.box(p), adjoint(A), my.primorial(n))"},
          {R"(a⨟b)", "left_compose(a, b)"},
      },
      with_notation(
          "⋉ is infix my.semidirect\n⊕ is infix my.xor priority 700\n⊂ is relation set1.prsubset\n"
          "≻ is relation my.before reversed\n□ is prefix my.box\nH is superscript "
          "notation.adjoint\n"
          "♯ is postfix my.primorial\n⨟ is alias ∘"));
}

TEST_CASE("a notation with parameters becomes its term") {
  check_readings(
      {
          {R"(J_{n+1}(2z))", "dlmf.BesselJ(plus(n, 1), times(2, z))"},
          {R"(J_{nk}^2(z))", "power(dlmf.BesselJ(times(n, k), z), 2)"},
          {R"(J_0′(z))", "diff(lambda[x: dlmf.BesselJ(0, x)])(z)"},
          {R"(J(z)+J_1)", "plus(J(z), index(J, 1))"},
          {R"(H_ν^{(1)}(z)+H_ν^{(2)}(z))", "plus(my.h(ν, z), upper_index(index(H, ν), 2)(z))"},
          {R"((a+1)_n^2)", "power(my.rising(plus(a, 1), n), 2)"},
          {R"({}_2F_1(a,b;c;z))", "my.F(2, list(a, b), list(c), z)"},
          {R"([A,B])", "minus(times(A, B), times(B, A))"},
          {R"(\dist(x))", R"(my.distance(x, O, 2, "m"))"},
      },
      with_notation(
          "J_ν(z) is dlmf.BesselJ(ν, z)\nH^(1)_ν(z) is my.h(ν, z)\n(a)_n is my.rising(a, n)\n"
          "_pF_1(a...; b…; z) is my.F(p, list1.list(a…), list1.list(b...), z)\n"
          "[a, b] is arith1.minus(arith1.times(a, b), arith1.times(b, a))\n"
          "dist(x) is my.distance(x, $O, 2, \"m\")"));
}

TEST_CASE("a fault in a notation file is reported with its line, and adds nothing") {
  CHECK(fault_in("V is function\n\nV function") ==
        "3: expected a line of the form NOTATION is MEANING");
  CHECK_THAT(fault_in("V is funtcion"),
             Catch::StartsWith("1: \"funtcion\" is neither a kind of name"));
  CHECK(fault_in("V, Q is function") == "1: names are separated by spaces, not by commas");
  CHECK(fault_in("V is function # ours") == "1: a comment needs a line of its own");
  CHECK_THAT(fault_in("k_B is constant my.k"), Catch::Contains("has scripts or arguments"));
  CHECK_THAT(fault_in("A^c is my.complement(A)"), Catch::Contains("cannot be a parameter"));
  CHECK(fault_in("V is variable now") == "1: unexpected \"now\"");
  CHECK(fault_in("c is constant") == "1: expected a symbol at the end");
  CHECK(fault_in("c is constant speed") == "1: \"speed\" is no symbol of the form dictionary.name");
  CHECK_THAT(fault_in("J_ν(z) is my.J(ν, x)"),
             Catch::StartsWith("1: \"x\" is no parameter of the notation"));
  CHECK(fault_in("J(z is my.J(z)") == "1: expected a separator or a closing bracket at the end");
  CHECK(fault_in("J(z) is my.J(z") == "1: expected a comma or a closing bracket at the end");
  CHECK(fault_in("J(z, z) is my.J(z)") == "1: the notation has the parameter \"z\" twice");
  CHECK(fault_in("J(z…) is my.J(z)") == "1: \"z\" needs \"…\" on both sides or on neither");
  CHECK_THAT(fault_in("J(z) is function"), Catch::Contains("has scripts or arguments"));
  CHECK(fault_in("⊕ is infix priority 5") == "1: the priority \"5\" is no number from 200 to 999");
  CHECK(fault_in("\xFF is variable") == "1: the line is not UTF-8 text");

  Options options = inferring();
  CHECK(options.notation.add("f is variable\nbroken").has_value());
  CHECK(read_as("f(x)", options) == "f(x)");
}

TEST_CASE("notation files may be UTF-16, and each may have a byte-order mark") {
  std::string wide = "\xFF\xFE";
  for (const char c : std::string_view("u is constant my.u\r\n")) wide += {c, '\0'};
  Options options = inferring();
  REQUIRE_FALSE(options.notation.add(wide));
  REQUIRE_FALSE(options.notation.add("\uFEFFv is constant my.v"));
  REQUIRE_FALSE(options.notation.add("w is constant my.w"));
  CHECK(read_as("u+v+w", options) ==
        read_as("u+v+w",
                with_notation("u is constant my.u\nv is constant my.v\nw is constant my.w")));
}

TEST_CASE("later notation wins, and copies of a table are independent") {
  Options first = with_notation("V is function");
  Options second = first;
  REQUIRE_FALSE(second.notation.add("V is variable"));
  CHECK(read_as("V(a+b)", first) == "V(plus(a, b))");
  CHECK(read_as("V(a+b)", second) == "times(V, plus(a, b))");
}
