#pragma once

#include "database/connection.h"
#include "database/internal/database_state.h"
#include "database/internal/prepared_state.h"
#include "database/internal/schema_cache.h"
#include "execution/result_set.h"
#include "sql/binder/bind_context.h"
#include "sql/binder/bound_statement.h"

namespace tuff {

class TraceFile;

/// Takes one parsed statement through the remaining stages: bind, plan, optimize, run.
class StatementRunner {
 public:
  /// All of these must outlive it. `trace`, unless it is null, records the run.
  StatementRunner(DatabaseState* database, SchemaCache* schema, Transaction* txn,
                  PreparedState* prepared, const Tuple* parameters, TraceFile* trace);

  /// For a query. Nothing is computed yet.
  ResultSet Open();

  /// For EXPLAIN, with or without ANALYZE.
  std::vector<std::string> ExplainPlan();

  /// For every other statement but transaction control and VACUUM. Returns its count.
  int64_t Perform(const Connection::ProgressHandler& progress);

 private:
  /// `tree` is a variant of syntax trees that holds a query, INSERT, UPDATE or DELETE.
  template <typename Variant>
  BoundStatement Bind(const Variant& tree);
  PlanRef Plan(const BoundStatement& bound) const;
  PlanRef CachedPlan();
  ExecutorContext MakeContext() const;
  ResultSet Stream(const PlanRef& plan) const;
  int64_t CountOf(const PlanRef& write) const;

  int64_t Define();
  int64_t Copy(const ast::Copy& copy, const Connection::ProgressHandler& progress);

  DatabaseState* database_;
  SchemaCache* schema_;
  PreparedState* prepared_;
  TraceFile* trace_;
  BindContext context_;
};

}  // namespace tuff
