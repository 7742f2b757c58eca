#include "helpers/random.hpp"

#include "helpers/terms.hpp"
#include "vocabulary/elements.hpp"

namespace test {
namespace {

using mathstream::vocabulary::Syntax;

class Generator {
 public:
  explicit Generator(Random& random) : random_(&random) {}

  std::string expression(int depth) {
    if (depth == 0 || random_->one_in(5)) return token();
    switch (random_->below(10)) {
      case 0: return element(name_of(Syntax::container), parts(depth));
      case 1: return element("semantics", annotated(depth));
      case 2: return element(random_->pick({"bind", "cerror", "reln"}), application(depth));
      default: return element("apply", application(depth));
    }
  }

 private:
  std::string attribute() {
    if (!random_->one_in(5)) return "";
    return random_->pick({":id=p", ":id=q", ":id=1", ":class=c", ":type=multiset", ":type=set",
                          ":type=real", ":type=above", ":definitionURL=u/cd#n",
                          ":definitionURL=u"});
  }

  std::string element(const std::string& name, const std::string& content) {
    return "[" + name + attribute() + " " + content + "]";
  }

  std::string name_of(Syntax syntax) {
    const auto rows = mathstream::vocabulary::elements();
    while (true) {
      const auto& row = rows[random_->below(rows.size())];
      const bool dull = row.rule == mathstream::vocabulary::Rule::plain && !random_->one_in(4);
      if (row.syntax == syntax && !dull) return std::string(row.name);
    }
  }

  std::string token() {
    if (random_->one_in(5)) {
      return random_->pick({"share:href=#p", "share:src=#q", "share:href=#1", "[mtext `a b`]",
                            "[ci [msub [mi `x`] [mn `1`]]]", "[cn:type=rational `1` sep `2`]",
                            "[cs `&lt;\"`]", "[fn f]", "[mo `+`]", "[set]", "[interval]"});
    }
    const std::string word =
        random_->pick({"x", "y", "R", "1", "2.5", "pi", "integers", "quant1.forall", "arith1.sum"});
    return word + attribute();
  }

  std::string qualifier(int depth) {
    if (random_->one_in(4))
      return random_->pick({"[condition (in x reals)]", "[condition (tendsto x 0)]"});
    const std::string name = random_->pick({"lowlimit", "uplimit", "condition", "degree",
                                            "domainofapplication", "logbase", "momentabout"});
    return element(name, expression(depth - 1));
  }

  std::string parts(int depth) {
    std::string text;
    while (random_->one_in(3)) {
      text += random_->pick(
          {"[bvar x]", "[bvar y:type=real]", "[bvar [degree 2] x:id=p]", "[bvar ` y `]"});
    }
    while (random_->one_in(text.empty() ? 8 : 2)) text += qualifier(depth);
    for (std::size_t n = random_->one_in(2) ? 1 : random_->below(4); n > 0; --n) {
      text += " " + expression(depth - 1) + " ";
    }
    return random_->one_in(30) ? text + qualifier(depth) : text;
  }

  std::string application(int depth) {
    std::string head = random_->one_in(6) ? expression(depth - 1) : name_of(Syntax::op);
    if (head.find_first_of("[:") == std::string::npos) head += attribute();
    return head + " " + parts(depth);
  }

  std::string annotated(int depth) {
    std::string text = random_->one_in(2) ? expression(depth - 1) : "[mrow [mi `x`]]";
    for (std::size_t n = random_->below(3); n > 0; --n) {
      if (random_->one_in(2)) {
        text += "[" + random_->pick({"annotation-xml", "annotation-xml:cd=k:name=v"});
        text += ":encoding=MathML-Content " + expression(depth - 1) + "]";
      } else {
        text += random_->pick({"[annotation:encoding=TeX `x`]", "[annotation:cd=k:name=v `t`]",
                               "[annotation-xml:encoding=OpenMath `<OMA><OMV name='f'/></OMA>`]"});
      }
    }
    return text;
  }

  Random* random_;
};

}  // namespace

std::string random_mathml(Random& random, int depth) {
  return mathml(Generator(random).expression(depth));
}

std::string damaged(Random& random, std::string text) {
  for (std::size_t n = 1 + random.below(3); n > 0; --n) {
    const std::size_t at = random.below(text.size());
    const std::size_t size = random.below(12);
    const std::string copy = text.substr(at, size);
    text.replace(at, size,
                 random.one_in(4)
                     ? copy + copy
                     : random.pick({"", "<", ">", "\"", "&", "\xFF", "\t", "\n", "<math>",
                                    "</math>", "</p>", "<!--", "-->", "&pi;", "<?"}));
  }
  return text;
}

}  // namespace test
