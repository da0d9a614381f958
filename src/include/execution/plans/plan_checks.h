#pragma once

// What the plan nodes' constructors and descriptions share.

#include "execution/plans/abstract_plan_node.h"

namespace tuff {

/// The rows that an operator evaluates its expressions on.
struct InputSchemas {
  const Schema* first;
  const Schema* second = nullptr;
  ExpressionKind column_kind = ExpressionKind::kColumn;
};

/// Throws unless every column that is read exists in `inputs`, with the type that is expected.
void CheckColumns(const AbstractExpression& expression, const InputSchemas& inputs);
void CheckColumns(const ExpressionList& list, const InputSchemas& inputs);

/// The same for a predicate, which may be null and must otherwise be BOOLEAN.
void CheckPredicate(const ExpressionRef& predicate, const InputSchemas& inputs);

/// Throws kTypeMismatch unless values of `type` can be stored in, or compared with, `column`.
void CheckCompatible(Type type, const Column& column);

void CheckIndexBelongs(const IndexInfo& index, const TableInfo& table);

/// Throws unless the rows of `child` come with RIDs of `table`.
void CheckCarriesRids(const AbstractPlanNode& child, const TableInfo& table, PlanType parent);

/// The output of Insert, Update and Delete: one BIGINT named "count".
Schema CountSchema();

/// " KEYWORD predicate", or nothing if there is no predicate.
std::string DescribeClause(std::string_view keyword, const ExpressionRef& predicate);

/// " -> list".
std::string DescribeOutput(const ExpressionList& output);

}  // namespace tuff
