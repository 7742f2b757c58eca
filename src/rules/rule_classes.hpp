#pragma once

#include "rules/construct.hpp"

/// Each rule gives the term for a construct, or null, having changed nothing, if the construct does
/// not have the shape that the rule is for.
namespace mathstream::rules {

// general.cpp: any head, and any shape.
Node* general(Construct& c);

// calculus.cpp
Node* integral(Construct& c);
Node* derivative(Construct& c);
Node* partial_derivative(Construct& c);
Node* series(Construct& c);
Node* limit(Construct& c);

// logic.cpp
Node* quantifier(Construct& c);
Node* lambda(Construct& c);
Node* relation(Construct& c);

// collections.cpp
Node* set(Construct& c);
Node* list(Construct& c);
Node* extremum(Construct& c);
Node* nary(Construct& c);
/// The values of the body over the domain, as a list.
Node* values(Construct& c);

// arguments.cpp
Node* root(Construct& c);
Node* logarithm(Construct& c);
Node* moment(Construct& c);
Node* selector(Construct& c);

}  // namespace mathstream::rules
