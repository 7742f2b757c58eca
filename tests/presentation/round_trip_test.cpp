#include <array>
#include <catch2/catch.hpp>
#include <string>

#include "helpers/presentation.hpp"
#include "helpers/random.hpp"
#include "support/ascii.hpp"

using namespace test;
using mathstream::concat;

namespace {

/// How tightly a form binds as it is written.
enum Level { statement, sum, product, factor, atom };

/// One term in both kinds of markup.
struct Written {
  std::string presentation;
  std::string content;
  Level level = atom;
};

/// Writes random terms, and varies all that producers vary.
class TermWriter {
 public:
  explicit TermWriter(unsigned seed) : random_(seed) {}

  Written relation(int depth) {
    const std::size_t which = random_.below(3);
    return infix(std::array{"=", "&lt;", "≤"}[which], std::array{"eq", "lt", "leq"}[which],
                 statement, term(depth), term(depth));
  }

 private:
  static std::string apply(std::string_view op, std::string_view operands) {
    return concat("<apply><", op, "/>", operands, "</apply>");
  }
  static std::string row(std::string_view markup) { return concat("<mrow>", markup, "</mrow>"); }
  static std::string sign(std::string_view text) { return concat("<mo>", text, "</mo>"); }
  std::string perhaps_row(const std::string& markup) {
    return random_.one_in(2) ? row(markup) : markup;
  }

  std::string fenced(const std::string& markup, std::string_view open = "(",
                     std::string_view close = ")") {
    if (random_.one_in(3))
      return concat("<mfenced open='", open, "' close='", close, "'>", row(markup), "</mfenced>");
    return perhaps_row(concat(sign(open), markup, sign(close)));
  }
  std::string at_least(Level level, const Written& term) {
    return term.level >= level ? perhaps_row(term.presentation) : fenced(term.presentation);
  }

  Written infix(std::string_view text, std::string_view op, Level level, const Written& left,
                const Written& right) {
    const auto tighter = static_cast<Level>(level + 1);
    return {concat(at_least(tighter, left), sign(text), at_least(tighter, right)),
            apply(op, left.content + right.content), level};
  }

  Written leaf() {
    const std::string digits = std::to_string(2 + random_.below(90));
    if (random_.one_in(3))
      return {concat("<mn>", digits, "</mn>"), concat("<cn>", digits, "</cn>")};
    const std::size_t which = random_.below(4);
    const char* name = std::array{"a", "b", "x", "α"}[which];
    const char* italic = std::array{"𝑎", "𝑏", "𝑥", "𝛼"}[which];
    return {concat("<mi>", random_.one_in(2) ? name : italic, "</mi>"),
            concat("<ci>", name, "</ci>")};
  }

  Written power(const Written& base, const Written& exponent) {
    const std::string content = apply("power", base.content + exponent.content);
    const std::string script = row(exponent.presentation);
    if (base.level < atom && random_.one_in(2)) {
      return {concat(sign("("), base.presentation, "<msup>", sign(")"), script, "</msup>"), content,
              factor};
    }
    return {concat("<msup>", row(at_least(atom, base)), script, "</msup>"), content, factor};
  }

  Written function(const Written& argument) {
    const std::string name = random_.pick({"sin", "cosh", "ln", "exp"});
    std::string head = random_.one_in(2) ? concat("<mi>", name, "</mi>") : sign(name);
    if (random_.one_in(2)) head += sign("\u2061");
    if (argument.level == atom && random_.one_in(2))
      return {head + argument.presentation, apply(name, argument.content), product};
    return {head + fenced(argument.presentation), apply(name, argument.content), factor};
  }

  Written series(const Written& high, const Written& body) {
    const std::string scripts = random_.pick({"msubsup", "munderover"});
    return {concat("<", scripts, ">", sign("∑"), row("<mi>k</mi><mo>=</mo><mn>1</mn>"),
                   row(high.presentation), "</", scripts, ">", at_least(product, body)),
            apply("sum", concat("<bvar><ci>k</ci></bvar><lowlimit><cn>1</cn></lowlimit><uplimit>",
                                high.content, "</uplimit>", body.content)),
            sum};
  }

  Written integral(const Written& low, const Written& body) {
    const std::string d =
        random_.pick({"<mi>d</mi>", "<mo>ⅆ</mo>", "<mi mathvariant='normal'>d</mi>"});
    return {concat("<msubsup>", sign("∫"), row(low.presentation), "<mi>∞</mi></msubsup>",
                   at_least(product, body), "<mspace width='0.17em'/>", d, "<mi>x</mi>"),
            apply("int", concat("<bvar><ci>x</ci></bvar><lowlimit>", low.content,
                                "</lowlimit><uplimit><infinity/></uplimit>", body.content)),
            sum};
  }

  Written term(int depth) {  // NOLINT(misc-no-recursion): `depth` bounds it.
    if (depth == 0 || random_.one_in(6)) return leaf();
    Written a = term(depth - 1);
    const Written b = term(depth - 1);
    const std::string both = a.content + b.content;
    switch (random_.below(13)) {
      case 0: return infix("+", "plus", sum, a, b);
      case 1: return infix(random_.pick({"-", "−"}), "minus", sum, a, b);
      case 2: return infix(random_.pick({"⋅", "×", "·"}), "times", product, a, b);
      case 3:
        return {concat("<mfrac>", row(a.presentation), row(b.presentation), "</mfrac>"),
                apply("divide", both), factor};
      case 4: return power(a, b);
      case 5:
        return {concat("<msqrt>", a.presentation, "</msqrt>"), apply("root", a.content), factor};
      case 6:
        // Two pairs of bars are a norm.
        if (a.content.starts_with("<apply><abs/>")) return a;
        return {fenced(a.presentation, "|", "|"), apply("abs", a.content), factor};
      case 7: return function(a);
      case 8: return {at_least(atom, a) + sign("!"), apply("factorial", a.content), factor};
      case 9: return series(a, b);
      case 10: return integral(a, b);
      case 11:
        return {concat("<mi>f</mi>", random_.one_in(2) ? sign("\u2062") : "",
                       fenced(concat(a.presentation, sign(","), b.presentation))),
                concat("<apply><ci>f</ci>", both, "</apply>"), factor};
      default: return juxtaposed(a, b);
    }
  }

  Written juxtaposed(const Written& a, const Written& b) {
    const Written second = infix("+", "plus", sum, b, leaf());
    return {concat(fenced(a.presentation), random_.one_in(2) ? sign("\u2062") : "",
                   fenced(second.presentation)),
            apply("times", a.content + second.content), product};
  }

  Random random_;
};

}  // namespace

TEST_CASE("a random term that is written as presentation markup is read back") {
  for (unsigned seed = 0; seed < 1500; ++seed) {
    const Written term = TermWriter(seed).relation(1 + static_cast<int>(seed % 4));
    const Options options = inferring(seed % 2 == 0 ? Mapping::classic : Mapping::w3c);
    INFO(seed << ": " << term.presentation);
    const Result read = convert(concat("<math>", term.presentation, "</math>"), options);
    REQUIRE(read.totals.inferred == 1);
    REQUIRE(read.terms() == convert(concat("<math>", term.content, "</math>"), options).terms());
  }
}
