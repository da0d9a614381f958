#include "sql/binder/name_scope.h"

#include <algorithm>

#include "common/text.h"
#include "execution/expressions/parameter_expression.h"
#include "execution/rewriting/expression_tools.h"
#include "sql/sql_error.h"

namespace tuff {
namespace {

std::string WrittenName(const std::string& qualifier, const std::string& name) {
  return qualifier.empty() ? name : qualifier + "." + name;
}

bool AnswersTo(const VisibleColumn& column, const std::string& qualifier) {
  return qualifier.empty() ? !column.needs_qualifier : column.qualifier == qualifier;
}

[[noreturn]] void FailOnUnknownName(const NameScope& innermost, const ast::Expr& reference) {
  std::vector<std::string> qualifiers;
  std::vector<std::string> names;
  for (const NameScope* scope = &innermost; scope != nullptr;
       scope = scope->outer != nullptr ? scope->outer->enclosing : nullptr) {
    for (const VisibleColumn& column : scope->columns) {
      qualifiers.push_back(column.qualifier);
      if (AnswersTo(column, reference.qualifier)) {
        names.push_back(column.name);
      }
    }
  }
  if (!reference.qualifier.empty() && names.empty()) {
    throw SqlError(ErrorCode::kNotFound, reference.position,
                   "there is no table or alias \"{}\" in this FROM{}", reference.qualifier,
                   Suggestion(reference.qualifier, qualifiers));
  }
  throw SqlError(ErrorCode::kNotFound, reference.position, "there is no column \"{}\"{}",
                 WrittenName(reference.qualifier, reference.name),
                 Suggestion(reference.name, names));
}

/// Null if there is no such column.
ExpressionRef FindColumn(const NameScope& scope, const ast::Expr& reference) {
  std::vector<const VisibleColumn*> matches;
  bool qualifier_is_here = false;
  for (const VisibleColumn& column : scope.columns) {
    qualifier_is_here = qualifier_is_here ||
                        (!reference.qualifier.empty() && column.qualifier == reference.qualifier);
    if (column.name == reference.name && AnswersTo(column, reference.qualifier)) {
      matches.push_back(&column);
    }
  }
  if (matches.size() > 1) {
    throw SqlError(
        ErrorCode::kInvalidArgument, reference.position,
        "column \"{}\" is ambiguous: it could be {}", reference.name,
        Join(
            matches, [](const VisibleColumn* c) { return WrittenName(c->qualifier, c->name); },
            " or "));
  }
  if (matches.size() == 1) {
    return matches[0]->value;
  }

  const ExpressionRef outside = scope.outer == nullptr || qualifier_is_here
                                    ? nullptr
                                    : FindColumn(*scope.outer->enclosing, reference);
  if (outside == nullptr) {
    return nullptr;
  }
  ++scope.outer->crossings;
  std::vector<ExpressionRef>& arguments = scope.outer->arguments;
  auto known = std::find_if(arguments.begin(), arguments.end(),
                            [&](const ExpressionRef& a) { return AreSame(*a, *outside); });
  if (known == arguments.end()) {
    known = arguments.insert(known, outside);
  }
  const bool is_marked = outside->GetKind() == ExpressionKind::kOuterValue;
  return std::make_shared<ParameterExpression>(
      ExpressionKind::kOuterValue, known - arguments.begin(), outside->GetType(),
      fmt::format("{}{}", is_marked ? "" : "$", outside->ToString()));
}

}  // namespace

ExpressionRef NameScope::Resolve(const ast::Expr& column) const {
  ExpressionRef found = FindColumn(*this, column);
  if (found == nullptr) {
    FailOnUnknownName(*this, column);
  }
  return found;
}

bool NameScope::Has(const std::string& name) const {
  return std::any_of(columns.begin(), columns.end(),
                     [&](const VisibleColumn& c) { return c.name == name && !c.needs_qualifier; });
}

std::vector<VisibleColumn> NameScope::Expand(const ast::Expr& star) const {
  std::vector<VisibleColumn> expanded;
  std::copy_if(columns.begin(), columns.end(), std::back_inserter(expanded),
               [&](const VisibleColumn& column) { return AnswersTo(column, star.qualifier); });
  if (expanded.empty() && star.qualifier.empty()) {
    throw SqlError(ErrorCode::kInvalidArgument, star.position, "SELECT * needs a FROM");
  }
  if (expanded.empty()) {
    FailOnUnknownName(NameScope{columns}, star);
  }
  return expanded;
}

}  // namespace tuff
