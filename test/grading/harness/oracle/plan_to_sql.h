#pragma once

#include "grading/harness/oracle/select.h"
#include "grading/harness/test_database.h"

namespace tuff::grading {

/// The rows that an operator has to decide about, before its own predicate or limit applies.
struct CandidateQuery {
  Select select;
  std::string predicate;  ///< Empty if the operator has none.
  /// For a join, the rowids on each side, where those sides have any.
  std::string outer_rowid;
  std::string inner_rowid;
  /// The candidates of an index scan are the whole index, and those of an index join are the pairs
  /// that match in the key's first column. This is the rest of the range or key.
  std::string in_range;
  /// For an index scan.
  std::string has_prefix;
  std::string on_bound;
};

/// The SELECT that a plan which only reads stands for.
Select QueryToSql(const AbstractPlanNode& plan, const TestDatabase& database);

/// The candidates of the root of such a plan.
CandidateQuery CandidatesToSql(const AbstractPlanNode& plan, const TestDatabase& database);

/// All of a table.
Select TableToSql(table_oid_t table, const TestDatabase& database);

/// The statement that an Insert, Update or Delete stands for.
std::string WriteToSql(const AbstractPlanNode& plan, const TestDatabase& database);

/// The table that an Insert, Update or Delete changes.
table_oid_t TargetOf(const AbstractPlanNode& plan);

}  // namespace tuff::grading
