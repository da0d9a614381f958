#pragma once

// Random expressions that mean the same in Tuff and in SQLite: none can overflow or divide by zero.

#include "execution/plan_builder.h"
#include "grading/harness/random/choices.h"

namespace tuff::grading {

/// A column that an expression may use, by a name that is not ambiguous.
struct Term {
  std::string name;
  TypeId type;
};

using Terms = std::vector<Term>;

/// The columns of a table, as "table.column".
Terms TermsOf(const std::string& table, const Schema& schema);

/// A constant that can be compared with a column of this type. Now and then it is NULL.
Value RandomConstant(Choices& choices, TypeId type);

Expr RandomComparison(Choices& choices, const Expr& left, const Expr& right);

/// Comparisons and NULL tests under AND, OR and NOT.
Expr RandomPredicate(Choices& choices, const Terms& terms);

/// The same, or none.
Expr MaybePredicate(Choices& choices, const Terms& terms);

/// A SELECT list over `*terms`, which become its columns. It is empty, for all columns, only if
/// `may_be_all`.
PlanBuilder::Output RandomOutput(Choices& choices, Terms* terms, bool may_be_all = true);

/// A name for a computed column that is none of `terms`'.
std::string FreshName(const Terms& terms);

}  // namespace tuff::grading
