#include "helpers/openmath.hpp"

#include <cctype>
#include <vector>

#include "helpers/terms.hpp"
#include "object/symbol.hpp"

namespace test {
namespace {

std::string atom_element(const std::string& word, const std::string& attributes) {
  if (std::isdigit(word[0]) != 0 || word[0] == '-') {
    if (!word.ends_with('f')) return "<OMI" + attributes + ">" + word + "</OMI>";
    return "<OMF" + attributes + " dec=\"" + word.substr(0, word.size() - 1) + "\"/>";
  }
  const std::size_t dot = word.find('.');
  if (dot == std::string::npos) return "<OMV" + attributes + " name=\"" + word + "\"/>";
  return "<OMS" + attributes + " cd=\"" + word.substr(0, dot) + "\" name=\"" +
         word.substr(dot + 1) + "\"/>";
}

// In a pattern, ? is any term, $ a bound variable (the same throughout), ~ a domain, & a lambda.
// clang-format off
constexpr std::initializer_list<const char*> patterns{
    "(arith1.sum ~ &)", "(arith1.product ~ ?)", "(calculus1.defint ~ &)", "(calculus1.int &)",
    "(calculus1.diff &)", "((calculus1.diff &) $)", "((calculus1.int &) $)",
    "(calculus1.nthdiff ? &)", "((calculus1.nthdiff 1 &) $)", "(calculus1.partialdiff (list1.list 1) &)",
    "(calculus1.partialdiff (list1.list 1 2) {fns1.lambda x y : ?})",
    "(calculus1.partialdiffdegree (list1.list 1) (arith1.plus 1) &)",
    "((calculus1.partialdiffdegree (list1.list 1 n) (arith1.plus 1 n) {fns1.lambda x y : ?}) x y)",
    "((calculus1.partialdiffdegree (list1.list ?) ? &) $)", "(veccalc1.grad &)",
    "(limit1.limit ? limit1.above &)", "(limit1.limit ? limit1.null &)",
    "(limit1.limit ? limit1.both_sides &)", "(set1.map & ~)", "(list1.map & ~)",
    "(set1.map {fns1.lambda $ : $} ~)", "(list1.map {fns1.lambda $ : $} ~)", "~", "(minmax1.max ~)",
    "(minmax1.min (set1.map & ~))", "(minmax1.max (set1.set ? ?))", "(fns1.restriction & ~)",
    "(fns2.apply_to_list set1.union (list1.map & ~))", "(fns2.apply_to_list arith1.plus (list1.map & ~))",
    "(fns2.apply_to_list linalg2.vector (list1.map & ~))", "(fns2.apply_to_list s_data1.mean (list1.map & ~))",
    "(fns2.predicate_on_list set1.subset (list1.map & ~))",
    "(fns2.predicate_on_list set1.subset (list1.list ? ? ?))", "(relation1.lt ? ?)",
    "{quant1.forall $ : (logic1.implies ? ?)}", "{? $ : ?}", "&", "(arith1.root ? 2)",
    "(transc1.log 10 ?)", "(arith1.plus ? ?)", "(arith1.minus ? ?)", "(arith1.unary_minus ?)",
    "(set1.set ?)", "(multiset1.multiset ?)", "(multiset1.union ? ?)", "(set1.in ? ?)",
    "(multiset1.in ? (multiset1.multiset))", "(s_dist1.moment ? 0 ?)", "(s_data1.moment 1 ? ? ?)",
    "(s_dist1.mean ?)", "(s_data1.mean ? ?)", "(linalg1.matrix_selector ? ? ?)",
    "(linalg1.vector_selector ? ?)", "(piece1.piecewise (piece1.piece ? ?) (piece1.otherwise ?))",
    "(interval1.interval_cc ? ?)", "(calculus1.int (interval1.interval_oo ? ?))", "((list1.list) ?)",
    "(nums1.rational 1 -2)", "(complex1.complex_polar 1.5f 2)", "(complex1.complex_cartesian 1 ?)",
    "(nums1.based_integer 16 [OMSTR `FF`])", "(nums1.based_float 2 [OMSTR `10`])",
    "(bigfloat1.bigfloat 1234567890123456789 10 -5)", "(bigfloat1.bigfloat 15 10 400)",
    "(bigfloat1.bigfloat ? 10 -1)", "[OME error.unexpected_symbol ? [OMFOREIGN `<b xmlns=''>t</b>`]]",
    "[OME c.e:cdbase=urn/ ?]", "[OMATTR [OMATP mathmltypes.type ?] ?]",
    "[OMATTR [OMATP mathmlattr.class [OMSTR `c`] mathmlattr.definitionURL [OMSTR `u`]] ?]",
    "[OMATTR [OMATP mathmlattr.definitionURL [OMSTR `b/c#n`]] ?]",
    "[OMATTR [OMATP mathmlattr.definitionURL [OMSTR `u`] mathmlattr.style [OMSTR ` &#10;`]] unknown.t]",
    "[OMATTR [OMATP mathmlattr.foreign (mathmlattr.foreign_attribute [OMSTR `urn:u`] [OMSTR `u`] [OMSTR `k`] ?)] ?]",
    "[OMATTR [OMATP c.k [OMFOREIGN `<math xmlns='http://www.w3.org/1998/Math/MathML'><mi>&lt;</mi></math>`]] ?]",
    "[OME c.e [OMFOREIGN:encoding=E `<mi xmlns='http://www.w3.org/1998/Math/MathML'/>`]]",
    "[OMATTR [OMATP mathstream.name [OMSTR `y`] c.k:cdbase=b ?] x]",
    "[OMATTR [OMATP mathmlkeys.contentequiv [OMFOREIGN:encoding=MathML-Content `<ci>q</ci>`]] ?]",
    "[OMATTR [OMATP c.k [OMFOREIGN `t`] c.l [OMFOREIGN:encoding=TeX `&lt;`] c.m [OMFOREIGN `t<i/>`]] ?]",
    "[OMATTR [OMATP mathmlkeys.alternate-representation [OMFOREIGN:encoding=MathML `<tendsto xmlns='http://www.w3.org/1998/Math/MathML'/>`]] tendsto]",
};

constexpr std::initializer_list<const char*> domains{
    "(interval1.integer_interval ? ?)", "(interval1.interval ? ?)", "(interval1.oriented_interval ? ?)",
    "(interval1.interval_cc ? ?)", "(set1.suchthat R &)", "(set1.suchthat _universe &)",
    "(set1.suchthat ? &)", "(list1.suchthat S &)", "(set1.suchthat S {fns1.lambda $ : (set1.in $ S)})",
    "(set1.suchthat S {fns1.lambda $ : (logic1.and (set1.in $ S) ?)})",
    "(set1.suchthat _universe {fns1.lambda $ : (logic1.and ? (set1.in $ S))})", "?",
};

constexpr std::initializer_list<const char*> variables{
    "x", "x", "x", "y", "R", "_x2032_", "u_x0041_", "_x0020_u", "_x0000_",
    "[OMATTR [OMATP mathmltypes.type mathmltypes.real_type] x]",
    "[OMATTR [OMATP mathmltypes.type mathmltypes.set_type] x]",
    "[OMATTR [OMATP mathmltypes.type set] x]", "[OMATTR [OMATP mathmltypes.type multiset] x]",
    "[OMATTR [OMATP mathmltypes.type multiset] u_x0041_]", "[OMATTR [OMATP c.k 1] x]",
};

constexpr std::initializer_list<const char*> leaves{
    "0", "1", "2", "10", "-98765432109876543210", "1.5f", "3f", "-0.0f", "1e400f", "-INFf",
    "0.1234567890123456789f", "[OMF:dec=NaN]", "[OMF:hex=7FF8000000000001]", "[OMSTR ` &lt;&#13;`]", "[OMSTR]",
    "[OMB `AAEC`]", "[OMR:href=#elsewhere]", "[OMR:href=d.om#1]", "c.s", "c._x005B_", "c.u_x0041_",
    "c._x0020_", "c.s:cdbase=urn/b", "arith1.plus:cdbase=b#", "setname1.R", "set1.emptyset", "_universe",
};
// clang-format on

class ObjectGenerator {
 public:
  explicit ObjectGenerator(Random& random) : random_(&random) {}

  std::string term(int depth) {
    if (!finished_ids_.empty() && random_->one_in(15)) {
      return "[OMR:href=#" + finished_ids_[random_->below(finished_ids_.size())] + "]";
    }
    if (depth <= 0 || random_->one_in(4)) return leaf();
    if (random_->one_in(8)) {
      std::string application = "(" + known_symbol();
      for (std::size_t n = random_->below(4); n > 0; --n) application += " " + term(depth - 1);
      return application + ")";
    }
    return fill(random_->pick(patterns), random_->pick(variables), depth);
  }

 private:
  std::string known_symbol() {
    const auto& symbols = mathstream::object::known_symbols;
    const auto& symbol = symbols[random_->below(symbols.size())];
    // Columns come back as rows, which has a test of its own.
    if (symbol.name == "matrixcolumn") return "c.s";
    return std::string(symbol.cd) + "." + std::string(symbol.name);
  }

  std::string leaf() {
    if (random_->one_in(5)) return known_symbol();
    return random_->pick(random_->one_in(2) ? leaves : variables);
  }

  /// Fills a pattern in, and now and then spoils it.
  std::string fill(std::string_view pattern, const std::string& variable, int depth) {
    std::string text;
    std::vector<std::string> ids;
    bool verbatim = false;
    for (const char c : pattern) {
      verbatim = verbatim != (c == '`');
      const bool spoil = !verbatim && random_->one_in(20);
      if (verbatim || std::string_view("?$~&()").find(c) == std::string_view::npos) {
        text += c;
      } else if (c == '$') {
        text += spoil ? random_->pick(variables) : variable;
      } else if (c == '?' || (spoil && c == '&')) {
        text += term(depth - 1);
      } else if (c == '~' || c == '&') {
        text += fill(c == '~' ? random_->pick(domains) : "{fns1.lambda $ : ?}", variable, depth);
      } else if (c == ')') {
        text += spoil ? " " + leaf() + ")" : ")";
      } else if (spoil) {
        text += "[OMA:id=" + ids.emplace_back("i" + std::to_string(++serial_)) + " ";
      } else {
        text += '(';
      }
    }
    finished_ids_.insert(finished_ids_.end(), ids.begin(), ids.end());
    return text;
  }

  Random* random_;
  std::vector<std::string> finished_ids_;
  int serial_ = 0;
};

/// Gives a few leaves and binders ids, which an idiom must not lose.
std::string with_ids(Random& random, std::string xml) {
  for (std::size_t at = xml.find("<OM", 1); at != std::string::npos; at = xml.find("<OM", at + 1)) {
    for (const std::string_view start :
         {"<OMS ", "<OMV ", "<OMI>", "<OMBIND>", "<OMATTR>", "<OMSTR>"}) {
      if (xml.compare(at, start.size(), start) != 0 || !random.one_in(25)) continue;
      xml.insert(at + start.size() - 1, " id=\"j" + std::to_string(at) + '"');
    }
  }
  return xml;
}

}  // namespace

std::string openmath(std::string_view shorthand) {
  return R"(<OMOBJ xmlns="http://www.openmath.org/OpenMath">)" +
         expand(shorthand, "OMA", atom_element) + "</OMOBJ>";
}

std::string random_openmath(Random& random, int depth) {
  return with_ids(random, openmath(ObjectGenerator(random).term(depth)));
}

}  // namespace test
