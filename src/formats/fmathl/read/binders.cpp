#include "formats/fmathl/read/ranges.hpp"
#include "formats/fmathl/read/translation.hpp"

namespace mathstream::read::fmathl {
namespace {

/// A node that binds variables, and the terms that are built over them.
class Binder {
 public:
  Binder(Translation& to, const Cell& cell) : to_(&to), cell_(&cell), ranges_(to, cell) {}

  Node* translate() {
    const Sense sense = cell_->type->sense;
    const Field* index = cell_->find("index");
    if (ranges_.variables().empty()) {
      const bool is_of_a_set = sense == Sense::extremum && index == nullptr;
      return is_of_a_set ? to_->apply(cell_->type->symbol, {part("formula")}) : nullptr;
    }
    switch (sense) {
      case Sense::lambda: return function();
      case Sense::forall: return forall();
      case Sense::sum: return over("arith1.sum"_symbol, range("interval1.integer_interval"_symbol));
      case Sense::integral: return integral();
      case Sense::extremum:
        if (index == nullptr) return nullptr;
        return to_->apply(
            cell_->type->symbol,
            {to_->apply("set1.map"_symbol, {function(), ranges_.domain_or_region(*index)})});
      case Sense::set:
        return to_->apply("set1.suchthat"_symbol,
                          {ranges_.domain(*cell_->find("scopedvar")), function("condition")});
      case Sense::image:
        return to_->apply("set1.map"_symbol,
                          {function("lhs"), ranges_.domain(*cell_->find("rhs"))});
      case Sense::evaluation: return evaluation();
      default: return nullptr;
    }
  }

 private:
  Node* part(std::string_view field) { return to_->term(*cell_, field); }
  Node* function(std::string_view body = "formula") { return ranges_.lambda(part(body)); }

  /// A limit is a value, or `x = value`.
  Node* limit(std::string_view field) {
    Node* const value = ranges_.value_given_by(cell_->find(field));
    return value != nullptr ? value : part(field);
  }

  /// From `from`, `to` and `index`. Null if they do not make one domain.
  Node* range(const Symbol* interval) {
    const Field* index = cell_->find("index");
    Node* from = limit("from");
    Node* const to = limit("to");
    if (index != nullptr && from == nullptr && to == nullptr)
      return ranges_.domain_or_region(*index);
    if (index != nullptr && !ranges_.is_just_the_variables(*index)) {
      from = from == nullptr ? ranges_.value_given_by(index) : nullptr;
      if (from == nullptr) return nullptr;
    }
    if (ranges_.variables().size() != 1 || (from == nullptr && to == nullptr)) return nullptr;
    Node* const infinity = to_->terms().symbol("nums1.infinity"_symbol);
    return to_->apply(interval,
                      {from != nullptr ? from : to_->apply("arith1.unary_minus"_symbol, {infinity}),
                       to != nullptr ? to : infinity});
  }

  Node* over(const Symbol* symbol, Node* domain) {
    return domain == nullptr ? nullptr : to_->apply(symbol, {domain, function()});
  }

  Node* forall() {
    const Field& scope = *cell_->find("scopedvar");
    Node* body = part("formula");
    if (!ranges_.is_just_the_variables(scope))
      body = to_->apply("logic1.implies"_symbol, {ranges_.condition(scope), body});
    return to_->bind(to_->terms().symbol("quant1.forall"_symbol), ranges_.variables(), body);
  }

  Node* integral() {
    if (cell_->find("index") == nullptr && cell_->find("from") == nullptr &&
        cell_->find("to") == nullptr)
      return to_->apply("calculus1.int"_symbol, {function()});
    return over("calculus1.defint"_symbol,
                range(to_->is_classic() ? "interval1.interval"_symbol
                                        : "interval1.oriented_interval"_symbol));
  }

  Node* evaluation() {
    Node* const from = limit("from");
    Node* const to = limit("to");
    const Field* index = cell_->find("index");
    if (from == nullptr && to == nullptr) {
      Node* const value = ranges_.value_given_by(index);
      return value == nullptr ? nullptr : to_->terms().apply(function(), {value});
    }
    if (from == nullptr || to == nullptr || ranges_.variables().size() != 1 || index != nullptr)
      return nullptr;
    Node* const evaluated = to_->again(function());
    return to_->apply("arith1.minus"_symbol,
                      {to_->terms().apply(evaluated, {to}), to_->terms().apply(evaluated, {from})});
  }

  Translation* to_;
  const Cell* cell_;
  Ranges ranges_;
};

}  // namespace

Node* translate_binder(Translation& to, const Cell& cell) {
  return cell.type->sense == Sense::layout ? nullptr : Binder(to, cell).translate();
}

}  // namespace mathstream::read::fmathl
