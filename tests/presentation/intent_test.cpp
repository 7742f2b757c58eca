#include <catch2/catch.hpp>

#include "helpers/cases.hpp"

using namespace test;

TEST_CASE("intent says what an element means") {
  check_readings({
      {R"-(\msup[intent="transpose($a)"]{\mi[arg="a"]{`x`} T})-", "transpose(x)"},
      {R"-(\mrow[intent="open-interval($a, $b)"]{(\mi[arg="a"]{`a`},\mrow[arg="b"]{b+1})})-",
       "interval_oo(a, plus(b, 1))"},
      {R"-(\mrow[intent="$op($a,$b)"]{\mi[arg="a"]{`a`}\mo[arg="op" intent="Set_Difference"]{`-`}\mi[arg="b"]{`b`}})-",
       "setdiff(a, b)"},
      {R"(a\mo[intent="divides"]{`|`}b)", "factorof(a, b)"},
      {R"(\mi[intent="euler-totient"]{`φ`}(n))", "intent.euler-totient(n)"},
      {R"-(\mrow[intent="logarithm(_x, -2.5)"]{BERT})-", "log(-2.5f, x)"},
      {R"-(\mrow[intent="derivative($f,$x,2)"]{\mi[arg="f"]{`y`}\mi[arg="x"]{`t`}})-",
       "nthdiff(2, lambda[t: y])"},
      {R"-(\mrow[intent="set($m)"]{\{\mrow[arg="m"]{1,2}\}})-", "set(1, 2)"},
      {R"-(\msubsup[intent="definite-integral($a,$b)"]{∫\mn[arg="a"]{`0`}\mn[arg="b"]{`1`}}x~dx)-",
       "defint(interval(0, 1), lambda[x: x])"},
      {R"(\mi[intent="sine"]{`S`}x+A^\mi[intent="transpose"]{`t`})", "plus(sin(x), transpose(A))"},
  });
}

TEST_CASE("an argument is not sought inside another argument or intent") {
  check_readings({
      {R"-(\mrow[intent="f($a)"]{\mrow[intent="g($a)"]{\mi[arg="a"]{`x`}}\mi[arg="a"]{`y`}})-",
       "intent.f(y)"},
      {R"-(\mrow[intent="f($a)"]{\mrow[arg="b"]{\mi[arg="a"]{`x`}}})-", "x"},
  });
}

TEST_CASE("properties, and an intent that is malformed, change nothing") {
  check_readings({
      {R"(\mrow[intent=":literal"]{a+\mi[arg="b"]{`b`}})", "plus(a, b)"},
      {R"(\mrow[intent="f(a"]{a+b})", "plus(a, b)"},
      {R"(\mrow[intent="f:prefix(1):unit"]{a})", "intent.f(1)"},
  });
}
