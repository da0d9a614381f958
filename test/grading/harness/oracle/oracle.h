#pragma once

#include <optional>

#include "grading/harness/oracle/sqlite_database.h"
#include "grading/harness/row_diff.h"
#include "grading/harness/test_database.h"

namespace tuff::grading {

struct QueryAnswer {
  Rows rows;
  bool ordered = false;
  /// One for each row, if the plan's rows carry RIDs.
  std::vector<RID> rids;
};

struct WriteAnswer {
  /// If so, the statement must fail and the other fields mean nothing.
  bool breaks_unique_index = false;
  int64_t count = 0;
  Rows table_after;
};

/// A row that an operator had to accept or reject, and what is known about it.
struct Candidate {
  Tuple row;
  Value verdict;           ///< Of the operator's predicate; true if it has none.
  int64_t outer = 0;       ///< In a join, the positions of the two rows in their tables, from 1,
  int64_t inner = 0;       ///< or 0 if a side is not a table.
  bool in_range = true;    ///< In an index scan. In an index join: the whole key matches.
  bool on_bound = false;   ///< In an index scan: its key equals a bound, be that open or closed.
  bool has_prefix = true;  ///< Likewise: its key starts with the range's prefix.
};

/// Knows the right answers by asking SQLite, so the tests need no solution of their own.
class Oracle {
 public:
  /// `database` holds `tables`, and both must outlive the oracle.
  Oracle(const std::vector<TableSpec>& tables, const TestDatabase* database)
      : tables_(&tables), database_(database) {}

  QueryAnswer Answer(const AbstractPlanNode& query);

  /// Leaves the oracle's tables as they were.
  WriteAnswer AnswerWrite(const AbstractPlanNode& write);

  /// Those of the root of `query`, in its order if it has one. For explaining a wrong result.
  std::vector<Candidate> Candidates(const AbstractPlanNode& query);

  /// The SQL that the plan stands for, to show to a person.
  std::string Describe(const AbstractPlanNode& plan) const;

 private:
  /// Loads the tables on first use.
  SqliteDatabase& Sqlite();

  const std::vector<TableSpec>* tables_;
  const TestDatabase* database_;
  std::optional<SqliteDatabase> sqlite_;
};

}  // namespace tuff::grading
