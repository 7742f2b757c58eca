#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "formats/mathml/write/plan.hpp"
#include "vocabulary/elements.hpp"

/// An idiom is used only where it is valid MathML and is read back, under the same mapping, as the
/// same object. Each function here plans one and returns true, or returns false and plans nothing.
namespace mathstream::write::mathml {

using vocabulary::Element;
using vocabulary::Rule;

// operator_idioms.cpp: operator elements and containers with no bound variables.
bool plan_operator(Plan& plan, Term application, Place place);
/// The element of MathML 3 that stands for `symbol`, or null.
const Element* standard_element(const Symbol* symbol);
/// The same, if its application has no other idiom than the operands after it as they stand.
const Element* prefix_operator(const Symbol* symbol);
/// Whether the operands, written after `op` as they stand, lead the reader to the symbol `head`.
bool reads_back(const Plan& plan, const Element& op, const Symbol* head, Terms operands);
/// Whether the reader could take `term` for a set, or a multiset, and pick another symbol for it.
bool may_be_set(Term term);
bool may_be_multiset(Term term);

// qualifier_idioms.cpp
bool plan_qualified(Plan& plan, Term application);
bool plan_binding(Plan& plan, Term binding);

// calculus_idioms.cpp
bool plan_calculus(Plan& plan, Term application);

// number_idioms.cpp
bool plan_number(Plan& plan, Term application);

// sbml_idioms.cpp: where the usual spelling is MathML that SBML does not have.
bool plan_for_sbml(Plan& plan, Term term, Place place);

// attribute_idioms.cpp
/// The attributes that spell the pairs of `attribution`, if any do.
std::optional<std::string> attributes_of(const Plan& plan, Term attribution);
/// Adds `attributes` to the start tag that has been written at `at`.
void add_attributes(Buffer& out, std::size_t at, std::string_view attributes);
bool plan_attributes(Plan& plan, Term attribution);
/// The one idiom that is not MathML: it gives a search engine back its own element.
bool plan_query_variable(Plan& plan, Term attribution);

}  // namespace mathstream::write::mathml
